package tty

import (
	"time"
	"unicode"

	"github.com/gdamore/tcell/v2"

	"rouen/annexes/internal/events"
)

// chord is a key with the modifiers that are held. The key is a tcell.Key, or the negative of a
// character.
type chord struct {
	modifiers tcell.ModMask
	key       tcell.Key
}

const (
	shift = tcell.ModShift
	ctrl  = tcell.ModCtrl
	alt   = tcell.ModAlt
)

// chords are the keys that have events. One that is not here with its modifiers counts without.
var chords = map[chord]events.Code{
	{0, tcell.KeyUp}: events.Up, {shift, tcell.KeyUp}: events.ScrollUp, {ctrl, tcell.KeyUp}: events.ScrollUp,
	{0, tcell.KeyDown}: events.Down, {shift, tcell.KeyDown}: events.ScrollDown, {ctrl, tcell.KeyDown}: events.ScrollDown,
	{0, tcell.KeyLeft}: events.Left, {shift, tcell.KeyLeft}: events.ScrollLeft,
	{0, tcell.KeyRight}: events.Right, {shift, tcell.KeyRight}: events.ScrollRight,
	{ctrl, tcell.KeyLeft}: events.WordLeft, {alt, tcell.KeyLeft}: events.WordLeft, {alt, -'b'}: events.WordLeft,
	{ctrl, tcell.KeyRight}: events.WordRight, {alt, tcell.KeyRight}: events.WordRight, {alt, -'f'}: events.WordRight,
	{0, tcell.KeyHome}: events.LineHome, {shift, tcell.KeyHome}: events.ScreenHome, {ctrl, tcell.KeyHome}: events.DocumentHome,
	{0, tcell.KeyEnd}: events.LineEnd, {shift, tcell.KeyEnd}: events.ScreenEnd, {ctrl, tcell.KeyEnd}: events.DocumentEnd,
	{ctrl, -'a'}: events.LineHome, {ctrl, -'e'}: events.LineEnd,
	{0, tcell.KeyPgUp}: events.PageUp, {0, tcell.KeyPgDn}: events.PageDown,
	{0, tcell.KeyTab}: events.Tab, {0, tcell.KeyBacktab}: events.Tab, {ctrl, -'i'}: events.Tab,
	{0, tcell.KeyEnter}: events.Enter, {ctrl, -'j'}: events.Enter, {ctrl, -'m'}: events.Enter,
	{0, tcell.KeyInsert}: events.InsertToggle, {ctrl, -'v'}: events.InsertBlock, {ctrl, -'o'}: events.InsertLine,
	{0, tcell.KeyDelete}: events.DeleteForward, {0, tcell.KeyBackspace}: events.DeleteBackward, {ctrl, -'h'}: events.DeleteBackward,
	{ctrl, -'x'}: events.DeleteBlock, {ctrl, -'u'}: events.DeleteLine,
	{alt, -'c'}: events.CopyBlock, {alt, -'l'}: events.CopyLine,
	{0, tcell.KeyEsc}: events.Cancel, {ctrl, -'['}: events.Cancel, {ctrl, -'s'}: events.Stop, {ctrl, -'q'}: events.Continue,
	{ctrl, -'p'}: events.PrintDocument, {alt, -'p'}: events.PrintBlock, {alt, -'s'}: events.PrintScreen, {0, tcell.KeyPrint}: events.PrintScreen,
	{alt, -'m'}: events.Menu, {0, tcell.KeyMenu}: events.Menu,
	{ctrl, -'c'}: events.Terminate,
}

// FunctionKeys is how many function keys there are. With a modifier they have the same numbers.
const FunctionKeys = 12

// breakIn is the key that ends the program whatever it is doing.
var breakIn = chord{ctrl, -'\\'}

// chordOf gives one form to the several in which terminals report a letter with Ctrl.
func chordOf(e *tcell.EventKey) chord {
	modifiers := e.Modifiers() & (shift | ctrl | alt)
	switch key := e.Key(); {
	case tcell.KeyCtrlSpace <= key && key <= tcell.KeyCtrlUnderscore:
		return chord{ctrl, -tcell.Key(unicode.ToLower('@' + rune(key-tcell.KeyCtrlSpace)))}
	case key == tcell.KeyRune && e.Rune() < unicode.MaxASCII:
		return chord{modifiers &^ shift, -tcell.Key(unicode.ToLower(e.Rune()))}
	default:
		return chord{modifiers, key}
	}
}

