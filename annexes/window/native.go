package window

import (
	"reflect"

	"github.com/hajimehoshi/ebiten/v2"
)

// native is the window of GLFW, the library under Ebiten.
//
// Ebiten looks at the keys and buttons once a frame. That misses a quick click, repeats no key, and
// loses the order of letters and other keys. GLFW calls back for each, but Ebiten keeps its copy
// internal, so it is reached by reflection. The tests in real windows fail if another version of
// Ebiten moves it.
type native struct{ window reflect.Value }

// nativeBehind finds the window from an image that Ebiten has made.
func nativeBehind(image *ebiten.Image) *native {
	found := reflect.ValueOf(image)
	for _, field := range []string{"image", "ui", "window"} {
		found = found.Elem().FieldByName(field)
	}
	return &native{reflect.NewAt(found.Type().Elem(), found.UnsafePointer())}
}

// listen sets a callback, which gets its arguments without the window.
func (n *native) listen(setter reflect.Value, callback func(args []reflect.Value)) {
	setter.Call([]reflect.Value{reflect.MakeFunc(setter.Type().In(0), func(args []reflect.Value) []reflect.Value {
		callback(args[1:])
		return nil
	})})
}

// listenFor sets the callback for something that begins and ends.
func (n *native) listenFor(setter reflect.Value, do func(bool)) {
	n.listen(setter, func(a []reflect.Value) { do(a[0].Bool()) })
}

// The names are written out in each call, which lets the linker drop the methods of other names.

func (n *native) onKey(do func(key, action, modifiers int)) {
	n.listen(n.window.MethodByName("SetKeyCallback"), func(a []reflect.Value) { do(int(a[0].Int()), int(a[2].Int()), int(a[3].Int())) })
}

func (n *native) onCharacter(do func(rune)) {
	n.listen(n.window.MethodByName("SetCharCallback"), func(a []reflect.Value) { do(rune(a[0].Int())) })
}

func (n *native) onButton(do func(button, action, modifiers int)) {
	n.listen(n.window.MethodByName("SetMouseButtonCallback"), func(a []reflect.Value) { do(int(a[0].Int()), int(a[1].Int()), int(a[2].Int())) })
}

func (n *native) onMove(do func(x, y float64)) {
	n.listen(n.window.MethodByName("SetCursorPosCallback"), func(a []reflect.Value) { do(a[0].Float(), a[1].Float()) })
}

func (n *native) onWheel(do func(x, y float64)) {
	n.listen(n.window.MethodByName("SetScrollCallback"), func(a []reflect.Value) { do(a[0].Float(), a[1].Float()) })
}

func (n *native) onEnter(do func(bool)) {
	n.listenFor(n.window.MethodByName("SetCursorEnterCallback"), do)
}
func (n *native) onFocus(do func(bool)) { n.listenFor(n.window.MethodByName("SetFocusCallback"), do) }
func (n *native) onMinimize(do func(bool)) {
	n.listenFor(n.window.MethodByName("SetIconifyCallback"), do)
}
func (n *native) onMaximize(do func(bool)) {
	n.listenFor(n.window.MethodByName("SetMaximizeCallback"), do)
}

// onUncovered sets the callback for when the system has lost some of the picture.
func (n *native) onUncovered(do func()) {
	n.listen(n.window.MethodByName("SetRefreshCallback"), func([]reflect.Value) { do() })
}

func (n *native) mouse() (x, y float64) {
	at := n.window.MethodByName("GetCursorPos").Call(nil)
	return at[0].Float(), at[1].Float()
}

func (n *native) activate() { n.window.MethodByName("Focus").Call(nil) }
func (n *native) ring()     { n.window.MethodByName("RequestAttention").Call(nil) }
