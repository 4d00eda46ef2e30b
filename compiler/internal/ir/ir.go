// Package ir is the one form in which a program reaches a back end: functions of basic blocks,
// whose instructions work on typed registers. Checks and source positions are explicit. It knows
// nothing of Pascal's syntax or of WebAssembly.
package ir

import (
	"iter"
	"math"
	"strings"

	"rouen/compiler/abi"
)

// Type is the type of a register.
type Type uint8

// The types.
const (
	Void Type = iota
	Word      // 32 bits: an address or a truth value
	Int       // 64 bits
	Real
)

// Value is a register, or a constant if Reg is zero. A register that Move assigns, or more than one
// instruction, is a variable, which is zero until then. Any other is assigned before each use.
type Value struct {
	Type Type
	Reg  int32
	Bits int64
}

// WordConst returns the low 32 bits of n as a constant.
func WordConst(n int64) Value { return Value{Type: Word, Bits: int64(uint32(n))} }

// IntConst returns a 64-bit constant.
func IntConst(n int64) Value { return Value{Type: Int, Bits: n} }

// RealConst returns a real constant.
func RealConst(x float64) Value { return Value{Type: Real, Bits: int64(math.Float64bits(x))} }

// IsConst reports whether v is a constant.
func (v Value) IsConst() bool { return v.Reg == 0 }

// Is reports whether v is the constant n.
func (v Value) Is(n int64) bool { return v.Reg == 0 && v.Bits == n }

// Access is the form of a value in memory.
type Access uint8

// The forms. Those up to I64 load as Int.
const (
	U8 Access = iota
	I8
	U16
	I16
	U32
	I32
	I64
	F32
	F64
	W32
)

// Type returns the type of register that holds such a value.
func (a Access) Type() Type {
	switch a {
	case F32, F64:
		return Real
	case W32:
		return Word
	}
	return Int
}

// Size returns how many bytes such a value takes.
func (a Access) Size() int64 {
	return [...]int64{U8: 1, I8: 1, U16: 2, I16: 2, U32: 4, I32: 4, I64: 8, F32: 4, F64: 8, W32: 4}[a]
}

// Bits returns the form that loads or stores the bits of such a value, as an Int.
func (a Access) Bits() Access { return [...]Access{1: U8, 2: U16, 4: U32, 8: I64}[a.Size()] }

// Access returns the form in which memory holds all of a register.
func (t Type) Access() Access { return [...]Access{Word: W32, Int: I64, Real: F64}[t] }

// Register is a variable that each task has for itself.
type Register uint8

// The registers of a task.
const (
	Pending   Register = iota // Int: see abi.PendingGoto
	History                   // Int: see abi.HistoryName
	Fuel                      // Int: how much work is left before the next poll
	Self                      // Int: what the last method left in `self`
	HeapBlock                 // Word: the task's block of the heap
	Unwinding                 // Word: destructors are running because of an exception
	RegisterCount
)

// Type returns the type of the register.
func (r Register) Type() Type {
	if r <= Self {
		return Int
	}
	return Word
}

// Op is an operation.
type Op uint8

// The operations. Those before Store have no effect but their result.
const (
	Move Op = iota
	Add
	Sub
	Mul
	Div
	DivUnsigned
	Rem
	RemUnsigned
	Mod // by a divisor above zero; never negative
	And
	Or
	Xor
	ShiftLeft
	ShiftRight
	ShiftRightUnsigned
	Equal
	NotEqual
	Less
	LessEqual
	Below // unsigned Less
	BelowEqual

	Negate
	Abs
	Sqrt
	Truncate // a Real to a whole Real
	ToSingle // rounds a Real to single precision
	Widen    // Word to Int
	Narrow   // Int to Word
	IntToReal
	UnsignedToReal
	RealToInt // saturating
	RealBits
	BitsReal
	Current // the value that a variable has now
	Select  // second argument unless the first is zero, else third
	Frame   // the address of the function's frame
	Get     // Register
	Load    // base; Offset, Access, Region

	Store  // base, value; Offset, Access, Region
	Set    // value; Register
	Copy   // to, from, bytes; the two may overlap. Region is that of the first, and Offset that of the second
	Fill   // to, byte, bytes; Region
	Assume // the first argument is known to lie between the other two
	Known  // base, value; the memory that a Store would reach holds that value already
	Enter  // fails at Site if the stack has no room for the frame
	Poll   // now and then lets the runtime in; every cycle that can run long has one
	Check  // fails at Site, with the other arguments, unless the first is zero
	// These fail at Site, with their operands, if the signed result wraps round.
	AddChecked
	SubChecked
	MulChecked

	Call     // Callee
	Indirect // the function whose number in Program.Table is the first argument
	Service  // Service. A Callee is a shortcut that may be tried first, with the first arguments: see abi.NoShortcut
	External // the routine of a library that Offset numbers
)

