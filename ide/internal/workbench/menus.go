package workbench

import (
	"fyne.io/fyne/v2"

	"rouen/assets"
	"rouen/ide/internal/keys"
	"rouen/ide/internal/look"
)

func (w *Workbench) installFiles() {
	w.addActions(fileMenu,
		action{label: "New", chord: commandKey(fyne.KeyN), do: w.newProgram},
		action{label: "Open…", chord: commandKey(fyne.KeyO), do: w.chooseFile},
		action{label: "Open folder…", chord: shiftedKey(fyne.KeyO), do: w.chooseFolder})
	w.addActions(fileMenu,
		action{label: "Save", chord: commandKey(fyne.KeyS), do: w.onTab(func(t *tab) { w.save(t, nothing) })},
		action{label: "Save as…", chord: shiftedKey(fyne.KeyS), do: w.onTab(func(t *tab) { w.saveAs(t, nothing) })})
	w.addActions(fileMenu,
		action{label: "Close tab", chord: commandKey(fyne.KeyW), do: w.onTab(w.closeTab)},
		action{label: quitLabel, chord: commandKey(fyne.KeyQ), do: w.quit})
}

func (w *Workbench) installEditing() {
	edit := func(label string, shortcut fyne.Shortcut) action {
		return action{label: label, chord: keys.Of(shortcut), do: func() { w.edit(shortcut) }, inField: true}
	}
	w.addActions(editMenu, edit("Undo", &fyne.ShortcutUndo{}), edit("Redo", &fyne.ShortcutRedo{}))
	w.addActions(editMenu,
		edit("Cut", &fyne.ShortcutCut{Clipboard: w.app.Clipboard()}),
		edit("Copy", &fyne.ShortcutCopy{Clipboard: w.app.Clipboard()}),
		edit("Paste", &fyne.ShortcutPaste{Clipboard: w.app.Clipboard()}),
		edit("Select all", &fyne.ShortcutSelectAll{}))
}

func (w *Workbench) installView() {
	appearance := func(label string, a look.Appearance) action {
		return action{label: label, do: func() { w.setAppearance(a) }, checked: func() bool { return w.appearance() == a }}
	}
	w.addActions(viewMenu, action{label: "Command palette…", chord: shiftedKey(fyne.KeyP), do: w.showPalette})
	w.addActions(viewMenu,
		action{label: "Editor", chord: commandKey(fyne.Key1), do: func() { w.focusEditor() }},
		action{label: "Console", chord: commandKey(fyne.Key2), do: w.runner.show},
		action{label: "Next problem", chord: keys.Chord{Key: fyne.KeyF8}, do: w.onTab(w.problems.next)})
	w.addActions(viewMenu,
		action{label: "Next tab", chord: keys.With(keys.Control, fyne.KeyTab), do: func() { w.cycleTabs(1) }},
		action{label: "Previous tab", chord: keys.With(keys.Control|keys.Shift, fyne.KeyTab), do: func() { w.cycleTabs(-1) }})
	w.addActions(viewMenu, appearance("Light", look.Light), appearance("Dark", look.Dark), appearance("As the desktop", look.System))
}

func (w *Workbench) installRunning() {
	w.addActions(runMenu,
		action{label: "Run", chord: keys.Chord{Key: fyne.KeyF5}, do: w.runner.saveAndStart},
		action{label: "Stop", chord: keys.With(keys.Shift, fyne.KeyF5), do: w.runner.stop},
		action{label: "End input", do: w.runner.finishInput})
}

func (w *Workbench) installExamples() {
	var examples []action
	for _, example := range assets.Examples() {
		examples = append(examples, action{label: example.Title, do: func() { w.openUnsaved(example.Name, example.Source) }})
	}
	w.addActions(examplesMenu, examples...)
}
