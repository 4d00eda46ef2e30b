package editor

import (
	"time"

	"rouen/ide/internal/buffer"
	"rouen/ide/internal/card"
	"rouen/ide/internal/look"
)

// hoverDelay is how long the mouse rests before it asks about what is under it.
const hoverDelay = 400 * time.Millisecond

// A tip is a card about a part of the text. It goes with the next key or click.
type tip struct {
	about   buffer.Range
	rows    func(*look.Palette) []card.Row
	byMouse bool // it also goes when the mouse leaves
}

func (e *Editor) setTip(t tip) {
	e.tip = t
	e.layOutCards()
}

// Say shows a remark at the caret. Code in it stands between backquotes.
func (e *Editor) Say(remark string) {
	e.follow()
	e.setTip(tip{about: buffer.At(e.Caret()).Range(), rows: func(p *look.Palette) []card.Row {
		return []card.Row{{Runs: card.Prose(remark, p.Text)}}
	}})
}

func (e *Editor) hover() {}
