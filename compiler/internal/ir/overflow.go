package ir

import "math"

// Unchecked returns the operation that a checked one carries out, and any other as it is.
func (op Op) Unchecked() Op {
	if AddChecked <= op && op <= MulChecked {
		return op - AddChecked + Add
	}
	return op
}

// Checked is the inverse of Unchecked.
func (op Op) Checked() Op { return op - Add + AddChecked }

// OnOverflow hands act a condition that holds if result, the signed sum, difference or product of
// x and y, has wrapped round. It leaves act out on a path where that cannot be.
func (b *Builder) OnOverflow(op Op, x, y, result Value, act func(Value)) {
	if x.IsConst() && op != Sub {
		x, y = y, x
	}
	switch {
	case op == Mul && y.IsConst() && y.Bits > 0:
		low, high := math.MinInt64/y.Bits, math.MaxInt64/y.Bits
		act(b.Op(Below, IntConst(high-low), b.OpN(Sub, x, low)))
	case op == Mul:
		const small = 1 << 30
		either := b.Op(Or, b.OpN(Add, x, small), b.OpN(Add, y, small))
		b.If(b.Op(Below, IntConst(2*small-1), either), func() {
			// In reals, a true product is within 2^13 of the result, and a wrapped one about 2^64 or more away.
			gap := b.Op(Sub, b.Op(Mul, b.Unary(IntToReal, x), b.Unary(IntToReal, y)), b.Unary(IntToReal, result))
			act(b.Op(Less, RealConst(0x1p124), b.Op(Mul, gap, gap)))
		})
	case y.IsConst() && (op == Add) == (y.Bits >= 0):
		act(b.Op(Less, result, x))
	case y.IsConst():
		act(b.Op(Less, x, result))
	case op == Add:
		act(b.OpN(Less, b.Op(And, b.Op(Xor, x, result), b.Op(Xor, y, result)), 0))
	default:
		act(b.OpN(Less, b.Op(And, b.Op(Xor, x, result), b.Op(Xor, x, y)), 0))
	}
}
