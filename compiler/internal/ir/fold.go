package ir

// Commutes reports whether the operands of an operation on integers can change places.
func (op Op) Commutes() bool {
	return op == Add || op == Mul || op == And || op == Or || op == Xor || op == Equal || op == NotEqual
}

// Fold returns the result of an integer operation if no instruction is needed to find it.
func Fold(op Op, x, y Value) (Value, bool) {
	if x.Type == Real {
		return Value{}, false
	}
	if x.IsConst() && y.IsConst() {
		return evaluate(op, x, y)
	}
	if op.Commutes() && x.IsConst() {
		x, y = y, x
	}
	switch op {
	case Add, Sub, Or, Xor, ShiftLeft, ShiftRight, ShiftRightUnsigned:
		return x, y.Is(0)
	case Mul:
		if y.Is(0) {
			return y, true
		}
		return x, y.Is(1)
	case And:
		if y.Is(0) {
			return y, true
		}
		return x, y.Is(-1)
	}
	return Value{}, false
}

func evaluate(op Op, x, y Value) (Value, bool) {
	a, b, width := x.Bits, y.Bits, int64(64)
	if x.Type == Word {
		a, b, width = int64(int32(a)), int64(int32(b)), 32
	}
	number := func(n int64) (Value, bool) {
		if x.Type == Word {
			return WordConst(n), true
		}
		return IntConst(n), true
	}
	truth := func(holds bool) (Value, bool) {
		if holds {
			return WordConst(1), true
		}
		return WordConst(0), true
	}
	switch op {
	case Add:
		return number(a + b)
	case Sub:
		return number(a - b)
	case Mul:
		return number(a * b)
	case And:
		return number(a & b)
	case Or:
		return number(a | b)
	case Xor:
		return number(a ^ b)
	case ShiftLeft:
		return number(a << (b & (width - 1)))
	case ShiftRight:
		return number(a >> (b & (width - 1)))
	case ShiftRightUnsigned:
		return number(int64(uint64(x.Bits) >> (b & (width - 1))))
	case Equal:
		return truth(a == b)
	case NotEqual:
		return truth(a != b)
	case Less:
		return truth(a < b)
	case LessEqual:
		return truth(a <= b)
	case Below:
		return truth(uint64(x.Bits) < uint64(y.Bits))
	case BelowEqual:
		return truth(uint64(x.Bits) <= uint64(y.Bits))
	}
	return Value{}, false
}
