package debug

import (
	"cmp"
	"errors"
	"fmt"
	"go/constant"
	"go/token"
	"math"
	"slices"

	"rouen/compiler/abi"
)

// The types of results.
var (
	integerType  = &abi.Type{Name: "integer", Form: abi.IntegerForm, Size: 8}
	cardinalType = &abi.Type{Name: "cardinal", Form: abi.CardinalForm, Size: 8}
	realType     = &abi.Type{Name: "real", Form: abi.RealForm, Size: 8}
	charType     = &abi.Type{Name: "char", Form: abi.CharForm, Size: 1}
	booleanType  = &abi.Type{Name: "boolean", Form: abi.BooleanForm, Size: 1, Names: []string{"false", "true"}}
	stringType   = &abi.Type{Name: "string", Form: abi.StringForm}
	nilType      = &abi.Type{Name: "nil", Form: abi.PointerForm, Size: 8}
)

func isInteger(t *abi.Type) bool { return t.Form <= abi.CardinalForm }
func isNumber(t *abi.Type) bool  { return isInteger(t) || t.Form == abi.RealForm }
func isPointer(t *abi.Type) bool { return t.Form == abi.PointerForm || t.Form == abi.ReferenceForm }

func sameHost(a, b *abi.Type) bool {
	return isInteger(a) && isInteger(b) || a.Form <= abi.EnumForm && a.Form == b.Form && slices.Equal(a.Names, b.Names)
}

func (s *Session) ordinal(t *abi.Type, n int64) Value {
	return Value{s: s, t: t, known: constant.MakeInt64(n)}
}

func (s *Session) boolean(holds bool) Value {
	if holds {
		return s.ordinal(booleanType, 1)
	}
	return s.ordinal(booleanType, 0)
}

// set returns a set value. The empty set has no base.
func (s *Session) set(base *abi.Type, members []interval) Value {
	return Value{s: s, t: &abi.Type{Name: "set", Form: abi.SetForm, Elem: base}, known: constant.MakeBool(true), members: members}
}

// number gives an exact result the type that holds it.
func (s *Session) number(n constant.Value) (Value, error) {
	if n.Kind() == constant.Int {
		if _, fits := constant.Int64Val(n); fits {
			return Value{s: s, t: integerType, known: n}, nil
		} else if _, fits := constant.Uint64Val(n); fits {
			return Value{s: s, t: cardinalType, known: n}, nil
		}
	} else if x, _ := constant.Float64Val(n); n.Kind() == constant.Float && !math.IsInf(x, 0) {
		return Value{s: s, t: realType, known: constant.MakeFloat64(x)}, nil
	}
	return Value{}, errors.New("the result is out of range")
}

// exact returns a simple value or a string.
func (v Value) exact() constant.Value {
	switch v.t.Form {
	case abi.CardinalForm:
		return constant.MakeUint64(uint64(v.bits()))
	case abi.RealForm:
		return constant.MakeFloat64(v.real())
	case abi.StringForm:
		return constant.MakeString(v.text())
	}
	return constant.MakeInt64(v.bits())
}

var realFunctions = map[string]func(float64) float64{
	"sqrt": math.Sqrt, "sin": math.Sin, "cos": math.Cos, "arctan": math.Atan, "exp": math.Exp, "ln": math.Log,
	"trunc": math.Trunc, "round": math.Round,
}

// apply applies a sign, `not` or a predefined function.
func (v Value) apply(op string) (Value, error) {
	s, t := v.s, v.t
	switch {
	case isNumber(t) && (op == "-" || op == "abs" && constant.Sign(v.exact()) < 0):
		return s.number(constant.UnaryOp(token.SUB, v.exact(), 0))
	case isNumber(t) && (op == "+" || op == "abs"):
		return s.number(v.exact())
	case isNumber(t) && op == "sqr":
		return v.combine("*", v)
	case isNumber(t) && realFunctions[op] != nil:
		x, _ := constant.Float64Val(v.exact()) // the nearest will do
		result := constant.MakeFloat64(realFunctions[op](x))
		if op == "trunc" || op == "round" {
			result = constant.ToInt(result)
		}
		return s.number(result)
	case t.Form == abi.BooleanForm && op == "not":
		return s.boolean(v.bits() == 0), nil
	case isInteger(t) && op == "odd":
		return s.boolean(v.bits()&1 != 0), nil
	case isInteger(t) && op == "chr" && uint64(v.bits()) <= math.MaxUint8:
		return s.ordinal(charType, v.bits()), nil
	case t.Form <= abi.EnumForm && op == "ord":
		return s.number(v.exact())
	case t.Form <= abi.EnumForm && (op == "succ" || op == "pred"):
		return v.neighbour(map[string]int64{"succ": 1, "pred": -1}[op])
	case t.Rank > 0 && op == "max":
		return s.ordinal(integerType, int64(v.Length())), nil
	}
	return v, fmt.Errorf("the debugger cannot apply `%s` to %s, and never calls the program's own routines", op, v)
}

