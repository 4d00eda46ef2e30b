package ir

import "rouen/compiler/abi"

// Region is a part of memory. Accesses to different regions do not overlap, except as the constants
// below say. The front end gives each variable a region of its own, from FirstVariable on.
type Region int32

// The regions are even, and Shadow is added for the bytes that record their state.
const (
	// Referred is what an address of unknown origin leads to: the heap, or a variable that has been exposed.
	Referred Region = 2 * iota
	// Volatile changes or is read behind the program's back. No access to it is dropped or moved.
	Volatile
	// Everything overlaps all regions.
	Everything
	// Headers say which blocks of the heap are alive. A store there is also one to Referred.
	Headers
	Heap      // the variables that `new` makes
	Allocator // the lists of free blocks
	Holds     // the counts of outstanding references
	Work      // the fuel of a program that CountsWork
	FirstVariable

	Shadow Region = 1
)

// Address is a Word plus a constant that is not negative.
type Address struct {
	Base   Value
	Offset int64
	Region Region
}

// At returns the address that a Word holds.
func At(base Value) Address { return Address{Base: base} }

// Plus returns the address n bytes further on.
func (a Address) Plus(n int64) Address { return Address{a.Base, a.Offset + n, a.Region} }

// In returns the same address, as one that is known to lie in a region.
func (a Address) In(r Region) Address { return Address{a.Base, a.Offset, r} }

// State returns the address of the byte in which full checks keep the state of what is at a.
func (a Address) State() Address { return a.Plus(abi.StatePlane).In(a.Region | Shadow) }

// Address returns what a Load or Store reaches.
func (in *Instr) Address() Address { return Address{in.Args[0], in.Offset, in.Region} }
