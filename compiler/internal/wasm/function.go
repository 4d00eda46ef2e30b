package wasm

import (
	"math"

	"rouen/compiler/abi"
	"rouen/compiler/internal/ir"
)

// generator emits the code of one function.
type generator struct {
	buffer
	*module
	f          *ir.Func
	shapes     []shape
	locals     []int // by register
	localTypes []ir.Type
	isLeaf     bool

	level                 int // of the structured instructions that are open
	blockLevel, loopLevel []int
}

func (m *module) function(f *ir.Func) buffer {
	f.Order()
	g := &generator{module: m, f: f, shapes: analyse(f), isLeaf: true}
	if g.shapes == nil {
		makeReducible(f)
		g.shapes = analyse(f)
	}
	g.blockLevel, g.loopLevel = make([]int, len(f.Blocks)), make([]int, len(f.Blocks))
	g.sizeFrame(g.allocate())
	g.unsigned(len(g.localTypes))
	for _, t := range g.localTypes {
		g.bytes(1, valueTypes[t])
	}
	g.tree(f.Blocks[0])
	g.bytes(opUnreachable, opEnd)
	return g.buffer
}

// sizeFrame makes the frame of a function that calls others at least as large as its share of
// the machine's stack is likely to be, so that our own check is the one that stops a recursion.
func (g *generator) sizeFrame(locals int) {
	for _, b := range g.f.Blocks {
		for i := range b.Instrs {
			if in := &b.Instrs[i]; in.Op == ir.Indirect || in.Op == ir.Call && !in.Callee.Bare {
				g.isLeaf = false
			}
		}
	}
	if !g.isLeaf {
		g.f.FrameSize = max(g.f.FrameSize, 64+8*int64(locals))
	}
	g.f.FrameSize = min((g.f.FrameSize+7)&^7, math.MaxInt32&^7)
}

func (g *generator) push(values ...ir.Value) {
	for _, v := range values {
		if v.IsConst() {
			g.constant(v)
		} else {
			g.op(opLocalGet, g.locals[v.Reg])
		}
	}
}

func (g *generator) frame() {
	if g.f.Bare {
		g.word(0)
	} else {
		g.op(opLocalGet, 0)
	}
}

func (g *generator) instruction(b *ir.Block, in *ir.Instr) {
	switch in.Op {
	case ir.Move:
		g.push(in.Args...)
	case ir.Select:
		g.push(in.Args[1], in.Args[2], in.Args[0])
		g.bytes(opSelect)
	case ir.Frame:
		g.frame()
	case ir.Get:
		g.op(opGlobalGet, int(in.Register))
	case ir.Set:
		g.push(in.Args...)
		g.op(opGlobalSet, int(in.Register))
	case ir.Load, ir.Store:
		g.access(in)
	case ir.Enter:
		g.enterFrame(b, in)
	case ir.Poll:
		g.poll(in)
	case ir.Check:
		g.push(in.Args[0])
		g.failIf(b, in, in.Args[1:])
	case ir.Call, ir.Indirect, ir.Service, ir.External:
		g.call(b, in)
		return
	default:
		if g.push(in.Args...); int(in.Op) < len(binaryCodes) {
			g.bytes(binaryCodes[in.Op][in.Args[0].Type-ir.Word])
		} else {
			g.bytes(plainCodes[in.Op]...)
		}
	}
	g.setResult(in)
}

func (g *generator) setResult(in *ir.Instr) {
	if in.Result.Type != ir.Void {
		g.op(opLocalSet, g.locals[in.Result.Reg])
	}
}

func (g *generator) access(in *ir.Instr) {
	offset := in.Offset
	g.push(in.Args[0])
	if offset > math.MaxInt32-8 { // the engine folds only a signed 32-bit offset into an instruction
		g.word(offset)
		g.bytes(opI32Add)
		offset = 0
	}
	if in.Op == ir.Load {
		if g.op(accessCodes[in.Access].load, 0, int(offset)); in.Access == ir.F32 {
			g.bytes(opF64Promote)
		}
		return
	}
	if g.push(in.Args[1]); in.Access == ir.F32 {
		g.bytes(opF32Demote)
	}
	g.op(accessCodes[in.Access].store, 0, int(offset))
}

// failIf reports the failure at the site of an instruction if the Word on the stack is not zero.
func (g *generator) failIf(b *ir.Block, in *ir.Instr, values []ir.Value) {
	const always = 3
	g.open(opIf)
	g.frame()
	g.word(int64(in.Site))
	g.push(values...)
	for range always - len(values) {
		g.constant(ir.IntConst(0))
	}
	g.op(opCall, g.services[abi.Fail])
	if in.Catch == nil {
		g.bytes(opUnreachable)
	} else {
		g.jump(b, in.Catch)
	}
	g.close()
}

func (g *generator) enterFrame(b *ir.Block, in *ir.Instr) {
	if g.isLeaf && g.f.FrameSize <= abi.StackSlack {
		return
	}
	g.op(opGlobalGet, limitGlobal)
	g.frame()
	g.bytes(opI32Sub)
	g.word(g.f.FrameSize)
	g.bytes(opI32LtS)
	if g.failIf(b, in, nil); !g.isLeaf {
		g.poll(in)
	}
}

func (g *generator) poll(in *ir.Instr) {
	g.op(opGlobalGet, fuelGlobal)
	g.word(1)
	g.bytes(opI32Sub)
	g.op(opGlobalSet, fuelGlobal)
	g.op(opGlobalGet, fuelGlobal)
	g.bytes(opI32Eqz)
	g.open(opIf)
	g.word(fuel)
	g.op(opGlobalSet, fuelGlobal)
	g.frame()
	g.word(int64(in.Site))
	g.op(opCall, g.services[abi.Poll])
	g.close()
}

func (g *generator) call(b *ir.Block, in *ir.Instr) {
	if in.Op == ir.Service || in.Op == ir.External {
		g.frame()
		g.word(int64(in.Site))
	} else if in.Op == ir.Indirect || !in.Callee.Bare {
		g.frame()
		g.word(int64(in.Site))
		g.op(opI32Store, 0, abi.FrameSite)
		g.frame()
		g.word(g.f.FrameSize)
		g.bytes(opI32Add)
	}
	switch in.Op {
	case ir.Service:
		g.push(in.Args...)
		g.op(opCall, g.services[in.Service])
	case ir.External:
		g.push(in.Args...)
		g.op(opCall, g.externals[in.Offset])
	case ir.Call:
		g.push(in.Args...)
		g.op(opCall, g.index(in.Callee))
	default:
		params := []ir.Type{ir.Word}
		for _, arg := range in.Args[1:] {
			params = append(params, arg.Type)
		}
		g.push(in.Args[1:]...)
		g.push(in.Args[0])
		g.op(opCallIndirect, g.signature(params, in.Result.Type), 0)
	}
	if g.setResult(in); in.Catch != nil {
		g.op(opGlobalGet, int(ir.Pending))
		g.constant(ir.IntConst(0))
		g.bytes(opI64Ne)
		depth, _ := g.label(b, in.Catch)
		g.op(opBrIf, depth)
	}
}
