package workbench

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2/container"

	"rouen/ide/internal/buffer"
	"rouen/ide/internal/check"
	"rouen/ide/internal/document"
	"rouen/ide/internal/editor"
	"rouen/ide/internal/project"
)

const newProgramText = `program untitled(input, output);
begin
  writeln('Hello, world')
end.
`

// A tab is an open document with its editor.
type tab struct {
	document *document.Document
	editor   *editor.Editor
	checker  *check.Checker
	item     *container.TabItem
}

// current returns the tab in front, or nil.
func (w *Workbench) current() *tab { return w.tabOf(w.tabBar.Selected()) }

func (w *Workbench) tabOf(item *container.TabItem) *tab {
	return w.findTab(func(t *tab) bool { return t.item == item })
}

func (w *Workbench) findTab(matches func(*tab) bool) *tab {
	if i := slices.IndexFunc(w.tabs, matches); i >= 0 {
		return w.tabs[i]
	}
	return nil
}

func (w *Workbench) addTab(d *document.Document) *tab {
	t := &tab{document: d, editor: editor.New(d.Text)}
	t.editor.Plain = !project.IsSource(d.Name())
	t.editor.Shortcut, t.editor.Changed = w.shortcut, w.update
	w.startChecking(t)
	t.item = container.NewTabItem(d.Name(), t.editor)
	w.tabs = append(w.tabs, t)
	w.tabBar.Append(t.item)
	w.on.added.tell(t)
	w.selectTab(t)
	return t
}

func (w *Workbench) newProgram() {
	name := "untitled.pas"
	for n := 2; w.findTab(func(t *tab) bool { return t.document.Name() == name }) != nil; n++ {
		name = fmt.Sprintf("untitled%d.pas", n)
	}
	t := w.addTab(document.New(name, newProgramText))
	t.editor.GoTo(buffer.Position{Line: 2, Offset: len(t.document.Text.Line(2))})
}

func (w *Workbench) openUnsaved(name, text string) { w.addTab(document.New(name, text)) }

func (w *Workbench) selectTab(t *tab) {
	w.tabBar.Select(t.item)
	w.tabSelected()
}

func (w *Workbench) cycleTabs(step int) {
	if n := len(w.tabs); n > 0 {
		w.selectTab(w.tabs[(w.tabBar.SelectedIndex()+step+n)%n])
	}
}

func (w *Workbench) tabSelected() {
	w.update()
	w.problems.list(w.current())
	w.tree.point(w.current())
	w.on.selected.tell(w.current())
	w.focusEditor()
}

// focusEditor directs the keyboard to the current editor, if there is one and
// no dialog covers it.
func (w *Workbench) focusEditor() bool {
	t := w.current()
	if t == nil || w.window.Canvas().Overlays().Top() != nil {
		return false
	}
	w.window.Canvas().Focus(t.editor)
	return true
}

// relabel shows on a tab its name and whether it has unsaved changes.
func (w *Workbench) relabel(t *tab) {
	label := t.document.Name()
	if t.document.Modified() {
		label += " •"
	}
	if label != t.item.Text {
		t.item.Text = label
		w.tabBar.Refresh()
	}
}

func (w *Workbench) closeTab(t *tab) {
	w.settle(t, func() {
		front := w.current()
		t.checker.Close()
		w.tabs = slices.DeleteFunc(w.tabs, func(other *tab) bool { return other == t })
		w.window.Canvas().Unfocus()
		w.tabBar.Remove(t.item)
		if front != t {
			w.tabBar.Select(front.item)
		}
		w.on.closed.tell(t)
		w.tabSelected()
	})
}

// quit closes the window once every tab is settled.
func (w *Workbench) quit() {
	if w.window.Canvas().Overlays().Top() == nil {
		w.eachTab(w.tabs, w.settle, w.window.Close)
	}
}

// eachTab takes the tabs through a step that may wait for the user, who can
// end the round by cancelling.
func (w *Workbench) eachTab(tabs []*tab, step func(t *tab, then func()), then func()) {
	if len(tabs) == 0 {
		then()
		return
	}
	step(tabs[0], func() { w.eachTab(tabs[1:], step, then) })
}
