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

// The events that only a window has, with the values that they have in the module `graphics`.
const (
	PixelMove Code = Frame + 1 + iota
	Redraw
	Minimize
	Maximize
	Restore
	MenuChoice
	ButtonPress
	CheckBox
	RadioButton
	LineBack
	LineOn
	PageBack
	PageOn
	ScrollPosition
	EditBox
	NumberBox
	ListBox
	DropBox
	DropEditBox
	SliderPosition
	TabBar
	// VerticalBar and HorizontalBar each start five events for a window's own scroll bars, in the
	// order of those from LineBack to ScrollPosition.
	VerticalBar
	HorizontalBar = VerticalBar + 5
)

// isState reports whether an event says how things stand, so that only the latest matters.
func (c Code) isState() bool {
	return c == MouseMove || c == PixelMove || c == JoystickMove || c == Resize || c == Redraw
}

// FromKeyboard reports whether the event is a key, or the order to terminate.
func (c Code) FromKeyboard() bool { return c <= Menu || c == Terminate }

// Event is something that has happened.
type Event struct {
	Code Code
	// Number is the byte of a Char, or the number of a function key, timer or button.
	Number int
	// X and Y are the cell of a MouseMove, counted from 1, or the size of a Resize.
	X, Y int
	// Rest is what else the event's record holds, in order.
	Rest [4]int
	// Window is the identifier of the window that it happened in, or 0 on a terminal.
	Window int
}

// Typed returns the events of some text: one for each of its bytes.
func Typed(text string) []Event {
	typed := make([]Event, len(text))
	for i := range typed {
		typed[i] = Event{Code: Char, Number: int(text[i])}
	}
	return typed
}
