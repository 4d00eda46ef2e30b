package instrument

import (
	"rouen/compiler/abi"
	"rouen/compiler/internal/ir"
)

// historian adds to code the instructions that keep the history which abi.HistoryName describes.
type historian struct {
	*ir.Builder
	ring int64
}

func addHistory(f *ir.Func, b *ir.Block, ring uint32) {
	f.Rewrite(b, func(build *ir.Builder, code []ir.Instr, i int) {
		if i == 0 || !marks(code[i], code[i-1]) { // a value and its state share an entry
			historian{build, int64(ring)}.before(code[i], i+1 < len(code) && marks(code[i+1], code[i]))
		}
		build.Emit(ir.Void, code[i])
	})
}

// marks reports whether an instruction stores the state of what another stores.
func marks(in, value ir.Instr) bool {
	return in.Op == ir.Store && value.Op == ir.Store && in.Access == ir.U8 && in.Args[0] == value.Args[0] &&
		value.Offset < abi.StatePlane && in.Offset == value.Offset+abi.StatePlane
}

func (h historian) before(in ir.Instr, withState bool) {
	frame := func() ir.Value { return h.Emit(ir.Word, ir.Instr{Op: ir.Frame}) }
	switch {
	case isStop(in):
		h.Store(ir.I64, h.entry(), h.OpN(ir.Or, h.Unary(ir.Widen, frame()), int64(in.Site)<<(8*abi.EntrySite)))
	case in.Op == ir.Store && in.Access == ir.U8 && in.Offset >= abi.HoldPlane: // the debugger does not show references
	case in.Region&^ir.Shadow == ir.Volatile, in.Region == ir.Work: // nor lanes, nor its own words
	case in.Op == ir.Store:
		h.save(in.Address(), in.Access, withState)
	case entersRoutine(in):
		h.save(ir.At(frame()).Plus(abi.FrameSite).In(ir.Volatile), ir.W32, false)
	case in.Op == ir.Copy:
		h.Emit(ir.Void, ir.Instr{Op: ir.Service, Service: abi.Remember, Args: []ir.Value{in.Args[0], in.Args[2], in.Args[1]}})
	case in.Op == ir.Fill: // Builder.Zero makes them all
		h.Emit(ir.Void, ir.Instr{Op: ir.Service, Service: abi.Remember, Args: []ir.Value{in.Args[0], in.Args[2], ir.WordConst(0)}})
	}
}

// entry takes the next entry of the ring.
func (h historian) entry() ir.Address {
	count := h.Get(ir.History)
	h.Set(ir.History, h.OpN(ir.Add, count, abi.EntrySize))
	return ir.At(h.OpN(ir.And, h.Unary(ir.Narrow, count), abi.HistorySize-1)).Plus(h.ring).In(ir.Volatile)
}

func (h historian) save(at ir.Address, access ir.Access, withState bool) {
	entry, form := h.entry(), access.Size()
	head := h.Unary(ir.Widen, h.Peek(at))
	if withState {
		form, head = form|abi.WithState, h.Op(ir.Or, head, h.OpN(ir.ShiftLeft, h.Load(ir.U8, at.State()), 8*abi.EntryState))
	}
	old := h.Load(access.Bits(), at)
	h.Store(ir.I64, entry, h.OpN(ir.Or, head, form<<(8*abi.EntryForm)))
	h.Store(ir.I64, entry.Plus(abi.EntryOld), old)
}
