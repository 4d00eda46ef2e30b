package lower

import (
	"rouen/compiler/abi"
	"rouen/compiler/internal/ir"
)

// The support functions are the part of the runtime that is compiled with the program, because a
// call into Go would cost more than their work.

func (p *program) supportFunc(name string, params []ir.Type, result ir.Type, body func(b *ir.Builder)) *ir.Func {
	if p.support[name] == nil {
		out := p.out.NewFunc("", params, result)
		out.Bare, p.support[name] = true, out
		b := ir.NewBuilder(out)
		body(&b)
	}
	return p.support[name]
}

func (f *function) callSupport(callee *ir.Func, args ...ir.Value) ir.Value {
	return f.Emit(callee.Result, ir.Instr{Op: ir.Call, Callee: callee, Args: args})
}

func returnIf(b *ir.Builder, cond, v ir.Value) { b.If(cond, func() { b.End(ir.Return, v) }) }

func taskHeap(b *ir.Builder) ir.Address { return ir.At(b.Get(ir.HeapBlock)).In(ir.Allocator) }

func header(block ir.Value) ir.Address { return ir.At(block).In(ir.Headers) }

// peeked returns the address that ir.Builder.Peek has given to a support function.
func peeked(b *ir.Builder, param int) ir.Address { return ir.At(b.Param(param)).In(ir.Everything) }

// stamp writes at an address a pointer to it that no earlier variable there had, and returns it.
func stamp(b *ir.Builder, address ir.Value) ir.Value {
	counter := taskHeap(b).Plus(abi.HeapSerial)
	serial := b.OpN(ir.Add, b.Load(ir.I64, counter), 1<<32)
	b.Store(ir.I64, counter, serial)
	pointer := b.Op(ir.Or, serial, b.Unary(ir.Widen, address))
	b.Store(ir.I64, header(address), pointer)
	return pointer
}

func freeList(b *ir.Builder, size ir.Value) ir.Address {
	return b.Index(taskHeap(b).Plus(abi.HeapLists), b.OpN(ir.ShiftRightUnsigned, size, 1))
}

// allocator is allocate(size): the pointer to a block of that size, a multiple of 8, or else nil.
// A small block comes from the list of its size, or else from the task's current chunk.
func (p *program) allocator() *ir.Func {
	return p.supportFunc("allocate", []ir.Type{ir.Int}, ir.Int, func(b *ir.Builder) {
		size := b.Param(0)
		fromRuntime := func(bytes ir.Value) ir.Value {
			block := b.Emit(ir.Word, ir.Instr{Op: ir.Service, Service: abi.Allocate, Args: []ir.Value{bytes}})
			returnIf(b, b.Not(block), ir.IntConst(0))
			return block
		}
		b.If(b.Op(ir.Less, ir.IntConst(abi.MaxSmallBlock), size), func() { b.End(ir.Return, stamp(b, fromRuntime(size))) })
		list := freeList(b, size)
		recycled := b.Load(ir.W32, list)
		b.If(recycled, func() {
			b.Store(ir.W32, list, b.Load(ir.W32, header(recycled)))
			b.End(ir.Return, stamp(b, recycled))
		})
		heap, bytes := taskHeap(b), b.Unary(ir.Narrow, size)
		block := b.Var(b.Load(ir.W32, heap.Plus(abi.HeapNext)))
		b.If(b.Op(ir.Below, b.Op(ir.Sub, b.Load(ir.W32, heap.Plus(abi.HeapEnd)), block), bytes), func() {
			b.Move(block, fromRuntime(ir.IntConst(abi.ChunkSize)))
			b.Store(ir.W32, heap.Plus(abi.HeapEnd), b.OpN(ir.Add, block, abi.ChunkSize))
		})
		b.Store(ir.W32, heap.Plus(abi.HeapNext), b.Op(ir.Add, block, bytes))
		b.End(ir.Return, stamp(b, block))
	})
}

