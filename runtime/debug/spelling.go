package debug

import (
	"go/constant"
	"strconv"
	"strings"
	"unicode/utf8"

	"rouen/compiler/abi"
	"rouen/runtime/internal/faults"
)

const (
	undefined = "undefined"
	// A structure is cut short after about so many bytes, and a string after so many characters.
	longestStructure, longestString = 100, 1000
)

var fileStates = map[abi.FileState]string{
	abi.FileClosed: "closed", abi.FileUnread: "reading, the next component is not yet fetched",
	abi.FileReading: "reading", abi.FileAtEnd: "reading, at the end", abi.FileWriting: "writing",
}

// String returns the value as Pascal.
func (v Value) String() string { return v.spell(longestStructure) }

// spell follows a pointer only at the top, so that a cycle ends.
func (v Value) spell(room int) string {
	if !v.defined() {
		return undefined
	}
	switch v.t.Form {
	case abi.RealForm:
		text := strconv.FormatFloat(v.real(), 'g', -1, 8*int(v.t.Size))
		if !strings.ContainsAny(text, ".eIN") {
			text += ".0"
		}
		return text
	case abi.SetForm:
		members := v.set()
		return "[" + listed(len(members), ", ", room, func(i, _ int) string { return members[i].spell(v.t.Elem) }) + "]"
	case abi.StringForm:
		return v.quoted()
	case abi.ArrayForm:
		return "(" + listed(v.Length(), ", ", room, func(i, room int) string { return v.component(i).spell(room) }) + ")"
	case abi.RecordForm:
		return v.spellFields(room)
	case abi.ObjectForm:
		return v.t.Name + v.spellFields(room)
	case abi.PointerForm, abi.ReferenceForm:
		return v.spellPointer(room)
	case abi.FileForm:
		if buffer := v.Parts(); buffer != nil {
			return fileStates[v.fileState()] + ", buffer " + buffer[0].spell(room-1)
		}
		return fileStates[v.fileState()]
	case abi.OpaqueForm:
		return v.t.Name
	}
	return ordinal(v.t, v.bits())
}

func (v Value) spellFields(room int) string {
	parts := v.Parts()
	return "(" + listed(len(parts), "; ", room, func(i, room int) string { return parts[i].Name + ": " + parts[i].spell(room) }) + ")"
}

func (v Value) spellPointer(room int) string {
	switch target, state := v.target(); {
	case state == Nil:
		return "nil"
	case state == Dangling:
		return "dangling #" + identity(v.bits())
	case room == longestStructure:
		return "#" + identity(v.bits()) + " " + target.spell(room-1)
	}
	return "#" + identity(v.bits())
}

// listed joins n items, or as many as there is room for.
func listed(n int, separator string, room int, item func(i, room int) string) string {
	var text strings.Builder
	for i := range n {
		if i > 0 {
			text.WriteString(separator)
		}
		if text.Len() >= room {
			return text.String() + "..."
		}
		text.WriteString(item(i, room-text.Len()-1))
	}
	return text.String()
}

func (in interval) spell(t *abi.Type) string {
	switch in.high - in.low {
	case 0:
		return ordinal(t, in.low)
	case 1:
		return ordinal(t, in.low) + ", " + ordinal(t, in.high)
	}
	return ordinal(t, in.low) + ".." + ordinal(t, in.high)
}

func ordinal(t *abi.Type, n int64) string {
	switch {
	case t.Form == abi.CardinalForm:
		return strconv.FormatUint(uint64(n), 10)
	case t.Form == abi.CharForm:
		return faults.Char(n)
	case 0 <= n && n < int64(len(t.Names)):
		return t.Names[n]
	}
	return strconv.FormatInt(n, 10)
}

func (v Value) text() string {
	if v.at == 0 {
		return constant.StringVal(v.known)
	}
	return string(v.s.bytes(v.at, v.size()))
}

// quoted writes a string with Pascaline's escapes, and `\?` for a character that is undefined.
func (v Value) quoted() string {
	var out strings.Builder
	text, end := v.text(), "'"
	if len(text) > longestString {
		text, end = text[:longestString], "'..."
	}
	for i := 0; i < len(text); {
		r, size := utf8.DecodeRuneInString(text[i:])
		switch {
		case v.at != 0 && v.s.state(v.at+uint32(i)) == 0:
			size = 1
			out.WriteString(`\?`)
		case r == '\'' || r == '\\':
			out.WriteString(text[i:i+1] + text[i:i+1])
		case r == utf8.RuneError || !strconv.IsGraphic(r):
			size = 1
			out.WriteString(`\` + strconv.Itoa(1000 + int(text[i]))[1:])
		default:
			out.WriteRune(r)
		}
		i += size
	}
	return "'" + out.String() + end
}
