package lower

import (
	"rouen/compiler/abi"
	"rouen/compiler/internal/ir"
)

// historian adds to a function the instructions that keep the history which abi.HistoryName describes.
type historian struct {
	ir.Builder
	ring int64
}

// keepHistory runs over finished code, so that no way of changing memory can be overlooked.
func (p *program) keepHistory() {
	for _, f := range p.out.Funcs {
		for _, b := range f.Blocks {
			h, code := historian{ir.Builder{Func: f, Block: b}, int64(p.image.Debug.History)}, b.Instrs
			b.Instrs = nil
			for i, in := range code {
				// A value and its state share an entry.
				if i == 0 || !marks(in, code[i-1]) {
					h.before(in, i+1 < len(code) && marks(code[i+1], in))
				}
				b.Instrs = append(b.Instrs, in)
			}
		}
	}
}

// marks reports whether an instruction stores the state of what another stores.
func marks(in, value ir.Instr) bool {
	return in.Op == ir.Store && value.Op == ir.Store && in.Access == ir.U8 && in.Args[0] == value.Args[0] &&
		value.Offset < abi.StatePlane && in.Offset == value.Offset+abi.StatePlane
}

func (h *historian) before(in ir.Instr, withState bool) {
	frame := func() ir.Value { return h.Emit(ir.Word, ir.Instr{Op: ir.Frame}) }
	switch {
	case in.Op == ir.Load && in.Site != 0:
		h.Store(ir.I64, h.entry(), h.OpN(ir.Or, h.Unary(ir.Widen, frame()), int64(in.Site)<<(8*abi.EntrySite)))
	case in.Op == ir.Store && in.Access == ir.U8 && in.Offset >= abi.HoldPlane: // the debugger does not show references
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

// entry takes the next entry of the ring.
func (h *historian) entry() ir.Address {
	count := h.Get(ir.History)
	h.Set(ir.History, h.OpN(ir.Add, count, abi.EntrySize))
	return ir.At(h.OpN(ir.And, h.Unary(ir.Narrow, count), abi.HistorySize-1)).Plus(h.ring).In(ir.Volatile)
}

// asBits gives the way to load the bits of each form of value.
var asBits = [...]ir.Access{
	ir.U8: ir.U8, ir.I8: ir.U8, ir.U16: ir.U16, ir.I16: ir.U16,
	ir.U32: ir.U32, ir.I32: ir.U32, ir.F32: ir.U32, ir.W32: ir.U32, ir.I64: ir.I64, ir.F64: ir.I64,
}

func (h *historian) save(at ir.Address, access ir.Access, withState bool) {
	entry, form := h.entry(), access.Size()
	h.Store(ir.I64, entry.Plus(abi.EntryOld), h.Load(asBits[access], at))
	if withState {
		form |= abi.WithState
	}
	h.Store(ir.I64, entry, h.OpN(ir.Or, h.Unary(ir.Widen, h.Peek(at)), form<<(8*abi.EntryForm)))
	if withState {
		h.Store(ir.U8, entry.Plus(abi.EntryState), h.Load(ir.U8, state(at)))
	}
}
