// Package workbench is the IDE's window. It lays out the project tree, the
// editors, the console and the problems, and joins them to the models.
//
// Everything here runs on Fyne's goroutine; other goroutines reach it by post.
package workbench

import (
	"os"
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"rouen/ide/internal/keys"
	"rouen/ide/internal/look"
	"rouen/ide/internal/run"
)

const appearanceKey = "appearance"

// A Workbench is the IDE's one window.
type Workbench struct {
	app    fyne.App
	window fyne.Window
	post   func(func())

	menus map[menuName][][]action
	bound map[keys.Chord]action
	on    tabEvents
	code  coding

	sidePanels    *container.AppTabs
	editors, bars *fyne.Container
	tree          *projectTree
	tabs          []*tab
	tabBar        *container.DocTabs
	noTabs        fyne.CanvasObject
	panels        *container.AppTabs
	split         *container.Split // the editors over the panels
	problems      *problemList
	runner        *runner
	status        *statusBar
	dismiss       func() // closes the latest dialog, if it is still in front
}

// New builds the window. post must run a function on Fyne's goroutine.
func New(app fyne.App, launcher *run.Launcher, post func(func())) *Workbench {
	w := &Workbench{app: app, window: app.NewWindow("Rouen"), post: post, status: newStatusBar()}
	app.Settings().SetTheme(look.Theme(w.appearance()))
	w.tree, w.problems, w.runner = newProjectTree(w), newProblemList(w), newRunner(w, launcher)
	w.menus = map[menuName][][]action{}
	content := w.layOut()
	w.install()
	w.window.SetPadded(false)
	w.showMenus()
	w.window.SetContent(content)
	w.window.Resize(fyne.NewSize(1100, 700))
	w.window.SetMaster()
	w.window.SetCloseIntercept(w.quit)

	// After a click on something that takes no keys, they still go somewhere.
	w.window.Canvas().SetOnTypedKey(func(event *fyne.KeyEvent) {
		switch {
		case event.Name == fyne.KeyEscape && w.dismiss != nil:
			w.dismiss()
		case !w.shortcut(keys.Typed(event)) && w.focusEditor():
			w.current().editor.TypedKey(event)
		}
	})
	app.Lifecycle().SetOnEnteredForeground(w.tree.reload)
	w.update()
	return w
}

func (w *Workbench) layOut() fyne.CanvasObject {
	w.tabBar = container.NewDocTabs()
	w.tabBar.OnSelected = func(*container.TabItem) { w.tabSelected() }
	w.tabBar.CloseIntercept = func(item *container.TabItem) { w.closeTab(w.tabOf(item)) }
	w.noTabs = container.NewCenter(container.NewVBox(
		muted("No file is open."),
		w.button("New program", theme.DocumentCreateIcon(), w.newProgram),
		w.button("Open a file…", theme.FolderOpenIcon(), w.chooseFile),
	))
	w.panels = container.NewAppTabs(w.runner.item, w.problems.item)
	panelButtons := container.NewVBox(container.NewHBox(layout.NewSpacer(), w.runner.endInput))

	w.sidePanels = container.NewAppTabs(container.NewTabItem("Files", w.tree.panel))
	w.bars = container.NewVBox()
	w.editors = container.NewBorder(nil, w.bars, nil, nil, w.tabBar, w.noTabs)
	w.split = container.NewVSplit(w.editors, container.NewStack(w.panels, panelButtons))
	w.split.Offset = 0.66
	body := container.NewHSplit(w.sidePanels, w.split)
	body.Offset = 0.18
	top := container.NewVBox(container.New(layout.NewCustomPaddedLayout(8, 2, 6, 6), w.toolbar()), widget.NewSeparator())
	return container.NewBorder(top, w.status.panel, nil, nil, body)
}

// Show shows the window with a file or a folder open, or with a new program if
// path is empty.
func (w *Workbench) Show(path string) {
	w.window.Show()
	switch info, err := os.Stat(path); {
	case path == "":
		w.newProgram()
	case err == nil && info.IsDir():
		w.openFolder(path)
	default:
		w.openFolder(filepath.Dir(path))
		w.open(path)
	}
}

// Close ends a program that still runs, and removes temporary files.
func (w *Workbench) Close() error {
	for _, t := range w.tabs {
		t.checker.Close()
	}
	w.runner.stop()
	return w.runner.launcher.Close()
}

// update brings everything that describes the current tab in line with it.
func (w *Workbench) update() {
	t, title := w.current(), "Rouen"
	if t != nil {
		w.relabel(t)
		title = t.item.Text + " – Rouen"
	}
	if title != w.window.Title() {
		w.window.SetTitle(title)
	}
	setVisible(w.tabBar, t != nil)
	setVisible(w.noTabs, t == nil)
	setEnabled(w.runner.startButton, t != nil)
	w.status.describe(t)
}

func (w *Workbench) appearance() look.Appearance {
	return look.Appearance(w.app.Preferences().String(appearanceKey))
}

func (w *Workbench) setAppearance(a look.Appearance) {
	w.app.Preferences().SetString(appearanceKey, string(a))
	w.app.Settings().SetTheme(look.Theme(a))
	w.showMenus()
}

func setVisible(object fyne.CanvasObject, visible bool) {
	switch {
	case visible == object.Visible():
	case visible:
		object.Show()
	default:
		object.Hide()
	}
}

func setEnabled(control fyne.Disableable, enabled bool) {
	switch {
	case enabled != control.Disabled():
	case enabled:
		control.Enable()
	default:
		control.Disable()
	}
}

func muted(text string) *widget.RichText {
	return widget.NewRichText(coloured(text, theme.ColorNamePlaceHolder))
}

func coloured(text string, name fyne.ThemeColorName) *widget.TextSegment {
	return &widget.TextSegment{Text: text, Style: widget.RichTextStyle{ColorName: name, Inline: true}}
}

// A page is a backdrop in the colour that the editor and the console have.
type page struct {
	widget.BaseWidget
	backdrop canvas.Rectangle
}

func newPage() *page {
	p := &page{}
	p.ExtendBaseWidget(p)
	return p
}

func (p *page) CreateRenderer() fyne.WidgetRenderer {
	p.backdrop.FillColor = look.Current().Page
	return widget.NewSimpleRenderer(&p.backdrop)
}

func (p *page) Refresh() {
	p.backdrop.FillColor = look.Current().Page
	p.BaseWidget.Refresh()
}
