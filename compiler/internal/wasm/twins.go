package wasm

import (
	"slices"

	"rouen/compiler/abi"
	"rouen/compiler/internal/ir"
)

// GenerateTwins is Generate for the two builds that package instrument makes. One takes up the
// stack of the other, so each routine gets the larger of its two frames.
func GenerateTwins(p, twin *ir.Program) *abi.Program {
	sizes := map[int]int64{}
	owner := func(f *ir.Func) int {
		if f.IsPiece() {
			return f.Whole.Index
		}
		return f.Index
	}
	for _, build := range []*ir.Program{p, twin} {
		for _, f := range build.Funcs {
			if f.Blocks != nil {
				(&module{program: build}).prepare(f)
			}
			sizes[owner(f)] = max(sizes[owner(f)], f.FrameSize)
		}
	}
	for _, f := range slices.Concat(p.Funcs, twin.Funcs) {
		f.FrameSize = sizes[owner(f)]
	}
	twin.Image = new(*p.Image)
	image, second := Generate(p), Generate(twin)
	image.Debug.Twin = second.Wasm
	image.Services = slices.Compact(slices.Sorted(slices.Values(slices.Concat(image.Services, second.Services))))
	return image
}
