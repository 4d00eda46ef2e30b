//go:build unix

package window

import "reflect"

func (n *native) copy(text string) {
	n.window.MethodByName("SetClipboardString").Call([]reflect.Value{reflect.ValueOf(text)})
}

func (n *native) paste() string {
	return n.window.MethodByName("GetClipboardString").Call(nil)[0].String()
}
