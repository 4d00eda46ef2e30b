// Package history holds what lets the debugger go back: the log of changes that the twin of a program
// keeps, and the snapshots and tapes from which that twin runs a stretch of the program again.
package history

import (
	"bytes"
	"encoding/binary"

	"github.com/tetratelabs/wazero/api"

	"rouen/compiler/abi"
	"rouen/runtime/internal/memory"
)

// Log is the ring of entries that abi.HistoryName describes, and the memory that they are about.
// Compiled code adds the entries for its own stores. Those for its larger copies, and for what
// services change, are added here.
type Log struct {
	Memory *memory.Space

	program      *abi.Program
	planes, ring []byte
	count        api.MutableGlobal
	start        int64
}

const ringEntries = abi.HistorySize / abi.EntrySize

// NewLog returns the empty log of an instance of the twin. Its first entry will have the number start.
func NewLog(program *abi.Program, space *memory.Space, twin api.Module, start int64) *Log {
	planes, _ := space.Planes()
	l := &Log{space, program, planes, planes[program.Debug.History:][:abi.HistorySize], twin.ExportedGlobal(abi.HistoryName).(api.MutableGlobal), start}
	l.count.Set(uint64(start) * abi.EntrySize)
	return l
}

// Extent returns the number of the oldest entry, and that of the next. Entry 0 is the first of the run.
func (l *Log) Extent() (first, limit int64) {
	limit = int64(l.count.Get() / abi.EntrySize)
	return max(l.start, limit-ringEntries), limit
}

// Entry is a stop, or a change to memory.
type Entry []byte

// Entry returns the entry that has a number.
func (l *Log) Entry(n int64) Entry {
	return l.ring[uint64(n)%ringEntries*abi.EntrySize:][:abi.EntrySize]
}

// IsStop reports whether the entry is a stop.
func (e Entry) IsStop() bool { return e[abi.EntryForm] == 0 }

// Address returns what is changed, or the frame of a stop.
func (e Entry) Address() uint32 { return binary.LittleEndian.Uint32(e[abi.EntryAddress:]) }

// Site returns the site of a stop.
func (e Entry) Site() uint32 { return uint32(binary.LittleEndian.Uint64(e) >> (8 * abi.EntrySite)) }

func (e Entry) size() uint32 { return uint32(e[abi.EntryForm] &^ (abi.WithState | abi.Covers)) }

// Touches reports whether the entry sets any of a part of memory.
func (e Entry) Touches(address, size uint32) bool {
	extent := e.size()
	if e[abi.EntryForm] == abi.Covers {
		extent = binary.LittleEndian.Uint32(e[abi.EntryOld:])
	}
	return !e.IsStop() && e.Address() < address+size && address < e.Address()+extent
}

// Exchange swaps the bytes of an entry with those in memory. That undoes it, and the next time redoes it.
func (l *Log) Exchange(n int64) {
	e := l.Entry(n)
	now := l.planes[e.Address():][:e.size()]
	for i := range now {
		now[i], e[abi.EntryOld+i] = e[abi.EntryOld+i], now[i]
	}
	if e[abi.EntryForm]&abi.WithState != 0 {
		state := &l.planes[e.Address()+abi.StatePlane]
		*state, e[abi.EntryState] = e[abi.EntryState], *state
	}
}

// Remember carries out abi.Remember.
func (l *Log) Remember(to, size, from uint32) {
	_, top := l.Memory.Planes()
	if uint64(max(l.plain(to), l.plain(from)))+uint64(size) > top { // the copy is going to fail
		return
	}
	before, after := l.planes[to:][:size], l.planes[from:][:size]
	switch from {
	case 0:
		after = nil
	case to:
		after = bytes.Clone(before)
		for i := range after {
			after[i]++
		}
	}
	l.Note(to, before, after)
}

// plain returns the address in the first plane that one in the plane of states is about.
func (l *Log) plain(address uint32) uint32 {
	if l.program.Tracked {
		return uint32(abi.InFirstPlane(int64(address)))
	}
	return address
}

// Most of what a program copies is there already, so changes are found by halving, down to shortRun bytes.
const shortRun = 128

var zeros [4096]byte

// Note adds an entry for each word in which two states of a part of memory differ, and one that
// covers the part. A nil after is all zero. Lanes and the debugger's own words have no history.
func (l *Log) Note(address uint32, before, after []byte) {
	if at := l.plain(address); l.program.Debug.History <= at && at < l.program.DataStart+uint32(len(l.program.Data)) {
		return
	}
	_, n := l.Extent()
	add := func(offset, form int) Entry {
		e := l.Entry(n)
		binary.LittleEndian.PutUint64(e, uint64(address+uint32(offset))|uint64(form)<<(8*abi.EntryForm))
		n++
		return e
	}
	binary.LittleEndian.PutUint32(add(0, abi.Covers)[abi.EntryOld:], uint32(len(before)))
	var compare func(start, end int)
	compare = func(start, end int) {
		was := before[start:end]
		is := zeros[:min(len(was), len(zeros))]
		if after != nil {
			is = after[start:end]
		}
		switch {
		case bytes.Equal(was, is):
		case len(was) > shortRun:
			middle := start + len(was)/2&^7
			compare(start, middle)
			compare(middle, end)
		default:
			i := 0
			for ; i+8 <= len(was); i += 8 {
				if word := binary.LittleEndian.Uint64(was[i:]); word != binary.LittleEndian.Uint64(is[i:]) {
					binary.LittleEndian.PutUint64(add(start+i, 8)[abi.EntryOld:], word)
				}
			}
			if i < len(was) {
				copy(add(start+i, len(was)-i)[abi.EntryOld:], was[i:])
			}
		}
	}
	compare(0, len(before))
	l.count.Set(uint64(n) * abi.EntrySize)
}