// free gives back a block. Its header then matches no pointer.
func (f *function) free(block, size ir.Value) {
	f.tag(block, nil)
	small := f.OpN(ir.LessEqual, size, abi.MaxSmallBlock)
	f.If(small, func() {
		list := freeList(&f.Builder, size)
		f.Store(ir.I64, header(block), f.Load(ir.U32, list))
		f.Store(ir.W32, list, block)
	})
	f.If(f.Not(small), func() {
		f.Store(ir.I64, header(block), ir.IntConst(0))
		f.serviceAt(0, nil, abi.Release, []ir.Value{block, size})
	})
}

// comparer is compare(a, b, length): the difference of the first bytes in which two strings differ.
func (p *program) comparer() *ir.Func {
	return p.supportFunc("compare", []ir.Type{ir.Word, ir.Word, ir.Int}, ir.Int, func(b *ir.Builder) {
		pair := func(access ir.Access, offset ir.Value) ir.Value {
			return b.Op(ir.Sub, b.Load(access, b.Index(peeked(b, 0), offset)), b.Load(access, b.Index(peeked(b, 1), offset)))
		}
		equal, bytewise := b.Var(ir.IntConst(0)), b.Func.NewBlock()
		b.Count(ir.IntConst(0), b.OpN(ir.ShiftRight, b.Param(2), 3), func(ir.Value) {
			b.JumpIf(b.OpN(ir.NotEqual, pair(ir.I64, equal), 0), bytewise)
			b.Move(equal, b.OpN(ir.Add, equal, 8))
		})
		b.Continue(bytewise)
		b.Count(equal, b.Param(2), func(i ir.Value) {
			difference := pair(ir.U8, i)
			returnIf(b, b.OpN(ir.NotEqual, difference, 0), difference)
		})
		b.End(ir.Return, ir.IntConst(0))
	})
}

// findState is find(address, size): whether any of the bytes is defined, or any is undefined.
func (p *program) findState(defined bool) *ir.Func {
	name, test := "find undefined", ir.Equal
	if defined {
		name, test = "find defined", ir.NotEqual
	}
	return p.supportFunc(name, []ir.Type{ir.Word, ir.Int}, ir.Word, func(b *ir.Builder) {
		const ones, tops = 0x0101010101010101, -0x7f7f7f7f7f7f7f80
		states, words := peeked(b, 0).State(), b.OpN(ir.ShiftRight, b.Param(1), 3)
		b.Count(ir.IntConst(0), words, func(i ir.Value) {
			found := b.Load(ir.I64, b.Index(states, b.OpN(ir.ShiftLeft, i, 3)))
			if !defined { // taking one from a zero byte borrows its top bit
				found = b.OpN(ir.And, b.Op(ir.And, b.OpN(ir.Sub, found, ones), b.OpN(ir.Xor, found, -1)), tops)
			}
			returnIf(b, b.OpN(ir.NotEqual, found, 0), ir.WordConst(1))
		})
		b.Count(b.OpN(ir.ShiftLeft, words, 3), b.Param(1), func(i ir.Value) {
			returnIf(b, b.OpN(test, b.Load(ir.U8, b.Index(states, i)), 0), ir.WordConst(1))
		})
		b.End(ir.Return, ir.WordConst(0))
	})
}

// productWraps is wraps(a, b), for the product of two cardinals.
func (p *program) productWraps() *ir.Func {
	return p.supportFunc("product wraps", []ir.Type{ir.Int, ir.Int}, ir.Word, func(b *ir.Builder) {
		x, y := b.Param(0), b.Param(1)
		returnIf(b, b.Op(ir.Or, b.Not(x), b.Not(b.OpN(ir.ShiftRightUnsigned, b.Op(ir.Or, x, y), 32))), ir.WordConst(0))
		b.End(ir.Return, b.Op(ir.NotEqual, b.Op(ir.DivUnsigned, b.Op(ir.Mul, x, y), x), y))
	})
}
