package opt

import (
	"math"
	"math/bits"
	"slices"

	"rouen/compiler/internal/ir"
)

// expand takes apart the operations that a back end lacks, in the cheapest way that the ranges of their operands allow.
func (u *unit) expand() {
	for _, b := range slices.Clone(u.f.Blocks) {
		if !slices.ContainsFunc(b.Instrs, func(in ir.Instr) bool { return isCompound(&in) }) {
			continue
		}
		u.f.Rewrite(b, func(build *ir.Builder, code []ir.Instr, i int) {
			in := &code[i]
			spans, known := u.operands[in.Result.Reg]
			if !known {
				spans = [2]interval{anyInt, anyInt}
			}
			switch {
			case !isCompound(in):
				build.Block.Instrs = append(build.Block.Instrs, *in)
			case in.Op == ir.Div || in.Op == ir.Mod:
				divide(build, in, spans[0], known)
			case in.Op != ir.Assume && in.Op != ir.Known:
				checkOverflow(build, in, spans[0], spans[1])
			}
		})
	}
}

func isCompound(in *ir.Instr) bool {
	return in.Op == ir.Mod || in.Op == ir.Assume || in.Op == ir.Known || in.Op != in.Op.Unchecked() || in.Op == ir.Div && in.Result.Type == ir.Int && in.Args[1].IsConst()
}

// finish emits the last operation of an expansion, which gives the instruction its result.
func finish(b *ir.Builder, in *ir.Instr, op ir.Op, args ...ir.Value) {
	b.Emit(ir.Void, ir.Instr{Op: op, Result: in.Result, Args: args})
}

func checkOverflow(b *ir.Builder, in *ir.Instr, xs, ys interval) {
	op, x, y, result := in.Op.Unchecked(), in.Args[0], in.Args[1], in.Result
	fail := func(cond ir.Value) {
		b.Emit(ir.Void, ir.Instr{Op: ir.Check, Args: []ir.Value{cond, in.Args[0], in.Args[1]}, Site: in.Site, Catch: in.Catch})
	}
	finish(b, in, op, x, y)
	if op == ir.Add && (xs.low >= 0 || xs.high <= 0) {
		x, y, xs, ys = y, x, ys, xs
	}
	// With the sign of one operand known, the result can only move one way from the other.
	switch {
	case op == ir.Add && xs.low >= 0 && ys.low >= 0:
		fail(b.OpN(ir.Less, result, 0))
	case op == ir.Add && ys.low >= 0, op == ir.Sub && ys.high <= 0:
		fail(b.Op(ir.Less, result, x))
	case op == ir.Add && ys.high <= 0, op == ir.Sub && ys.low >= 0:
		fail(b.Op(ir.Less, x, result))
	case op == ir.Mul && y.IsConst() && y.Bits > 0 && xs.low >= 0:
		fail(b.Op(ir.Less, ir.IntConst(math.MaxInt64/y.Bits), x))
	default:
		b.OnOverflow(op, x, y, result, fail)
	}
}

// divide expands Mod, and a Div by a constant. Unless tuned, it leaves the dividing to the machine.
func divide(b *ir.Builder, in *ir.Instr, xs interval, tuned bool) {
	x, y := in.Args[0], in.Args[1]
	byMachine := func() ir.Value {
		if in.Op == ir.Div {
			return b.Op(ir.Div, x, y)
		} else if xs.low >= 0 {
			return b.Op(ir.RemUnsigned, x, y)
		}
		rest := b.Op(ir.Rem, x, y)
		return b.Op(ir.Add, rest, b.Op(ir.And, b.OpN(ir.ShiftRight, rest, 63), y))
	}
	byProduct := func(factor, shift int64) ir.Value {
		quotient := b.OpN(ir.ShiftRightUnsigned, b.OpN(ir.Mul, x, factor), shift)
		if in.Op == ir.Div {
			return quotient
		}
		return b.Op(ir.Sub, x, b.Op(ir.Mul, quotient, y))
	}
	// A small divisor is likely to meet small dividends, so it is worth a test.
	const smallDivisor, smallDividend = 1 << 20, math.MaxInt32
	var result ir.Value
	factor, shift, exact := reciprocal(y.Bits, xs.high)
	switch d := y.Bits; {
	case !tuned || !y.IsConst() || d < 2:
		result = byMachine()
	case in.Op == ir.Div && d&(d-1) == 0:
		bias := b.OpN(ir.And, b.OpN(ir.ShiftRight, x, 63), d-1)
		result = b.OpN(ir.ShiftRight, b.Op(ir.Add, x, bias), int64(bits.TrailingZeros64(uint64(d))))
	case xs.low >= 0 && exact:
		result = byProduct(factor, shift)
	case d <= smallDivisor:
		factor, shift, _ = reciprocal(d, smallDividend)
		either := b.Var(byProduct(factor, shift))
		b.If(b.Op(ir.Below, ir.IntConst(smallDividend), x), func() { b.Move(either, byMachine()) })
		finish(b, in, ir.Current, either)
		return
	default:
		result = byMachine()
	}
	if last := len(b.Block.Instrs) - 1; !result.IsConst() && result != x && b.Block.Instrs[last].Result == result {
		b.Block.Instrs[last].Result = in.Result
	} else {
		finish(b, in, ir.Current, result)
	}
}

// reciprocal returns a factor and a shift that divide any number from 0 to most by d, if 64 bits can hold the product.
func reciprocal(d, most int64) (factor, shift int64, ok bool) {
	for shift = 1; shift < 63 && d > 1 && most >= 0; shift++ {
		factor = (1<<shift-1)/d + 1
		// The factor is too large by this part of 2^shift, and the excess must stay under one d-th.
		over, errorOf := bits.Mul64(uint64(most), uint64(factor*d-1<<shift))
		if beyond, _ := bits.Mul64(uint64(most), uint64(factor)); beyond != 0 {
			break
		} else if over == 0 && errorOf < 1<<shift {
			return factor, shift, true
		}
	}
	return 0, 0, false
}
