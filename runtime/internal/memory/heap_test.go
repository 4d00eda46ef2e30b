package memory

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestBlocksNeverOverlapAndAllComeBack(t *testing.T) {
	const start, limit = 4096, 1 << 22
	type block struct{ at, size uint64 }
	random := rand.New(rand.NewPCG(1, 2))
	heap := NewHeap(start, limit, func(uint64) bool { return true })
	var live []block
	for range 20000 {
		if len(live) > 0 && random.IntN(2) == 0 {
			i := random.IntN(len(live))
			heap.Release(uint32(live[i].at), live[i].size)
			live = slices.Delete(live, i, i+1)
			continue
		}
		size := 8 * (1 + random.Uint64N(1<<random.IntN(14)))
		at := uint64(heap.Allocate(size))
		if at == 0 {
			continue
		}
		if at < start || at+size > limit || slices.ContainsFunc(live, func(b block) bool { return at < b.at+b.size && b.at < at+size }) {
			t.Fatalf("block %d+%d is out of bounds or overlaps another", at, size)
		}
		live = append(live, block{at, size})
	}
	for _, b := range live {
		heap.Release(uint32(b.at), b.size)
	}
	if at := heap.Allocate(limit - start); at != start {
		t.Errorf("the whole heap is at %d, want %d", at, start)
	}
	if at := heap.Allocate(8); at != 0 {
		t.Errorf("a full heap gave a block at %d", at)
	}
}
