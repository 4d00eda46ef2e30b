package wasm

import (
	"rouen/compiler/abi"
	"rouen/compiler/internal/ir"
)

// fuel is how many loop rounds and calls pass between polls. Go cannot pre-empt compiled code,
// so this bounds how long a garbage collection, a signal or a time limit waits.
const fuel = 20000

// burn uses one unit of fuel, and compares what is left with zero.
func (g *generator) burn(comparison byte) {
	g.op(opGlobalGet, int(ir.Fuel))
	g.constant(ir.IntConst(1))
	g.bytes(opI64Sub)
	g.op(opGlobalSet, int(ir.Fuel))
	g.op(opGlobalGet, int(ir.Fuel))
	g.constant(ir.IntConst(0))
	g.bytes(comparison)
}

func (g *generator) refuel(in *ir.Instr) {
	g.constant(ir.IntConst(fuel))
	g.op(opGlobalSet, int(ir.Fuel))
	g.frame()
	g.word(int64(in.Site))
	g.op(opCall, g.services[abi.Poll])
}

// poll is the plain form. The other two never join the usual path again, so that the call costs it no registers.
func (g *generator) poll(in *ir.Instr) {
	g.burn(opI64LeS)
	g.open(opIf)
	g.refuel(in)
	g.close()
}

func (g *generator) pollAtLatch(in *ir.Instr, head int) {
	g.burn(opI64GtS)
	g.open(opIf)
	g.op(opBr, head+1)
	g.close()
	g.refuel(in)
}

// pollOnEntry emits a function that, after a poll, starts again by calling itself.
func (g *generator) pollOnEntry(enter *ir.Instr, body func()) {
	g.open(opBlock)
	g.burn(opI64LeS)
	g.op(opBrIf, 0)
	body()
	g.bytes(opUnreachable)
	g.close()
	g.refuel(enter)
	for param := range g.firstLocal {
		g.op(opLocalGet, param)
	}
	g.op(opCall, g.index(g.f))
	g.bytes(opReturn)
}
