package history

import "encoding/binary"

// Tape is what the runtime has done for a program, as events in their order.
type Tape []byte

// Kind is the kind of an event.
type Kind byte

// A call is a Call, any number of Writes, perhaps a Raise, and a Return.
const (
	Call   Kind = iota // the Place that it is made from
	Write              // an address, with the bytes that are put there
	Raise              // the register Pending
	Return             // the result
)

// Place joins the frame and the site of a call. Code that has no site has a frame only if it is inlined.
func Place(frame, site uint32) uint64 {
	if site == 0 {
		return 0
	}
	return uint64(frame)<<32 | uint64(site)
}

// Add adds an event that is not a Write.
func (t *Tape) Add(kind Kind, value uint64) {
	*t = binary.LittleEndian.AppendUint64(append(*t, byte(kind)), value)
}

// Note adds a Write.
func (t *Tape) Note(address uint32, after []byte) {
	t.Add(Write, uint64(len(after))<<32|uint64(address))
	*t = append(*t, after...)
}

// Take removes the first event.
func (t *Tape) Take() (kind Kind, value uint64, written []byte) {
	kind, value, *t = Kind((*t)[0]), binary.LittleEndian.Uint64((*t)[1:]), (*t)[9:]
	if kind == Write {
		written, *t, value = (*t)[:value>>32], (*t)[value>>32:], uint64(uint32(value))
	}
	return kind, value, written
}
