package workbench

import (
	"fmt"
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"rouen/compiler"
	"rouen/ide/internal/check"
	"rouen/ide/internal/keys"
)

// A problemList lists what the compiler says about the current tab.
type problemList struct {
	widget.List
	workbench *Workbench
	problems  []check.Problem
	item      *container.TabItem
	none      fyne.CanvasObject
}

func newProblemList(w *Workbench) *problemList {
	l := &problemList{workbench: w, none: muted("No problems found.")}
	l.Length = func() int { return len(l.problems) }
	l.CreateItem = func() fyne.CanvasObject { return newIconRow() }
	l.UpdateItem = l.describe
	l.OnSelected = func(i widget.ListItemID) {
		l.UnselectAll() // So that it can be clicked again.
		l.jump(l.problems[i])
	}
	l.HideSeparators = true
	l.ExtendBaseWidget(l)
	inset := container.New(layout.NewCustomPaddedLayout(4, 0, 8, 0), l, l.none)
	l.item = container.NewTabItem("Problems", container.NewStack(newPage(), inset))
	return l
}

// list shows the problems of a tab, which may be nil.
func (l *problemList) list(t *tab) {
	l.problems = nil
	if t != nil {
		l.problems = t.checker.Problems()
	}
	label := "Problems"
	if len(l.problems) > 0 {
		label = fmt.Sprintf("Problems (%d)", len(l.problems))
	}
	if label != l.item.Text {
		l.item.Text = label
		l.workbench.panels.Refresh()
	}
	setVisible(l.none, len(l.problems) == 0)
	l.Refresh()
}

func (l *problemList) describe(i widget.ListItemID, item fyne.CanvasObject) {
	p := l.problems[i]
	place := fmt.Sprintf("Line %d", p.Line)
	if p.Elsewhere {
		place = fmt.Sprintf("%s, line %d", filepath.Base(p.File), p.Line)
	}
	if row, ok := item.(*iconRow); ok {
		row.set(problemIcon(p),
			coloured(place+"   ", theme.ColorNamePlaceHolder),
			coloured(p.Message, theme.ColorNameForeground),
			coloured("   "+p.Hint, theme.ColorNamePlaceHolder))
	}
}

func problemIcon(p check.Problem) fyne.Resource {
	if p.Severity == compiler.Error {
		return theme.NewErrorThemedResource(theme.ErrorIcon())
	}
	return theme.NewWarningThemedResource(theme.WarningIcon())
}

// jump puts the caret at a problem of the current tab.
func (l *problemList) jump(p check.Problem) {
	w := l.workbench
	t, at := w.current(), p.Range.Start
	if p.Elsewhere {
		if t = w.open(p.File); t == nil {
			return
		}
		at = t.document.Text.Locate(p.Line, p.Column)
	}
	t.editor.GoTo(at)
	w.focusEditor()
}

// next shows the list and jumps to the first problem after the caret, or else
// to the first of all.
func (l *problemList) next(t *tab) {
	l.workbench.panels.Select(l.item)
	if len(l.problems) > 0 {
		i := slices.IndexFunc(l.problems, func(p check.Problem) bool { return t.editor.Caret().Before(p.Range.Start) })
		l.jump(l.problems[max(i, 0)])
	}
}

func (l *problemList) TypedKey(event *fyne.KeyEvent) {
	if !l.workbench.shortcut(keys.Typed(event)) {
		l.List.TypedKey(event)
	}
}