// Opposite returns the comparison of integers that holds, with the operands in the other order, when op does not.
func (op Op) Opposite() Op { return Equal + ((op - Equal) ^ 1) }

// Compares reports whether the operation is a comparison.
func (op Op) Compares() bool { return Equal <= op && op <= BelowEqual }

// Instr is an instruction. A back end never sees Mod, Assume, Known or a checked operation.
type Instr struct {
	Op       Op
	Access   Access
	Register Register
	Service  abi.Service
	Site     int32
	Region   Region
	Result   Value
	Args     []Value
	Offset   int64
	Callee   *Func
	// Catch is where control goes if the instruction fails, or leaves Pending set. Without it a
	// failure ends the program.
	Catch *Block
}

// Exit is the way that a block ends.
type Exit uint8

// The exits.
const (
	Unreachable Exit = iota
	Jump             // to the one target
	Branch           // to the first target unless Value is zero, else the second
	Switch           // to the target that Value numbers, or else the last
	Return           // with Value, unless the function has no result
)

// Block is instructions in a row, which only a Catch can leave early.
type Block struct {
	Index   int
	Instrs  []Instr
	Exit    Exit
	Value   Value
	Targets []*Block
}

// Edges yields a pointer to each mention of a block that control can go to from b, and whether it is a Catch.
func (b *Block) Edges() iter.Seq2[**Block, bool] {
	return func(yield func(**Block, bool) bool) {
		for i := range b.Instrs {
			if b.Instrs[i].Catch != nil && !yield(&b.Instrs[i].Catch, true) {
				return
			}
		}
		for i := range b.Targets {
			if !yield(&b.Targets[i], false) {
				return
			}
		}
	}
}

// Func is a function. Its parameters are its first registers, from 1.
type Func struct {
	Name   string // for call stacks; empty if the programmer did not write it
	Index  int
	Params []Type
	Result Type
	// Bare is set for a function that has no frame, cannot fail and calls only its own kind.
	Bare bool
	// Brief is set if the function leads to few calls, so that it need not poll on entry.
	Brief     bool
	FrameSize int64
	Regs      []Type   // by number; 0 is not used
	Blocks    []*Block // none if nothing calls it any more
	// Unwind, if there is one, is the block that returns with Pending set. No other does.
	Unwind *Block
	// Exposes lists the regions of the addresses that it has made values of.
	Exposes []Region
	// Whole is set if a function has been cut into pieces, and is the first of them. All have one frame, whose size is final.
	Whole *Func
}

// IsPiece reports whether f works in the frame of its caller.
func (f *Func) IsPiece() bool { return f.Whole != nil && f.Whole != f }

// NewReg returns a new register.
func (f *Func) NewReg(t Type) Value {
	f.Regs = append(f.Regs, t)
	return Value{Type: t, Reg: int32(len(f.Regs) - 1)}
}

// NewBlock returns a new block.
func (f *Func) NewBlock() *Block {
	b := &Block{Index: len(f.Blocks)}
	f.Blocks = append(f.Blocks, b)
	return b
}

// Order drops the blocks that cannot be reached, and numbers the rest in reverse postorder.
func (f *Func) Order() {
	seen := make([]bool, len(f.Blocks))
	order := make([]*Block, len(f.Blocks))
	first := len(order)
	var visit func(*Block)
	visit = func(b *Block) {
		seen[b.Index] = true
		for edge := range b.Edges() {
			if !seen[(*edge).Index] {
				visit(*edge)
			}
		}
		first--
		order[first] = b
	}
	visit(f.Blocks[0])
	f.Blocks = order[first:]
	for i, b := range f.Blocks {
		b.Index = i
	}
}

// letters are those of abi.ServiceTypes, by Type.
const letters = " wir"

// Signature returns the types that a routine of the runtime takes and gives.
func Signature(spelt string) (params []Type, result Type) {
	takes, gives, _ := strings.Cut(spelt, ":")
	for _, letter := range takes {
		params = append(params, Type(strings.IndexRune(letters, letter)))
	}
	return params, Type(strings.Index(letters, gives))
}

// Letters is the inverse of Signature.
func Letters(args []Value, result Type) string {
	var spelt []byte
	for _, arg := range args {
		spelt = append(spelt, letters[arg.Type])
	}
	return strings.TrimSpace(string(append(spelt, ':', letters[result])))
}
