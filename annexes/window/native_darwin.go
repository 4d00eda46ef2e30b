package window

import "github.com/ebitengine/purego/objc"

// stack puts the window in front of the others, or behind them.
func (n *native) stack(front bool) {
	order := "orderBack:"
	if front {
		order = "orderFront:"
	}
	objc.ID(n.window.MethodByName("GetCocoaWindow").Call(nil)[0].Uint()).Send(objc.RegisterName(order), objc.ID(0))
}