func keyEvents(e *tcell.EventKey) []events.Event {
	pressed := chordOf(e)
	code, known := chords[pressed]
	if !known {
		code, known = chords[chord{0, pressed.key}]
	}
	switch {
	case known:
		return []events.Event{{Code: code}}
	case tcell.KeyF1 <= e.Key() && e.Key() <= tcell.KeyF64:
		return []events.Event{{Code: events.Function, Number: int(e.Key()-tcell.KeyF1)%FunctionKeys + 1}}
	case pressed.modifiers == ctrl && -pressed.key >= '@':
		return []events.Event{{Code: events.Char, Number: int(-pressed.key & 0x1f)}}
	case e.Key() == tcell.KeyRune:
		return events.Typed(string(e.Rune()))
	}
	return nil
}

// buttons are those of the mouse from left to right, which is the order of their numbers.
var buttons = [...]tcell.ButtonMask{tcell.ButtonPrimary, tcell.ButtonMiddle, tcell.ButtonSecondary}

// MouseButtons is how many buttons the mouse has.
const MouseButtons = len(buttons)

var wheel = map[tcell.ButtonMask]events.Code{
	tcell.WheelUp: events.ScrollUp, tcell.WheelDown: events.ScrollDown, tcell.WheelLeft: events.ScrollLeft, tcell.WheelRight: events.ScrollRight,
}

// hoverTime is how long the mouse counts as over the terminal after it was last heard of: a
// terminal does not say when it leaves.
const hoverTime = 5 * time.Second

// mouse turns reports of its state into events for the changes.
type mouse struct {
	x, y int
	held tcell.ButtonMask
	gone <-chan time.Time // nil unless it is hovering
}

func (m *mouse) update(e *tcell.EventMouse) (changes []events.Event) {
	if m.gone == nil {
		changes = append(changes, events.Event{Code: events.Hover})
	}
	m.gone = time.After(hoverTime)
	if x, y := e.Position(); x+1 != m.x || y+1 != m.y {
		m.x, m.y = x+1, y+1
		changes = append(changes, events.Event{Code: events.MouseMove, X: m.x, Y: m.y})
	}
	if code, turned := wheel[e.Buttons()]; turned {
		return append(changes, events.Event{Code: code})
	}
	// A report names one button that is down, or none after any of them has come up.
	for i, button := range buttons {
		if e.Buttons() == button && m.held&button == 0 {
			m.held |= button
			changes = append(changes, events.Event{Code: events.MousePress, Number: i + 1})
		} else if e.Buttons() == tcell.ButtonNone && m.held&button != 0 {
			m.held &^= button
			changes = append(changes, events.Event{Code: events.MouseRelease, Number: i + 1})
		}
	}
	return changes
}

// listen passes on what happens at the terminal until it is closed.
func (t *Terminal) listen(listener Listener) {
	defer close(t.done)
	reports := make(chan tcell.Event)
	go t.screen.ChannelEvents(reports, nil)
	var m mouse
	for {
		select {
		case <-m.gone:
			m.gone = nil
			listener.Post(events.Event{Code: events.NoHover})
		case report, open := <-reports:
			if !open {
				return
			} else if !t.line.hushed.Load() {
				t.pass(report, &m, listener)
			}
		}
	}
}

func (t *Terminal) pass(report tcell.Event, m *mouse, listener Listener) {
	switch e := report.(type) {
	case *tcell.EventKey:
		if chordOf(e) == breakIn {
			listener.Interrupt()
		} else {
			listener.Post(keyEvents(e)...)
		}
	case *tcell.EventMouse:
		listener.Post(m.update(e)...)
	case *tcell.EventFocus:
		if e.Focused {
			listener.Post(events.Event{Code: events.Focus})
		} else {
			listener.Post(events.Event{Code: events.NoFocus})
		}
	case *tcell.EventResize:
		width, height := t.screen.Size() // reports can overtake each other
		listener.Post(events.Event{Code: events.Resize, X: width, Y: height})
	case *tcell.EventError:
		listener.Interrupt()
	}
}
