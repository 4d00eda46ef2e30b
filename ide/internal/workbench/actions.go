package workbench

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"rouen/assets"
	"rouen/ide/internal/keys"
	"rouen/ide/internal/look"
)

// An action is something that the user can ask for. The zero action separates
// others in a menu.
type action struct {
	label   string
	chord   keys.Chord
	do      func()
	checked func() bool
	inField bool // it acts on whatever has the focus, even in a dialog
}

type menu struct {
	label   string
	actions []action
}

const quitLabel = "Quit"

// newMenus lists every action. Menus and keys both come from it.
func (w *Workbench) newMenus() []menu {
	command := func(key fyne.KeyName) keys.Chord { return keys.With(keys.Command, key) }
	shifted := func(key fyne.KeyName) keys.Chord { return keys.With(keys.Command|keys.Shift, key) }
	edit := func(label string, shortcut fyne.Shortcut) action {
		return action{label: label, chord: keys.Of(shortcut), do: func() { w.edit(shortcut) }, inField: true}
	}
	appearance := func(label string, a look.Appearance) action {
		return action{label: label, do: func() { w.setAppearance(a) }, checked: func() bool { return w.appearance() == a }}
	}
	var examples []action
	for _, example := range assets.Examples() {
		examples = append(examples, action{label: example.Title, do: func() { w.openUnsaved(example.Name, example.Source) }})
	}
	return []menu{
		{"File", []action{
			{label: "New", chord: command(fyne.KeyN), do: w.newProgram},
			{label: "Open…", chord: command(fyne.KeyO), do: w.chooseFile},
			{label: "Open folder…", chord: shifted(fyne.KeyO), do: w.chooseFolder},
			{},
			{label: "Save", chord: command(fyne.KeyS), do: w.onTab(func(t *tab) { w.save(t, nothing) })},
			{label: "Save as…", chord: shifted(fyne.KeyS), do: w.onTab(func(t *tab) { w.saveAs(t, nothing) })},
			{},
			{label: "Close tab", chord: command(fyne.KeyW), do: w.onTab(w.closeTab)},
			{label: quitLabel, chord: command(fyne.KeyQ), do: w.quit},
		}},
		{"Edit", []action{
			edit("Undo", &fyne.ShortcutUndo{}),
			edit("Redo", &fyne.ShortcutRedo{}),
			{},
			edit("Cut", &fyne.ShortcutCut{Clipboard: w.app.Clipboard()}),
			edit("Copy", &fyne.ShortcutCopy{Clipboard: w.app.Clipboard()}),
			edit("Paste", &fyne.ShortcutPaste{Clipboard: w.app.Clipboard()}),
			edit("Select all", &fyne.ShortcutSelectAll{}),
		}},
		{"View", []action{
			{label: "Editor", chord: command(fyne.Key1), do: func() { w.focusEditor() }},
			{label: "Console", chord: command(fyne.Key2), do: w.runner.show},
			{label: "Next problem", chord: keys.Chord{Key: fyne.KeyF8}, do: w.onTab(w.problems.next)},
			{},
			{label: "Next tab", chord: keys.With(keys.Control, fyne.KeyTab), do: func() { w.cycleTabs(1) }},
			{label: "Previous tab", chord: keys.With(keys.Control|keys.Shift, fyne.KeyTab), do: func() { w.cycleTabs(-1) }},
			{},
			appearance("Light", look.Light),
			appearance("Dark", look.Dark),
			appearance("As the desktop", look.System),
		}},
		{"Run", []action{
			{label: "Run", chord: keys.Chord{Key: fyne.KeyF5}, do: w.runner.saveAndStart},
			{label: "Stop", chord: keys.With(keys.Shift, fyne.KeyF5), do: w.runner.stop},
			{label: "End input", do: w.runner.finishInput},
		}},
		{"Examples", examples},
	}
}

func nothing() {}

// onTab returns an action on the current tab, which does nothing without one.
func (w *Workbench) onTab(do func(*tab)) func() {
	return func() {
		if t := w.current(); t != nil {
			do(t)
		}
	}
}

func (w *Workbench) mainMenu() *fyne.MainMenu {
	bar := fyne.NewMainMenu()
	for _, m := range w.menus {
		items := make([]*fyne.MenuItem, len(m.actions))
		for i, a := range m.actions {
			items[i] = &fyne.MenuItem{
				Label: a.label, Shortcut: a.chord.Shortcut(), Action: func() { w.perform(a) },
				IsSeparator: a.do == nil, IsQuit: a.label == quitLabel, Checked: a.checked != nil && a.checked(),
			}
		}
		bar.Items = append(bar.Items, fyne.NewMenu(m.label, items...))
	}
	return bar
}

func (w *Workbench) toolbar() fyne.CanvasObject {
	flat := func(label string, icon fyne.Resource, do func()) fyne.CanvasObject {
		b := w.button(label, icon, func() { w.focusEditor(); do() })
		b.Importance = widget.LowImportance
		return b
	}
	return container.NewHBox(
		flat("New", theme.DocumentCreateIcon(), w.newProgram),
		flat("Open", theme.FileTextIcon(), w.chooseFile),
		flat("Open folder", theme.FolderOpenIcon(), w.chooseFolder),
		flat("Save", theme.DocumentSaveIcon(), w.onTab(func(t *tab) { w.save(t, nothing) })),
		flat("Save as", theme.ContentCopyIcon(), w.onTab(func(t *tab) { w.saveAs(t, nothing) })),
		container.NewPadded(widget.NewSeparator()),
		w.runner.startButton, w.runner.stopButton,
	)
}

// perform does a, unless a dialog waits for its answer: Fyne lets the menus'
// keys through to the window behind it.
func (w *Workbench) perform(a action) {
	if console := w.runner.console; keys.Held()&keys.Control != 0 && console.Claims(a.chord) {
		console.Press(a.chord)
	} else if a.inField || w.window.Canvas().Overlays().Top() == nil {
		a.do()
	}
}

// shortcut performs the action bound to chord, and reports whether there is
// one. Fyne gives a key without Ctrl to the focused widget alone, so each
// widget that takes the focus asks here first.
func (w *Workbench) shortcut(chord keys.Chord) bool {
	if w.runner.console.Claims(chord) {
		return false
	}
	for _, m := range w.menus {
		for _, a := range m.actions {
			if a.chord == chord && chord.Key != "" && !a.inField {
				w.perform(a)
				return true
			}
		}
	}
	return false
}

// edit hands an action of the Edit menu to the text that has the focus.
func (w *Workbench) edit(shortcut fyne.Shortcut) {
	if focused, ok := w.window.Canvas().Focused().(fyne.Shortcutable); ok {
		focused.TypedShortcut(shortcut)
	} else if w.focusEditor() {
		w.current().editor.TypedShortcut(shortcut)
	}
}

// A button also answers to Enter, and passes on the keys that are not for it.
type button struct {
	widget.Button
	otherKey func(keys.Chord) bool
}

func newButton(label string, icon fyne.Resource, do func(), otherKey func(keys.Chord) bool) *button {
	b := &button{otherKey: otherKey}
	b.Text, b.Icon, b.OnTapped = label, icon, do
	b.ExtendBaseWidget(b)
	return b
}

func (w *Workbench) button(label string, icon fyne.Resource, do func()) *button {
	return newButton(label, icon, do, w.shortcut)
}

func (b *button) TypedKey(event *fyne.KeyEvent) {
	if chord := keys.Typed(event); chord.Key == fyne.KeyReturn {
		b.Tapped(nil)
	} else if !b.otherKey(chord) {
		b.Button.TypedKey(event)
	}
}
