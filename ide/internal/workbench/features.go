package workbench

// install lets each feature add its actions, panels and listeners. The order is
// that of the groups in a menu.
func (w *Workbench) install() {
	w.installBackups()
	w.installWatching()
	w.installSession()
	w.installFiles()
	w.installEditing()
	w.installCoding()
	w.installView()
	w.installSettings()
	w.installRunning()
	w.installTesting()
	w.installDebugging()
	w.installExport()
	w.installProfiling()
	w.installExamples()
	w.installHelp()
}

// A tabEvent is something that happens to tabs, and those who want to know.
type tabEvent []func(*tab)

func (e *tabEvent) listen(listener func(*tab)) { *e = append(*e, listener) }

func (e tabEvent) tell(t *tab) {
	for _, listener := range e {
		listener(t)
	}
}

// tabEvents let a feature follow the tabs.
type tabEvents struct {
	added    tabEvent
	selected tabEvent // with nil if no document is in front
	saved    tabEvent // or given another path
	closed   tabEvent
}
