package debug

import (
	"bytes"
	"encoding/binary"
	"slices"

	"rouen/compiler/abi"
)

// Compiled code adds the entries for its own stores. Those for its larger copies, and for what
// services change, are added here.

// Most of what a program copies is there already, so changes are found by halving, down to shortRun bytes.
const shortRun = 128

var zeros [4096]byte

func (s hooks) Remember(to, size, from uint32) {
	inside := func(address uint32) bool {
		if s.tracked {
			address %= abi.StatePlane
		}
		return s.bytes(address, size) != nil
	}
	if !inside(to) || !inside(from) { // the copy is going to fail
		return
	}
	var after []byte
	if from != 0 {
		after = s.planes[from:][:size]
	}
	s.remember(to, s.planes[to:][:size], after)
}

// remember adds an entry for each word in which two states of a part of memory differ, and one that
// covers the part. A nil after is all zero.
func (h *history) remember(address uint32, before, after []byte) {
	n := int64(h.count.Get() / abi.EntrySize)
	add := func(offset, form int) entry {
		e := h.entry(n)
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
	h.count.Set(uint64(n) * abi.EntrySize)
}

// watched is a part of memory that the current service has asked for, and what it then held.
type watched struct {
	address uint32
	old     []byte
}

func (s *Session) watch(address, length uint32) {
	for _, plane := range []uint32{0, abi.StatePlane} {
		start := len(s.copies)
		s.copies = append(s.copies, s.planes[plane+address:][:length]...)
		if s.watched = append(s.watched, watched{plane + address, s.copies[start:]}); !s.tracked {
			break
		}
	}
}

// rememberWatched adds entries for what the service has changed. The first copy of each part is
// what counts, so the later ones are first brought into line with it.
func (s *Session) rememberWatched() {
	for i, w := range s.watched {
		if bytes.Equal(w.old, s.planes[w.address:][:len(w.old)]) {
			continue
		}
		for _, earlier := range slices.Backward(s.watched[:i]) {
			if earlier.address >= w.address && earlier.address-w.address < uint32(len(w.old)) {
				copy(w.old[earlier.address-w.address:], earlier.old)
			} else if earlier.address < w.address && w.address-earlier.address < uint32(len(earlier.old)) {
				copy(w.old, earlier.old[w.address-earlier.address:])
			}
		}
		s.remember(w.address, w.old, s.planes[w.address:][:len(w.old)])
	}
}
