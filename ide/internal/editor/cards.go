package editor

import (
	"slices"

	"fyne.io/fyne/v2"

	"rouen/ide/internal/buffer"
	"rouen/ide/internal/card"
	"rouen/ide/internal/look"
)

const (
	// cardEdge is the least room between a card and the editor's edge.
	cardEdge = 4
	// A card of text is at most this many times as wide as its font is large, and has at most so many rows.
	cardWidth, cardRows = 44, 14
)

// cards float over the text.
type cards struct{ tip, hint, list, docs *card.Card }

// CreateRenderer implements fyne.Widget.
func (e *Editor) CreateRenderer() fyne.WidgetRenderer { return &renderer{e.View.CreateRenderer(), e} }

type renderer struct {
	fyne.WidgetRenderer
	editor *Editor
}

func (r *renderer) Objects() []fyne.CanvasObject {
	c := r.editor.cards
	return append(r.WidgetRenderer.Objects(), c.hint, c.list, c.docs, c.tip)
}

func (r *renderer) Layout(size fyne.Size) {
	r.WidgetRenderer.Layout(size)
	r.editor.layOutCards()
}

func (r *renderer) Refresh() {
	r.WidgetRenderer.Refresh()
	r.editor.layOutCards()
}

func (e *Editor) layOutCards() {
	var rows []card.Row
	if e.tip.rows != nil {
		rows = e.tip.rows(look.Current())
	}
	e.float(e.cards.tip, rows, e.tip.about.Start, false)
}

func (e *Editor) cardFont() card.Font { return card.Font(max(10, e.TextSize()-2)) }

// slot returns where on the screen the cell of p is, and whether its line is in view.
func (e *Editor) slot(p buffer.Position) (x, top, bottom float32, visible bool) {
	p = e.text.Clamp(p)
	column := e.gutter() + e.text.Column(p)
	at, below := e.PositionOf(column, p.Line), e.PositionOf(column, p.Line+1)
	return at.X, at.Y, below.Y, at.Y >= 0 && at.Y < e.Size().Height
}

// float shows paragraphs in a card above or below a line, or on the other side if only that has room.
func (e *Editor) float(c *card.Card, paragraphs []card.Row, at buffer.Position, above bool) {
	font := e.cardFont()
	if len(paragraphs) == 0 {
		c.Set(nil, font, 0)
		return
	}
	x, top, bottom, visible := e.slot(at)
	rows := e.wrap(paragraphs, min(cardWidth*float32(font), e.Size().Width-2*cardEdge))
	over, under := font.Rows(top-cardEdge), font.Rows(e.Size().Height-bottom-cardEdge)
	if wanted := min(len(rows), cardRows); above && over < wanted || !above && under < wanted {
		above = over > under
	}
	room := under
	if above {
		room = over
	}
	if !visible {
		room = 0
	}
	if c.Set(shorten(rows, room), font, 0); above {
		bottom = top - c.Size().Height - 1
	}
	c.Move(fyne.NewPos(e.fit(x-card.Side, c.Size().Width), bottom))
}

// fit moves something of a width sideways until it is inside the editor.
func (e *Editor) fit(x, width float32) float32 {
	return max(cardEdge, min(x, e.Size().Width-cardEdge-width))
}

func (e *Editor) wrap(paragraphs []card.Row, width float32) (rows []card.Row) {
	for _, paragraph := range paragraphs {
		if len(rows) > cardRows {
			break
		}
		for _, row := range e.cardFont().Wrap(paragraph.Runs, width-2*card.Side) {
			row.Do = paragraph.Do
			rows = append(rows, row)
		}
	}
	return rows
}

// shorten cuts rows to the room that there is, and shows that it did.
func shorten(rows []card.Row, room int) []card.Row {
	switch room = min(room, cardRows); {
	case len(rows) <= room:
		return rows
	case room < 3:
		return rows[:room]
	}
	return append(slices.Clip(rows[:room-1]), card.Row{Runs: []card.Run{{Text: "…", Ink: look.Current().Muted}}})
}
