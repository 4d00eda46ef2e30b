package toolkit

import (
	"image"
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
)

// fitted is the layout of one object.
type fitted struct {
	least   fyne.Size
	tallest func() float32 // or nil
}

func (f fitted) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return objects[0].MinSize().Max(f.least)
}

func (f fitted) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	height := size.Height
	if f.tallest != nil {
		height = min(height, f.tallest())
	}
	objects[0].Move(fyne.NewPos(0, floor((size.Height-height)/2)))
	objects[0].Resize(fyne.NewSize(size.Width, height))
}

// atLeast gives an object a least size.
func atLeast(size image.Point, o fyne.CanvasObject) *fyne.Container {
	return container.New(fitted{least: extent(size)}, o)
}

// capped keeps an object in the middle of a box that is too tall for it.
func capped(o fyne.CanvasObject, tallest func() float32) *fyne.Container {
	return container.New(fitted{tallest: tallest}, o)
}

// halfway does that for a box that is taller than the object needs.
func halfway(o fyne.CanvasObject) *fyne.Container {
	return capped(o, func() float32 { return o.MinSize().Height })
}

func padded(by float32, o fyne.CanvasObject) *fyne.Container {
	return container.New(layout.NewCustomPaddedLayout(by, by, by, by), o)
}

// fields lays out labels, each before its widget.
func fields(labelsAndWidgets ...fyne.CanvasObject) *fyne.Container {
	return container.New(layout.NewFormLayout(), labelsAndWidgets...)
}

// backed puts a colour behind widgets that Fyne leaves clear, so that they can be read on any picture.
func backed(fill color.Color, corner float32, objects ...fyne.CanvasObject) *fyne.Container {
	back := canvas.NewRectangle(fill)
	back.CornerRadius = corner
	return container.NewStack(append([]fyne.CanvasObject{back}, objects...)...)
}
