package toolkit

import "rouen/annexes/internal/controls"

// makers build each kind of control on a surface.
var makers = map[controls.Kind]func(*surface, controls.Spec) control{
	controls.Button:           newPushButton,
	controls.CheckBox:         newCheckBox,
	controls.RadioButton:      newRadioButton,
	controls.Group:            newGroup,
	controls.Background:       newBackground,
	controls.VerticalBar:      newScrollBar,
	controls.HorizontalBar:    newScrollBar,
	controls.NumberBox:        newNumberBox,
	controls.EditBox:          newEditBox,
	controls.ProgressBar:      newProgressBar,
	controls.ListBox:          newListBox,
	controls.DropBox:          newDropBox,
	controls.DropEditBox:      newDropEditBox,
	controls.HorizontalSlider: newSliderControl,
	controls.VerticalSlider:   newSliderControl,
	controls.TabBar:           newTabBar,
	controls.MenuBar:          newMenuBar,
	controls.Alert:            newAlert,
	controls.ColorQuery:       newColorQuery,
	controls.OpenQuery:        newFileQuery,
	controls.SaveQuery:        newFileQuery,
	controls.FindQuery:        newFindQuery,
	controls.ReplaceQuery:     newFindQuery,
	controls.FontQuery:        newFontQuery,
}