func (v Value) neighbour(step int64) (Value, error) {
	if isInteger(v.t) {
		return v.combine("+", v.s.ordinal(integerType, step))
	}
	n := v.bits() + step
	if n < 0 || n >= int64(cmp.Or(len(v.t.Names), math.MaxUint8+1)) {
		return v, errors.New("the result is out of range")
	}
	return v.s.ordinal(v.t, n), nil
}

var (
	comparisons = map[string]token.Token{"=": token.EQL, "<>": token.NEQ, "<": token.LSS, "<=": token.LEQ, ">": token.GTR, ">=": token.GEQ}
	arithmetic  = map[string]token.Token{"+": token.ADD, "-": token.SUB, "*": token.MUL, "/": token.QUO}
	logic       = map[string]token.Token{"and": token.AND, "or": token.OR, "xor": token.XOR}
)

// combine applies an operator of two operands.
func (v Value) combine(op string, w Value) (Value, error) {
	s, a, b := v.s, v.t, w.t
	numbers, integers := isNumber(a) && isNumber(b), isInteger(a) && isInteger(b)
	comparison, compares := comparisons[op]
	switch {
	case a.Form == abi.SetForm && b.Form == abi.SetForm && (a.Elem == nil || b.Elem == nil || sameHost(a.Elem, b.Elem)):
		if result, ok := v.combineSets(op, w); ok {
			return result, nil
		}
	case op == "in" && b.Form == abi.SetForm && sameHost(a, cmp.Or(b.Elem, a)):
		return s.boolean(len(difference([]interval{{v.bits(), v.bits()}}, w.set())) == 0), nil
	case compares && (numbers || sameHost(a, b) || a.Form == abi.StringForm && b.Form == abi.StringForm),
		(op == "=" || op == "<>") && isPointer(a) && isPointer(b):
		return s.boolean(constant.Compare(v.exact(), comparison, w.exact())), nil
	case numbers && (op == "/" || op == "div" || op == "mod") && constant.Sign(w.exact()) == 0:
		return v, errors.New("division by zero")
	case numbers && arithmetic[op] != 0:
		return s.number(constant.BinaryOp(v.exact(), arithmetic[op], w.exact()))
	case integers && op == "div":
		return s.number(constant.BinaryOp(v.exact(), token.QUO_ASSIGN, w.exact()))
	case integers && op == "mod" && constant.Sign(w.exact()) > 0:
		rest := constant.BinaryOp(v.exact(), token.REM, w.exact())
		if constant.Sign(rest) < 0 {
			rest = constant.BinaryOp(rest, token.ADD, w.exact())
		}
		return s.number(rest)
	case integers && logic[op] != 0:
		return s.number(constant.BinaryOp(v.exact(), logic[op], w.exact()))
	case a.Form == abi.BooleanForm && b.Form == abi.BooleanForm && logic[op] != 0:
		return s.boolean(constant.Sign(constant.BinaryOp(v.exact(), logic[op], w.exact())) != 0), nil
	}
	return v, fmt.Errorf("`%s` cannot be applied to %s and %s", op, v, w)
}

func (v Value) combineSets(op string, w Value) (Value, bool) {
	s, base, x, y := v.s, cmp.Or(v.t.Elem, w.t.Elem), v.set(), w.set()
	switch op {
	case "+":
		return s.set(base, union(x, y)), true
	case "-":
		return s.set(base, difference(x, y)), true
	case "*":
		return s.set(base, difference(x, difference(x, y))), true
	case "=", "<>":
		return s.boolean(slices.Equal(x, y) == (op == "=")), true
	case "<=":
		return s.boolean(len(difference(x, y)) == 0), true
	case ">=":
		return s.boolean(len(difference(y, x)) == 0), true
	}
	return v, false
}

// union and difference take and give intervals that are in order and do not touch.
func union(x, y []interval) (all []interval) {
	sorted := slices.Concat(x, y)
	slices.SortFunc(sorted, func(a, b interval) int { return cmp.Compare(a.low, b.low) })
	for _, in := range sorted {
		if last := len(all) - 1; last >= 0 && in.low-1 <= all[last].high {
			all[last].high = max(all[last].high, in.high)
		} else {
			all = append(all, in)
		}
	}
	return all
}

func difference(x, y []interval) (left []interval) {
next:
	for _, in := range x {
		for _, out := range y {
			if out.high < in.low || out.low > in.high {
				continue
			}
			if out.low > in.low {
				left = append(left, interval{in.low, out.low - 1})
			}
			if out.high >= in.high {
				continue next
			}
			in.low = out.high + 1
		}
		left = append(left, in)
	}
	return left
}
