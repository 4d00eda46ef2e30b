// Package ide is Rouen's desktop IDE.
//
// Under internal/, the models know nothing of Fyne: buffer, cursor, syntax,
// document, check and project for the text; child, terminal and run for a
// running program. The widgets editor and console show them on a grid, and
// workbench is the window that joins them.
package ide

import (
	"os"
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/app"

	"rouen/assets"
	"rouen/ide/internal/hush"
	"rouen/ide/internal/run"
	"rouen/ide/internal/workbench"
)

// id names the IDE's settings. FyneApp.toml gives packages the same one.
const id = "rouen.ide"

// Run opens the IDE on a file or a folder, or on a new program if path is
// empty, and returns when its window is closed. Only the main goroutine may
// call it.
func Run(path string) error {
	hush.End()
	if path != "" {
		if _, err := os.Stat(path); err != nil {
			return err
		}
	}
	if err := findDisplay(); err != nil {
		return err
	}
	self, err := os.Executable()
	if err == nil {
		self, err = filepath.EvalSymlinks(self)
	}
	if err != nil {
		return err
	}

	a := app.NewWithID(id)
	app.SetMetadata(fyne.AppMetadata{ID: id, Name: "Rouen", Migrations: map[string]bool{"fyneDo": true}})
	a.SetIcon(fyne.NewStaticResource("icon.png", assets.Icon()))
	w := workbench.New(a, run.NewLauncher(filepath.Dir(self)), fyne.Do)
	w.Show(path)
	a.Run()
	return w.Close()
}
