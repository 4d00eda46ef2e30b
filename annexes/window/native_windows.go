package window

import (
	"github.com/atotto/clipboard"
	"golang.org/x/sys/windows"
)

// A clipboard that another program holds can only be left alone.
func (n *native) copy(text string) { _ = clipboard.WriteAll(text) }

func (n *native) paste() string {
	text, _ := clipboard.ReadAll()
	return text
}

var setWindowPos = windows.NewLazySystemDLL("user32.dll").NewProc("SetWindowPos")

// stack puts the window in front of the others, or behind them.
func (n *native) stack(front bool) {
	const top, bottom, keepSize, keepPlace, keepFocus = 0, 1, 0x1, 0x2, 0x10
	after := uintptr(bottom)
	if front {
		after = top
	}
	window := uintptr(n.window.MethodByName("GetWin32Window").Call(nil)[0].Uint())
	_, _, _ = setWindowPos.Call(window, after, 0, 0, 0, 0, keepSize|keepPlace|keepFocus) // the system may say no
}
