package wasm

import (
	"encoding/binary"

	"rouen/compiler/internal/ir"
)

// buffer is WebAssembly in its binary format.
type buffer []byte

func (b *buffer) bytes(codes ...byte) { *b = append(*b, codes...) }

func (b *buffer) unsigned(n int) { *b = binary.AppendUvarint(*b, uint64(n)) }

func (b *buffer) signed(n int64) {
	for ; n < -64 || n > 63; n >>= 7 {
		b.bytes(byte(n) | 0x80)
	}
	b.bytes(byte(n) & 0x7f)
}

// op appends an instruction with unsigned immediates.
func (b *buffer) op(code byte, immediates ...int) {
	b.bytes(code)
	for _, n := range immediates {
		b.unsigned(n)
	}
}

func (b *buffer) sized(contents []byte) {
	b.unsigned(len(contents))
	b.bytes(contents...)
}

func (b *buffer) name(s string) { b.sized([]byte(s)) }

func (b *buffer) constant(v ir.Value) {
	switch v.Type {
	case ir.Word:
		b.bytes(opI32Const)
		b.signed(int64(int32(v.Bits)))
	case ir.Int:
		b.bytes(opI64Const)
		b.signed(v.Bits)
	default:
		*b = binary.LittleEndian.AppendUint64(append(*b, opF64Const), uint64(v.Bits))
	}
}

func (b *buffer) word(n int64) { b.constant(ir.WordConst(n)) }

// section is a vector of entries.
type section struct {
	buffer
	count int
}

// add starts an entry and returns its number.
func (s *section) add() int {
	s.count++
	return s.count - 1
}

func (b *buffer) section(id byte, s section) {
	if s.count > 0 {
		b.bytes(id)
		b.sized(append(binary.AppendUvarint(nil, uint64(s.count)), s.buffer...))
	}
}

const (
	opUnreachable  = 0x00
	opBlock        = 0x02
	opLoop         = 0x03
	opIf           = 0x04
	opElse         = 0x05
	opEnd          = 0x0b
	opBr           = 0x0c
	opBrIf         = 0x0d
	opBrTable      = 0x0e
	opReturn       = 0x0f
	opCall         = 0x10
	opCallIndirect = 0x11
	opDrop         = 0x1a
	opSelect       = 0x1b
	opLocalGet     = 0x20
	opLocalSet     = 0x21
	opLocalTee     = 0x22
	opGlobalGet    = 0x23
	opGlobalSet    = 0x24
	opI32Load8U    = 0x2d
	opI32Store     = 0x36
	opI32Const     = 0x41
	opI64Const     = 0x42
	opF64Const     = 0x44
	opI32Eqz       = 0x45
	opI32GeS       = 0x4e
	opI32LeU       = 0x4d
	opI64GtS       = 0x55
	opI64LeS       = 0x57
	opI64Eqz       = 0x50
	opI32Add       = 0x6a
	opI32Sub       = 0x6b
	opI64Sub       = 0x7d
	opF32Demote    = 0xb6
	opF64Promote   = 0xbb
	opPrefix       = 0xfc

	noResult = 0x40
)

var valueTypes = [...]byte{ir.Word: 0x7f, ir.Int: 0x7e, ir.Real: 0x7c}

// binaryCodes gives the opcode of an operation on two Words, Ints or Reals.
var binaryCodes = [...][3]byte{
	ir.Add: {0x6a, 0x7c, 0xa0}, ir.Sub: {0x6b, 0x7d, 0xa1}, ir.Mul: {0x6c, 0x7e, 0xa2},
	ir.Div: {0x6d, 0x7f, 0xa3}, ir.DivUnsigned: {0x6e, 0x80}, ir.Rem: {0x6f, 0x81}, ir.RemUnsigned: {0x70, 0x82},
	ir.And: {0x71, 0x83}, ir.Or: {0x72, 0x84}, ir.Xor: {0x73, 0x85},
	ir.ShiftLeft: {0x74, 0x86}, ir.ShiftRight: {0x75, 0x87}, ir.ShiftRightUnsigned: {0x76, 0x88},
	ir.Equal: {0x46, 0x51, 0x61}, ir.NotEqual: {0x47, 0x52, 0x62},
	ir.Less: {0x48, 0x53, 0x63}, ir.LessEqual: {0x4c, 0x57, 0x65}, ir.Below: {0x49, 0x54}, ir.BelowEqual: {0x4d, 0x58},
}

// mirrored is added to the opcode of an ordering of integers, for the one whose operands have changed places.
const mirrored = 2

// plainCodes gives the code of the other operations that only take their arguments in order.
var plainCodes = [...][]byte{
	ir.Move: {}, ir.Current: {}, ir.Negate: {0x9a}, ir.Abs: {0x99}, ir.Sqrt: {0x9f}, ir.Truncate: {0x9d}, ir.ToSingle: {opF32Demote, opF64Promote},
	ir.Widen: {0xad}, ir.Narrow: {0xa7}, ir.IntToReal: {0xb9}, ir.UnsignedToReal: {0xba}, ir.RealToInt: {opPrefix, 6},
	ir.RealBits: {0xbd}, ir.BitsReal: {0xbf}, ir.Copy: {opPrefix, 10, 0, 0}, ir.Fill: {opPrefix, 11, 0},
}

// accessCodes gives the opcodes that load and store each form.
var accessCodes = [...]struct{ load, store byte }{
	ir.U8: {0x31, 0x3c}, ir.I8: {0x30, 0x3c}, ir.U16: {0x33, 0x3d}, ir.I16: {0x32, 0x3d}, ir.U32: {0x35, 0x3e}, ir.I32: {0x34, 0x3e},
	ir.I64: {0x29, 0x37}, ir.F32: {0x2a, 0x38}, ir.F64: {0x2b, 0x39}, ir.W32: {0x28, opI32Store},
}
