// Command icon draws Rouen's icon into a PNG or ICO file: a counting wheel of
// Pascal's calculator, with ten teeth, around the sign for Run.
package main

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/color"
	"image/png"
	"log"
	"math"
	"os"
	"path/filepath"

	"github.com/srwiley/rasterx"
)

const (
	size   = 256
	centre = size / 2
	teeth  = 10
)

var (
	blue  = color.RGBA{R: 0x1f, G: 0x3f, B: 0x8f, A: 0xff}
	brass = color.RGBA{R: 0xf2, G: 0xbd, B: 0x54, A: 0xff}
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: icon FILE.png|FILE.ico")
	}
	var file bytes.Buffer
	if err := png.Encode(&file, icon()); err != nil {
		log.Fatal(err)
	}
	data := file.Bytes()
	if filepath.Ext(os.Args[1]) == ".ico" {
		data = ico(data)
	}
	if err := os.WriteFile(os.Args[1], data, 0o644); err != nil {
		log.Fatal(err)
	}
}

// ico wraps a PNG file of 256 by 256 pixels, a size that the header gives as 0.
func ico(picture []byte) []byte {
	header := []byte{0, 0, 1, 0, 1, 0, 0, 0, 0, 0, 1, 0, 32, 0} // one icon, of one plane and 32 bits
	header = binary.LittleEndian.AppendUint32(header, uint32(len(picture)))
	header = binary.LittleEndian.AppendUint32(header, uint32(len(header)+4))
	return append(header, picture...)
}

func icon() image.Image {
	img := image.NewRGBA(image.Rect(0, 0, size, size))
	pen := rasterx.NewFiller(size, size, rasterx.NewScannerGV(size, size, img, img.Rect))
	fill := func(c color.Color) {
		pen.SetColor(c)
		pen.Draw()
		pen.Clear()
	}
	// polygon joins points at equal angles, each at the next of the radii.
	polygon := func(points int, turn float64, radii ...float64) {
		pen.Start(rasterx.ToFixedP(centre+radii[0]*math.Cos(turn), centre+radii[0]*math.Sin(turn)))
		for i := 1; i < points; i++ {
			sin, cos := math.Sincos(turn + 2*math.Pi*float64(i)/float64(points))
			radius := radii[i%len(radii)]
			pen.Line(rasterx.ToFixedP(centre+radius*cos, centre+radius*sin))
		}
		pen.Stop(true)
	}

	rasterx.AddRoundRect(8, 8, size-8, size-8, 52, 52, 0, rasterx.RoundGap, pen)
	fill(blue)
	polygon(6*teeth, -math.Pi/2-math.Pi/(3*teeth), 102, 103, 102, 82, 81, 82)
	fill(brass)
	rasterx.AddCircle(centre, centre, 61, pen)
	fill(blue)
	polygon(3, 0, 42)
	fill(color.White)
	return img
}
