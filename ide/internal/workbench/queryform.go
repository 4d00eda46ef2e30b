package workbench

import (
	"regexp"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"rouen/ide/internal/keys"
	"rouen/ide/internal/search"
)

// A queryForm is a text to look for, the ways to match it, and a remark on the outcome.
type queryForm struct {
	workbench           *Workbench
	text                *entry
	exact, word, regexp *widget.Check
	outcome             *widget.Label
	pattern             *search.Pattern // nil if the text is empty or faulty
}

func newQueryForm(w *Workbench, hint string, takes func(keys.Chord) bool, changed func()) *queryForm {
	f := &queryForm{workbench: w, text: newEntry(hint, takes), outcome: &widget.Label{Truncation: fyne.TextTruncateEllipsis}}
	f.text.OnChanged = func(text string) {
		var err error
		f.pattern, err = search.Query{Text: text, Case: f.exact.Checked, Word: f.word.Checked, Regexp: f.regexp.Checked}.Compile()
		if err != nil {
			f.say(err.Error(), widget.DangerImportance)
		} else if f.pattern == nil {
			f.say("", widget.MediumImportance)
		}
		changed()
	}
	option := func(label string) *widget.Check {
		return widget.NewCheck(label, func(bool) {
			f.text.OnChanged(f.text.Text)
			w.post(func() { w.window.Canvas().Focus(f.text) }) // After the box has taken the focus for the click.
		})
	}
	f.exact, f.word, f.regexp = option("Case"), option("Whole words"), option("Regex")
	return f
}

func (f *queryForm) say(text string, importance widget.Importance) {
	if f.outcome.Text != text {
		f.outcome.Importance = importance
		f.outcome.SetText(text)
	}
}

// begin gives the form the keyboard, with the text that is selected in a tab, which may be nil.
func (f *queryForm) begin(t *tab) {
	if t != nil {
		r := t.editor.Selection()
		line := t.document.Text.Line(r.Start.Line)
		if !r.Empty() && r.Start.Line == r.End.Line && !slices.Contains(f.pattern.In(r.Start.Line, line), r) {
			text := t.document.Text.Slice(r)
			if f.regexp.Checked {
				text = regexp.QuoteMeta(text)
			}
			f.text.SetText(text)
		}
	}
	f.workbench.window.Canvas().Focus(f.text)
	f.text.TypedShortcut(&fyne.ShortcutSelectAll{})
}
