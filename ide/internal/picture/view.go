package picture

import (
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"
)

// A View shows the memory of a program. It scrolls by itself, and is used on Fyne's goroutine.
type View struct {
	widget.BaseWidget
	text *widget.Label
}

// New returns an empty view.
func New() *View {
	v := &View{text: widget.NewLabelWithStyle("", fyne.TextAlignLeading, fyne.TextStyle{Monospace: true})}
	v.ExtendBaseWidget(v)
	return v
}

// Display shows the memory at a stop. Call it for each stop of a run with no Clear between,
// so that boxes keep their places.
func (v *View) Display(m Memory) {
	var text strings.Builder
	for _, scope := range slices.Concat(m.Frames, m.Modules) {
		fmt.Fprintln(&text, scope.Name)
		for _, c := range scope.Variables {
			fmt.Fprintf(&text, "  %s = %s\n", c.Name, c.Value)
		}
	}
	for _, r := range m.Records {
		fmt.Fprintf(&text, "#%s %s\n", r.ID, r.Value)
	}
	v.text.SetText(text.String())
}

// Clear empties the view and forgets the run.
func (v *View) Clear() { v.text.SetText("") }

// CreateRenderer implements fyne.Widget.
func (v *View) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(container.NewScroll(v.text))
}
