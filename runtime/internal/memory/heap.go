package memory

import (
	"math/bits"
	"sync"
)

// Heap hands out large blocks, chunks for small ones, and stacks. Its records are kept outside the
// program's memory, so that nothing the program does can damage them.
type Heap struct {
	mu               sync.Mutex
	top, peak, limit uint64
	grow             func(top uint64) bool
	// The free spans, by start, by end, and in a list for each power of two.
	starts, ends map[uint64]*span
	bins         [64][]*span
}

type span struct {
	start, size uint64
	slot        int // in its bin
}

// NewHeap returns a heap from start up to limit. Grow makes memory up to top usable.
func NewHeap(start, limit uint64, grow func(top uint64) bool) *Heap {
	return &Heap{top: start, limit: limit, grow: grow, starts: map[uint64]*span{}, ends: map[uint64]*span{}}
}

// Allocate returns the address of a block whose size is a multiple of 8, or 0 if there is no room.
func (h *Heap) Allocate(size uint64) uint32 {
	h.mu.Lock()
	defer h.mu.Unlock()
	if s := h.find(size); s != nil {
		if h.remove(s); s.size > size {
			h.insert(s.start+size, s.size-size)
		}
		return uint32(s.start)
	}
	if size > h.limit-h.top || !h.grow(h.top+size) {
		return 0
	}
	h.top += size
	h.peak = max(h.peak, h.top)
	return uint32(h.top - size)
}

// Peak returns the end of all that has ever been handed out.
func (h *Heap) Peak() uint64 {
	h.mu.Lock()
	defer h.mu.Unlock()
	return h.peak
}

// find tries the latest few spans of the bin that size falls in; in any later bin, all fit.
func (h *Heap) find(size uint64) *span {
	const tries = 8
	for _, bin := range h.bins[bits.Len64(size):] {
		for _, s := range bin[max(0, len(bin)-tries):] {
			if s.size >= size {
				return s
			}
		}
	}
	return nil
}

// Release takes back a block, and joins it to its free neighbours.
func (h *Heap) Release(address uint32, size uint64) {
	h.mu.Lock()
	defer h.mu.Unlock()
	start, end := uint64(address), uint64(address)+size
	if end > h.top || end < start {
		panic(ErrOutside)
	}
	if before := h.ends[start]; before != nil {
		h.remove(before)
		start = before.start
	}
	if after := h.starts[end]; after != nil {
		h.remove(after)
		end += after.size
	}
	if end == h.top {
		h.top = start
	} else {
		h.insert(start, end-start)
	}
}

func (h *Heap) insert(start, size uint64) {
	bin := &h.bins[bits.Len64(size)]
	s := &span{start, size, len(*bin)}
	*bin, h.starts[start], h.ends[start+size] = append(*bin, s), s, s
}

func (h *Heap) remove(s *span) {
	bin := &h.bins[bits.Len64(s.size)]
	last := (*bin)[len(*bin)-1]
	(*bin)[s.slot], last.slot = last, s.slot
	*bin = (*bin)[:len(*bin)-1]
	delete(h.starts, s.start)
	delete(h.ends, s.start+s.size)
}
