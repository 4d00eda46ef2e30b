package lower

import (
	"rouen/compiler/abi"
	"rouen/compiler/internal/ir"
)

// A build for the profiler has the stops of a build for the debugger, but each only stores its site
// at abi.ProfilePlace. Another thread reads that word and writes abi.ProfileHold, so no access to
// either may be dropped or moved. A library has no stops: its time goes to the line that called it.

func (f *function) notePlace(site uint32) {
	frame := f.OpN(ir.ShiftLeft, f.Unary(ir.Widen, f.frame), 32)
	f.Store(ir.I64, taskHeap(&f.Builder).In(ir.Volatile).Plus(abi.ProfilePlace), f.OpN(ir.Or, frame, int64(site)))
}

// enterProfiled moves the place to the heading of the routine. What it returns emits the way back
// to the caller's statement.
func (f *function) enterProfiled() (leave func()) {
	if !f.Profile {
		return func() {}
	}
	heading := f.newStop(f.routine.Span, false)
	if heading.Site == 0 {
		return func() {}
	}
	caller := f.Load(ir.I64, taskHeap(&f.Builder).In(ir.Volatile).Plus(abi.ProfilePlace))
	f.notePlace(heading.Site)
	return func() {
		block := taskHeap(&f.Builder).In(ir.Volatile)
		f.Store(ir.I64, block.Plus(abi.ProfilePlace), caller)
		f.If(f.Load(ir.W32, block.Plus(abi.ProfileHold)), func() { f.serviceAt(int32(heading.Site), nil, abi.Pause, nil) })
	}
}
