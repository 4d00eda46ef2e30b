// Package events is the input of the display libraries: what an event is, the queue in which
// events wait for the program, and the timers. It knows no device.
package events

// Code is the kind of an event. The values are those of the Pascaline type `evtcod`.
type Code int64

// The keys.
const (
	Char Code = iota
	Up
	Down
	Left
	Right
	WordLeft
	WordRight
	DocumentHome
	ScreenHome
	LineHome
	DocumentEnd
	ScreenEnd
	LineEnd
	ScrollLeft
	ScrollRight
	ScrollUp
	ScrollDown
	PageDown
	PageUp
	Tab
	Enter
	InsertBlock
	InsertLine
	InsertToggle
	DeleteBlock
	DeleteLine
	DeleteForward
	DeleteBackward
	CopyBlock
	CopyLine
	Cancel
	Stop
	Continue
	PrintDocument
	PrintBlock
	PrintScreen
	Function
	Menu
)

// The other events.
const (
	MousePress Code = Menu + 1 + iota
	MouseRelease
	MouseMove
	Timer
	JoystickPress
	JoystickRelease
	JoystickMove
	Resize
	Focus
	NoFocus
	Hover
	NoHover
	Terminate
	Frame
)

// FromKeyboard reports whether the event is a key, or the order to terminate.
func (c Code) FromKeyboard() bool { return c <= Menu || c == Terminate }

// Event is something that has happened.
type Event struct {
	Code Code
	// Number is the byte of a Char, or the number of a function key, timer or button.
	Number int
	// X and Y are the cell of a MouseMove, counted from 1, or the size of a Resize.
	X, Y int
}

// Typed returns the events of some text: one for each of its bytes.
func Typed(text string) []Event {
	typed := make([]Event, len(text))
	for i := range typed {
		typed[i] = Event{Code: Char, Number: int(text[i])}
	}
	return typed
}
