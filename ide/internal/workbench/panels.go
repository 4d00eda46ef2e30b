package workbench

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
)

// addPanel adds a tab beside the console, below the editors.
func (w *Workbench) addPanel(title string, content fyne.CanvasObject) *container.TabItem {
	item := container.NewTabItem(title, container.NewStack(newPage(), content))
	w.panels.Append(item)
	return item
}

// addSidePanel adds a tab beside the project's files, left of the editors.
func (w *Workbench) addSidePanel(title string, content fyne.CanvasObject) *container.TabItem {
	item := container.NewTabItem(title, content)
	w.sidePanels.Append(item)
	return item
}

// showPanel brings a panel of either kind to the front.
func (w *Workbench) showPanel(item *container.TabItem) {
	for tabs, show := range map[*container.AppTabs]func(bool){w.panels: w.showBottom, w.sidePanels: w.showSide} {
		if slices.Contains(tabs.Items, item) {
			tabs.Select(item)
			show(true)
		}
	}
}

func (w *Workbench) showSide(visible bool) { showHalf(w.sideSplit, w.sidePanels, visible) }

func (w *Workbench) showBottom(visible bool) { showHalf(w.split, w.split.Trailing, visible) }

// showHalf shows or hides one half of a split. The other takes its room.
func showHalf(split *container.Split, half fyne.CanvasObject, visible bool) {
	if visible != half.Visible() {
		setVisible(half, visible)
		split.Refresh()
	}
}

// addBar adds a strip below the editors, such as one to search with. It takes
// no room while it is hidden; showBar shows and hides it.
func (w *Workbench) addBar(bar fyne.CanvasObject) {
	bar.Hide()
	w.bars.Add(bar)
}

func (w *Workbench) showBar(bar fyne.CanvasObject, visible bool) {
	if visible != bar.Visible() {
		setVisible(bar, visible)
		w.editors.Layout.Layout(w.editors.Objects, w.editors.Size())
		w.bars.Refresh()
	}
}
