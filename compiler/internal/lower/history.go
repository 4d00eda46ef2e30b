package lower

import (
	"rouen/compiler/abi"
	"rouen/compiler/internal/ir"
)

// historian adds to code the instructions that keep the history which abi.HistoryName describes.
type historian struct {
	ir.Builder
	ring int64 // 0 if no history is kept
	// In the quick copy of a run: the count and its place at the start, and the bytes that have been added since.
	count ir.Value
	first ir.Address
	added int64
}

func (h *historian) record(b *ir.Block) {
	old := *b
	h.Block, b.Instrs = b, nil
	for i, in := range old.Instrs {
		// A value and its state share an entry.
		if h.ring != 0 && (i == 0 || !marks(in, old.Instrs[i-1])) {
			h.before(in, i+1 < len(old.Instrs) && marks(old.Instrs[i+1], in))
		}
		if h.Block.Instrs = append(h.Block.Instrs, in); isStop(in) && h.count.Type == ir.Void {
			h.If(h.OpN(ir.NotEqual, in.Result, 0), func() { h.Emit(ir.Void, ir.Instr{Op: ir.Service, Service: abi.Pause, Site: in.Site}) })
		}
	}
	h.Block.Exit, h.Block.Value, h.Block.Targets = old.Exit, old.Value, old.Targets
}

// marks reports whether an instruction stores the state of what another stores.
func marks(in, value ir.Instr) bool {
	return in.Op == ir.Store && value.Op == ir.Store && in.Access == ir.U8 && in.Args[0] == value.Args[0] &&
		value.Offset < abi.StatePlane && in.Offset == value.Offset+abi.StatePlane
}

func (h *historian) before(in ir.Instr, withState bool) {
	frame := func() ir.Value { return h.Emit(ir.Word, ir.Instr{Op: ir.Frame}) }
	switch {
	case isStop(in):
		h.Store(ir.I64, h.entry(), h.OpN(ir.Or, h.Unary(ir.Widen, frame()), int64(in.Site)<<(8*abi.EntrySite)))
	case in.Op == ir.Store && in.Access == ir.U8 && in.Offset >= abi.HoldPlane: // the debugger does not show references
	case in.Region&^ir.Shadow == ir.Volatile: // nor lanes
	case in.Op == ir.Store:
		h.save(in.Address(), in.Access, withState)
	case in.Op == ir.Indirect, in.Op == ir.Call && !in.Callee.Bare:
		h.save(ir.At(frame()).Plus(abi.FrameSite).In(ir.Volatile), ir.W32, false)
	case in.Op == ir.Copy:
		h.Emit(ir.Void, ir.Instr{Op: ir.Service, Service: abi.Remember, Args: []ir.Value{in.Args[0], in.Args[2], in.Args[1]}})
	case in.Op == ir.Fill: // Builder.Zero makes them all
		h.Emit(ir.Void, ir.Instr{Op: ir.Service, Service: abi.Remember, Args: []ir.Value{in.Args[0], in.Args[2], ir.WordConst(0)}})
	}
}

func (h *historian) place(count ir.Value) ir.Address {
	return ir.At(h.OpN(ir.And, h.Unary(ir.Narrow, count), abi.HistorySize-1)).Plus(h.ring).In(ir.Volatile)
}

// entry takes the next entry of the ring.
func (h *historian) entry() ir.Address {
	if h.count.Type == ir.Void {
		count := h.Get(ir.History)
		h.Set(ir.History, h.OpN(ir.Add, count, abi.EntrySize))
		return h.place(count)
	}
	h.added += abi.EntrySize
	h.Set(ir.History, h.OpN(ir.Add, h.count, h.added))
	return h.first.Plus(h.added - abi.EntrySize)
}

// asBits gives the way to load the bits of each form of value.
var asBits = [...]ir.Access{
	ir.U8: ir.U8, ir.I8: ir.U8, ir.U16: ir.U16, ir.I16: ir.U16,
	ir.U32: ir.U32, ir.I32: ir.U32, ir.F32: ir.U32, ir.W32: ir.U32, ir.I64: ir.I64, ir.F64: ir.I64,
}

func (h *historian) save(at ir.Address, access ir.Access, withState bool) {
	entry, form := h.entry(), access.Size()
	head := h.Unary(ir.Widen, h.Peek(at))
	if withState {
		form, head = form|abi.WithState, h.Op(ir.Or, head, h.OpN(ir.ShiftLeft, h.Load(ir.U8, state(at)), 8*abi.EntryState))
	}
	old := h.Load(asBits[access], at)
	h.Store(ir.I64, entry, h.OpN(ir.Or, head, form<<(8*abi.EntryForm)))
	h.Store(ir.I64, entry.Plus(abi.EntryOld), old)
}
