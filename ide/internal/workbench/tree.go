package workbench

import (
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"rouen/ide/internal/keys"
	"rouen/ide/internal/project"
)

// A projectTree shows the open folder. A node's id is its path; the root's is empty.
type projectTree struct {
	widget.Tree
	workbench *Workbench
	project   *project.Project // nil while no folder is open
	pointing  bool             // the selection is being set, not chosen

	panel      fyne.CanvasObject
	heading    *widget.Label
	invitation fyne.CanvasObject
}

func newProjectTree(w *Workbench) *projectTree {
	t := &projectTree{workbench: w}
	t.ChildUIDs, t.IsBranch = t.children, t.isFolder
	t.CreateNode = func(bool) fyne.CanvasObject { return newIconRow() }
	t.UpdateNode, t.OnSelected = t.describe, t.chosen
	t.HideSeparators = true
	t.ExtendBaseWidget(t)

	t.heading = &widget.Label{Text: "No folder", TextStyle: fyne.TextStyle{Bold: true}, Truncation: fyne.TextTruncateEllipsis}
	hint := muted("Open a folder to see its files here.")
	hint.Wrapping = fyne.TextWrapWord
	t.invitation = container.NewVBox(hint, container.NewPadded(w.button("Open folder…", theme.FolderOpenIcon(), w.chooseFolder)))
	t.panel = container.NewBorder(t.heading, nil, nil, nil, container.NewStack(t, t.invitation))
	t.Hide()
	return t
}

func (t *projectTree) show(p *project.Project) {
	t.project = p
	t.heading.SetText(filepath.Base(p.Root()))
	t.invitation.Hide()
	t.CloseAllBranches()
	t.Show()
	t.ScrollToTop()
	t.reload()
}

// reload shows what is on the disk now.
func (t *projectTree) reload() {
	if t.project != nil {
		t.project.Reload()
		t.Refresh()
		t.point(t.workbench.current())
	}
}

// point selects the file of a tab, which may be nil.
func (t *projectTree) point(at *tab) {
	t.UnselectAll()
	if t.project != nil && at != nil && at.document.Path() != "" {
		t.pointing = true
		t.Select(at.document.Path())
		t.pointing = false
	}
}

func (t *projectTree) children(id widget.TreeNodeID) []widget.TreeNodeID {
	switch {
	case t.project == nil:
		return nil
	case id == "":
		return t.project.Children(t.project.Root())
	default:
		return t.project.Children(id)
	}
}

func (t *projectTree) isFolder(id widget.TreeNodeID) bool {
	return id == "" || t.project != nil && t.project.IsFolder(id)
}

func (t *projectTree) describe(path widget.TreeNodeID, folder bool, node fyne.CanvasObject) {
	var icon fyne.Resource
	switch {
	case folder:
		icon = theme.NewColoredResource(theme.FolderIcon(), theme.ColorNamePlaceHolder)
	case project.IsSource(path):
		icon = theme.NewPrimaryThemedResource(theme.FileTextIcon())
	default:
		icon = theme.NewDisabledResource(theme.FileIcon())
	}
	if row, ok := node.(*iconRow); ok {
		row.set(icon, coloured(filepath.Base(path), theme.ColorNameForeground))
	}
}

func (t *projectTree) chosen(path widget.TreeNodeID) {
	w := t.workbench
	switch {
	case t.pointing:
	case t.isFolder(path):
		t.Unselect(path)
		t.ToggleBranch(path)
	case w.open(path) == nil:
		t.point(w.current())
	default:
		w.post(func() { w.focusEditor() }) // After the tree has taken the focus for the click.
	}
}

func (t *projectTree) TypedKey(event *fyne.KeyEvent) {
	if !t.workbench.shortcut(keys.Typed(event)) {
		t.Tree.TypedKey(event)
	}
}

// An iconRow is a line of the tree or of the problems: an icon, and text that
// is cut short if it must be.
type iconRow struct {
	widget.BaseWidget
	icon *widget.Icon
	text *widget.RichText
}

func newIconRow() *iconRow {
	r := &iconRow{icon: widget.NewIcon(nil), text: widget.NewRichTextWithText(" ")}
	r.text.Truncation = fyne.TextTruncateEllipsis
	r.ExtendBaseWidget(r)
	return r
}

func (r *iconRow) set(icon fyne.Resource, text ...widget.RichTextSegment) {
	r.icon.SetResource(icon)
	r.text.Segments = text
	r.text.Refresh()
}

func (r *iconRow) CreateRenderer() fyne.WidgetRenderer {
	const tighten = -3
	text := container.New(layout.NewCustomPaddedLayout(tighten, tighten, tighten, 0), r.text)
	return widget.NewSimpleRenderer(container.NewBorder(nil, nil, r.icon, nil, text))
}
