package toolkit

import "rouen/annexes/internal/controls"

// makers build each kind of control on a surface.
var makers = map[controls.Kind]func(*surface, controls.Spec) control{
	controls.Button:        newPushButton,
	controls.CheckBox:      newCheckBox,
	controls.RadioButton:   newRadioButton,
	controls.VerticalBar:   newScrollBar,
	controls.HorizontalBar: newScrollBar,
	controls.MenuBar:       newMenuBar,
	controls.Alert:         newAlert,
}
