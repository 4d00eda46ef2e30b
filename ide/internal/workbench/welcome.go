package workbench

import (
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"rouen/assets"
)

func (w *Workbench) installExamples() {
	var topics []action
	for _, topic := range assets.Topics() {
		var examples []action
		for _, example := range topic.Examples {
			examples = append(examples, action{label: example.Title, do: func() { w.openUnsaved(example.Name, example.Source) }})
		}
		topics = append(topics, action{label: topic.Title, inner: examples})
	}
	w.addActions(examplesMenu, topics...)
}

// showWelcome brings the welcome page to the front, in a tab that has no document.
func (w *Workbench) showWelcome() {
	if !slices.Contains(w.tabBar.Items, w.welcome) {
		w.welcome = container.NewTabItem("Welcome", w.welcomePage())
		w.tabBar.Append(w.welcome)
	}
	w.selectItem(w.welcome)
}

func (w *Workbench) welcomePage() fyne.CanvasObject {
	first := w.button("Write a new program", theme.DocumentCreateIcon(), w.newProgram)
	first.Importance = widget.HighImportance
	hint, shelves := muted("Or click an example to run it. It is a copy, so change what you like."), &shelves{}
	hint.Wrapping = fyne.TextWrapWord
	start := container.New(shelves, first,
		w.button("Open a file…", theme.FileTextIcon(), w.chooseFile),
		w.button("Learn Pascal", theme.HelpIcon(), func() { w.help.follow("language/first-program.md") }))
	head := container.NewVBox(
		&widget.Label{Text: "Welcome to Rouen", SizeName: theme.SizeNameHeadingText, TextStyle: fyne.TextStyle{Bold: true}},
		container.New(layout.NewCustomPaddedLayout(0, 0, 7, 0), start), hint)

	var groups []fyne.CanvasObject
	group := func(title string, rows []fyne.CanvasObject) {
		if rows != nil {
			heading := &widget.Label{Text: title, TextStyle: fyne.TextStyle{Bold: true}, Importance: widget.HighImportance}
			groups = append(groups, container.New(layout.NewCustomPaddedVBoxLayout(-2), append([]fyne.CanvasObject{heading}, rows...)...))
		}
	}
	row := func(label string, icon fyne.Resource, do func()) fyne.CanvasObject {
		b := w.flatButton(label, icon, do)
		b.Alignment = widget.ButtonAlignLeading
		return b
	}
	for _, topic := range assets.Topics() {
		var rows []fyne.CanvasObject
		for _, example := range topic.Examples {
			name, _, _ := strings.Cut(example.Title, ":")
			rows = append(rows, row(name, theme.NewSuccessThemedResource(theme.MediaPlayIcon()), func() {
				w.openUnsaved(example.Name, example.Source)
				w.runner.saveAndStart()
			}))
		}
		group(topic.Title, rows)
	}
	var templates, folders []fyne.CanvasObject
	for _, a := range w.templateActions() {
		templates = append(templates, row(a.label, theme.ContentAddIcon(), a.do))
	}
	recent := w.session.recent()
	for _, folder := range recent[:min(len(recent), 4)] {
		folders = append(folders, row(shorten(filepath.Base(folder), 22), theme.FolderIcon(), func() { w.openFolder(folder) }))
	}
	group("Start from a template", templates)
	group("Recent folders", folders)

	const inset = 20
	content := container.NewVBox(head, container.New(shelves, groups...))
	scroll := container.NewVScroll(container.New(layout.NewCustomPaddedLayout(10, 10, inset, inset), content))
	return container.New(widthFirst(func(width float32) {
		shelves.width = width - 2*inset
		hint.Resize(fyne.NewSize(shelves.width, hint.Size().Height))
	}), newPage(), scroll)
}

// shorten cuts a text to so many characters.
func shorten(text string, most int) string {
	if letters := []rune(text); len(letters) > most {
		return string(letters[:most-1]) + "…"
	}
	return text
}

// shelves lays objects out in rows, as many to a row as fit in width.
type shelves struct{ width float32 }

func (s *shelves) Layout(objects []fyne.CanvasObject, _ fyne.Size) {
	s.arrange(objects, func(object fyne.CanvasObject, at fyne.Position, size fyne.Size) {
		object.Move(at)
		object.Resize(size)
	})
}

func (s *shelves) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return fyne.NewSize(0, s.arrange(objects, func(fyne.CanvasObject, fyne.Position, fyne.Size) {}))
}

func (s *shelves) arrange(objects []fyne.CanvasObject, put func(fyne.CanvasObject, fyne.Position, fyne.Size)) (y float32) {
	const gap = 8
	var widest float32
	for _, object := range objects {
		widest = max(widest, object.MinSize().Width)
	}
	columns := max(1, int(s.width/(widest+gap)))
	pitch := min(s.width/float32(columns), widest*1.5)
	for row := range slices.Chunk(objects, columns) {
		var tallest float32
		for i, object := range row {
			height := object.MinSize().Height
			put(object, fyne.NewPos(float32(i)*pitch, y), fyne.NewSize(pitch-gap, height))
			tallest = max(tallest, height)
		}
		y += tallest + gap
	}
	return y
}

// widthFirst stacks objects whose height depends on their width, which it tells first.
type widthFirst func(width float32)

func (tell widthFirst) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	tell(size.Width)
	layout.NewStackLayout().Layout(objects, size)
}

func (widthFirst) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.NewSize(240, 72) }
