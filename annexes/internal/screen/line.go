package screen

import (
	"bytes"
	"slices"
	"unicode"

	"github.com/rivo/uniseg"

	"rouen/annexes/internal/events"
)

// Line is a line of input that is being typed at the cursor of a pen.
type Line struct {
	pen       *Pen
	text      []byte
	caret     int // an offset in text
	overwrite bool

	// The rows of these are counted as if the buffer had never scrolled.
	start point
	drawn []point // the cells that the last Draw filled
}

// Edit starts a line at the cursor.
func (p *Pen) Edit() *Line {
	x, y := p.settle()
	return &Line{pen: p, start: point{x, add(y, p.screen.risen[p.updated])}}
}

// Empty reports whether nothing has been typed.
func (l *Line) Empty() bool { return len(l.text) == 0 }

// Apply carries out a key. The screen shows that after Draw.
func (l *Line) Apply(key events.Event) {
	switch key.Code {
	case events.Char:
		if c := byte(key.Number); c >= ' ' && c != unicode.MaxASCII {
			l.insert(c)
		}
	case events.Tab:
		l.insert('\t')
	case events.Left:
		l.caret = l.before()
	case events.Right:
		l.caret = l.after()
	case events.WordLeft:
		l.caret = bytes.LastIndexAny(bytes.TrimRight(l.text[:l.caret], " \t"), " \t") + 1
	case events.WordRight:
		rest := bytes.TrimLeftFunc(l.text[l.caret:], func(r rune) bool { return r != ' ' && r != '\t' })
		l.caret = len(l.text) - len(bytes.TrimLeft(rest, " \t"))
	case events.LineHome, events.ScreenHome, events.DocumentHome:
		l.caret = 0
	case events.LineEnd, events.ScreenEnd, events.DocumentEnd:
		l.caret = len(l.text)
	case events.DeleteBackward:
		l.remove(l.before(), l.caret)
	case events.DeleteForward:
		l.remove(l.caret, l.after())
	case events.DeleteLine, events.Cancel:
		l.remove(0, len(l.text))
	case events.InsertToggle:
		l.overwrite = !l.overwrite
	}
}

func (l *Line) insert(c byte) {
	if continuation := c&0xc0 == 0x80; l.overwrite && !continuation {
		l.remove(l.caret, l.after())
	}
	l.text = slices.Insert(l.text, l.caret, c)
	l.caret++
}

func (l *Line) remove(from, to int) { l.text, l.caret = slices.Delete(l.text, from, to), from }

// before returns the offset of the character before the caret.
func (l *Line) before() int {
	var character []byte
	for rest, state := l.text[:l.caret], -1; len(rest) > 0; {
		character, rest, _, state = uniseg.FirstGraphemeCluster(rest, state)
	}
	return l.caret - len(character)
}

// after returns the offset that follows the character at the caret.
func (l *Line) after() int {
	character, _, _, _ := uniseg.FirstGraphemeCluster(l.text[l.caret:], -1)
	return l.caret + len(character)
}

// Draw shows the line, with the cursor at the caret. In automatic mode the line wraps, and the
// buffer scrolls to keep as much of it in view as the caret allows.
func (l *Line) Draw() {
	p := l.pen
	places, cells, caret, end := l.layOut()
	onBuffer := func(at point) point { return point{at.x, add(at.y, -p.screen.risen[p.updated])} }
	if _, height := p.screen.Size(); p.auto {
		for {
			by := min(max(onBuffer(end).y-height, 0), onBuffer(caret).y-1)
			if by == 0 {
				break
			}
			p.Scroll(0, by)
		}
	}
	for _, at := range l.drawn {
		p.draw(onBuffer(at), Blank(p.Style.Back))
	}
	for i, at := range places {
		p.draw(onBuffer(at), cells[i])
	}
	l.drawn = places
	p.MoveTo(onBuffer(caret).x, onBuffer(caret).y)
}

// layOut returns the cells of the line and their places, and the places of the caret and the end.
func (l *Line) layOut() (places []point, cells []Cell, caret, end point) {
	p := l.pen
	width, _ := p.screen.Size()
	end = l.start
	wrap := func(room int) {
		if p.auto && end.x > 1 && end.x+room-1 > width {
			end = point{1, end.y + 1}
		}
	}
	for offset, characters := 0, uniseg.NewGraphemes(string(l.text)); characters.Next(); {
		c, visible := cellOf(characters.Str(), p.Style)
		wrap(max(int(c.Width), 1))
		next := end.x
		if c.Text == "\t" {
			next = max(p.tabFrom(end.x), add(end.x, 1))
		} else if visible {
			places, cells, next = append(places, end), append(cells, c), add(end.x, int(c.Width))
		}
		if offset <= l.caret {
			caret = end
		}
		end.x, offset = next, offset+len(characters.Str())
	}
	if wrap(1); l.caret == len(l.text) {
		caret = end
	}
	return places, cells, caret, end
}

// Finish draws the line for the last time, moves to the start of the next, and returns its text.
func (l *Line) Finish() []byte {
	l.caret = len(l.text)
	l.Draw()
	if l.Empty() || l.pen.at().x != 1 {
		l.pen.newLine()
	}
	return l.text
}
