package graphics

import (
	"strings"

	"rouen/annexes/internal/controls"
	"rouen/annexes/internal/desk"
	"rouen/annexes/internal/screen"
	"rouen/runtime/bind"
)

// ask shows a dialog, and returns its form, or nil if it is cancelled or there is no screen.
func (l *library) ask(t bind.Task, title string, kind controls.Kind, form controls.Form) (*controls.Form, error) {
	main, err := l.main()
	if err != nil {
		return nil, err
	}
	l.aware.Store(true)
	if l.host.Flush(); !main.desk.Seen() {
		return nil, nil
	}
	main.lock.Lock()
	main.task = int(l.mainTask.Load())
	kit, err := l.kitOn(main.desk)
	if main.lock.Unlock(); err != nil {
		return nil, err
	}
	return kit.Ask(t, title, controls.Spec{Kind: kind, Form: form}, func(top *desk.Window) bool {
		w, is := top.Owner().(*window)
		return is && w.task == t.ID()
	})
}

func (l *library) Alert(t bind.Task, title, message string) error {
	_, err := l.ask(t, screen.Title(strings.TrimRight(title, " ")), controls.Alert, controls.Form{Texts: [2]string{message}})
	return err
}
