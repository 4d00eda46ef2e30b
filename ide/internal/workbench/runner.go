package workbench

import (
	"fmt"
	"sync/atomic"
	"time"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"rouen/ide/internal/check"
	"rouen/ide/internal/console"
	"rouen/ide/internal/run"
)

// outputPause gathers a program's output for half a frame before it is shown.
const outputPause = 8 * time.Millisecond

// A runner starts and stops programs, one at a time, in the console.
type runner struct {
	workbench     *Workbench
	launcher      *run.Launcher
	active        *run.Run // nil unless a program runs
	pending       atomic.Bool
	usual, raised float64 // where the divider was before makeRoom, and where that put it

	console                           *console.Console
	item                              *container.TabItem
	startButton, stopButton, endInput *button
}

func newRunner(w *Workbench, launcher *run.Launcher) *runner {
	r := &runner{workbench: w, launcher: launcher, console: console.New()}
	r.console.Shortcut, r.console.Left = w.shortcut, func() { w.focusEditor() }
	r.item = container.NewTabItem("Console", r.console)
	r.startButton = w.button("Run", theme.MediaPlayIcon(), r.saveAndStart)
	r.stopButton = w.button("Stop", theme.MediaStopIcon(), r.stop)
	r.endInput = w.button("End input (Ctrl+D)", nil, r.finishInput)
	r.startButton.Importance, r.stopButton.Importance = widget.SuccessImportance, widget.DangerImportance
	r.endInput.Importance = widget.LowImportance
	r.setActive(nil, "")
	return r
}

// saveAndStart runs the current tab once every changed file is saved, since
// the program may use the others.
func (r *runner) saveAndStart() {
	w := r.workbench
	saveChanged := func(t *tab, then func()) {
		if t.document.Path() != "" && t.document.Modified() {
			w.save(t, then)
		} else {
			then()
		}
	}
	if t := w.current(); t != nil {
		w.eachTab(w.tabs, saveChanged, func() { r.start(t) })
	}
}

func (r *runner) start(t *tab) {
	r.stop()
	r.show()
	var started *run.Run
	command, err := r.launcher.Command(t.document, run.Request{})
	if err == nil {
		r.makeRoom(check.Imports(t.document, "terminal"))
		columns, rows := r.console.Cells()
		started, err = run.Start(command, columns, rows, r.changed)
	}
	if err != nil {
		r.workbench.tell("Cannot run the program", fmt.Sprintf("%s did not start: %v.", t.document.Name(), err))
		return
	}
	r.console.Attach(started)
	r.setActive(started, "Running "+t.document.Name())
}

// makeRoom gives the console the height of a terminal, or takes back what it was given for that,
// unless the user has moved the divider since.
func (r *runner) makeRoom(wanted bool) {
	const columns, rows = 80, 25
	split := r.workbench.split
	if split.Offset == r.raised && r.usual != 0 {
		split.SetOffset(r.usual)
	}
	if r.usual = 0; wanted {
		r.usual = split.Offset
		r.raised = max(0, split.Offset-float64(r.console.Shortfall(columns, rows+1).Height/split.Size().Height))
		split.SetOffset(r.raised)
	}
}

// changed may be called on any goroutine and at any rate. At most one update
// waits at a time, so that output cannot crowd out the user.
func (r *runner) changed() {
	if r.pending.CompareAndSwap(false, true) {
		time.AfterFunc(outputPause, func() { r.workbench.post(r.update) })
	}
}

func (r *runner) update() {
	r.pending.Store(false)
	if r.active == nil {
		return
	}
	outcome, ended := r.active.Outcome() // First, so that an ended run's output is all there.
	r.console.Update()
	if ended {
		r.setActive(nil, outcome.String())
		r.makeRoom(false)
		r.workbench.tree.reload() // The program may have written files.
	}
}

func (r *runner) setActive(active *run.Run, status string) {
	r.active = active
	setEnabled(r.stopButton, active != nil)
	setVisible(r.endInput, active != nil)
	setText(r.workbench.status.run, status)
}

func (r *runner) show() {
	r.workbench.showPanel(r.item)
	r.workbench.window.Canvas().Focus(r.console)
}

func (r *runner) stop() {
	if r.active != nil {
		r.active.Stop()
	}
}

func (r *runner) finishInput() {
	if r.active != nil {
		r.active.EndInput()
		r.show()
	}
}
