package editor

import (
	"fyne.io/fyne/v2"

	"rouen/ide/internal/cursor"
	"rouen/ide/internal/keys"
)

// A movement is bound without Shift, which makes it extend the selection.
type movement func(e *Editor, extend bool)

var movements, edits = bindings()

func bindings() (map[keys.Chord]movement, map[keys.Chord]func(*Editor)) {
	by := func(m cursor.Motion) movement { return func(e *Editor, extend bool) { e.cursor.Move(m, extend) } }
	remove := func(m cursor.Motion) func(*Editor) { return func(e *Editor) { e.cursor.Delete(m) } }
	word := keys.Control
	if keys.Mac {
		word = keys.Alt
	}
	moves := map[keys.Chord]movement{
		{Key: fyne.KeyLeft}:                   func(e *Editor, extend bool) { e.cursor.Step(false, extend) },
		{Key: fyne.KeyRight}:                  func(e *Editor, extend bool) { e.cursor.Step(true, extend) },
		{Key: fyne.KeyUp}:                     func(e *Editor, extend bool) { e.cursor.MoveLines(-1, extend) },
		{Key: fyne.KeyDown}:                   func(e *Editor, extend bool) { e.cursor.MoveLines(1, extend) },
		{Key: fyne.KeyPageUp}:                 func(e *Editor, extend bool) { e.page(-1, extend) },
		{Key: fyne.KeyPageDown}:               func(e *Editor, extend bool) { e.page(1, extend) },
		{Key: fyne.KeyHome}:                   by(cursor.LineStart),
		{Key: fyne.KeyEnd}:                    by(cursor.LineEnd),
		keys.With(word, fyne.KeyLeft):         by(cursor.WordLeft),
		keys.With(word, fyne.KeyRight):        by(cursor.WordRight),
		keys.With(keys.Command, fyne.KeyHome): by(cursor.TextStart),
		keys.With(keys.Command, fyne.KeyEnd):  by(cursor.TextEnd),
	}
	if keys.Mac {
		moves[keys.With(keys.Command, fyne.KeyLeft)] = by(cursor.LineStart)
		moves[keys.With(keys.Command, fyne.KeyRight)] = by(cursor.LineEnd)
		moves[keys.With(keys.Command, fyne.KeyUp)] = by(cursor.TextStart)
		moves[keys.With(keys.Command, fyne.KeyDown)] = by(cursor.TextEnd)
	}
	return moves, map[keys.Chord]func(*Editor){
		{Key: fyne.KeyReturn}:                         func(e *Editor) { e.cursor.NewLine() },
		{Key: fyne.KeyTab}:                            func(e *Editor) { e.cursor.Indent() },
		keys.With(keys.Shift, fyne.KeyTab):            func(e *Editor) { e.cursor.Outdent() },
		{Key: fyne.KeyEscape}:                         func(e *Editor) { e.cursor.MoveTo(e.Caret(), false) },
		{Key: fyne.KeyBackspace}:                      remove(cursor.Back),
		{Key: fyne.KeyDelete}:                         remove(cursor.Right),
		keys.With(word, fyne.KeyBackspace):            remove(cursor.WordLeft),
		keys.With(word, fyne.KeyDelete):               remove(cursor.WordRight),
		keys.With(keys.Command, fyne.KeyZ):            func(e *Editor) { e.cursor.Undo() },
		keys.With(keys.Command, fyne.KeyY):            func(e *Editor) { e.cursor.Redo() },
		keys.With(keys.Command|keys.Shift, fyne.KeyZ): func(e *Editor) { e.cursor.Redo() },
		keys.With(keys.Command, fyne.KeyA):            func(e *Editor) { e.cursor.SelectAll() },
		keys.With(keys.Command, fyne.KeyC):            (*Editor).copy,
		keys.With(keys.Command, fyne.KeyX):            (*Editor).cut,
		keys.With(keys.Command, fyne.KeyV):            (*Editor).paste,
	}
}

// TypedRune implements fyne.Focusable.
func (e *Editor) TypedRune(r rune) {
	if e.ReadOnly {
		return
	}
	e.cursor.Type(r)
	e.follow()
}

// Press implements grid.Content.
func (e *Editor) Press(chord keys.Chord) {
	unshifted := keys.With(chord.Modifiers&^keys.Shift, chord.Key)
	switch {
	case e.ReadOnly && movements[unshifted] == nil && chord != keys.With(keys.Command, fyne.KeyC) && chord != keys.With(keys.Command, fyne.KeyA):
		return
	case edits[chord] != nil:
		edits[chord](e)
	case movements[unshifted] != nil:
		movements[unshifted](e, chord != unshifted)
	case unshifted.Modifiers == 0 && edits[unshifted] != nil:
		edits[unshifted](e) // Shift is often still down from the character before.
	default:
		return
	}
	e.follow()
}

// page moves the caret and the view together, keeping one line in sight.
func (e *Editor) page(direction int, extend bool) {
	left, top := e.Offset()
	_, rows := e.Cells()
	lines := direction * max(1, rows-1)
	e.cursor.MoveLines(lines, extend)
	e.ScrollTo(left, top+lines)
}

func (e *Editor) copy() {
	if text := e.cursor.SelectedText(); text != "" {
		fyne.CurrentApp().Clipboard().SetContent(text)
	}
}

func (e *Editor) cut() {
	e.copy()
	e.cursor.Insert("")
}

func (e *Editor) paste() {
	if text := fyne.CurrentApp().Clipboard().Content(); text != "" {
		e.cursor.Insert(text)
	}
}
