// Package assets holds the files that are built into Rouen's commands: the
// icon, the example programs and the templates for new ones.
package assets

import (
	"embed"
	"slices"
)

//go:generate go run rouen/tools/icon icon.png

//go:embed icon.png
var icon []byte

//go:embed examples/*.pas
var examples embed.FS

// Icon returns the application's icon as a PNG file.
func Icon() []byte { return slices.Clone(icon) }

// An Example is a program to learn from.
type Example struct {
	Name   string // of its file
	Title  string // says what it is and what it teaches
	Source string
}

// A Topic is examples of one kind, the easiest first.
type Topic struct {
	Title    string
	Examples []Example
}

var topics = []Topic{
	{"First steps", []Example{
		{Name: "hello.pas", Title: "Hello: reading and writing"},
		{Name: "guess.pas", Title: "Guess my number: loops and decisions"},
		{Name: "primes.pas", Title: "Primes: arrays"},
		{Name: "calendar.pas", Title: "Calendar: types and functions"},
	}},
	{"Algorithms and data", []Example{
		{Name: "hanoi.pas", Title: "Towers of Hanoi: recursion"},
		{Name: "queens.pas", Title: "Eight queens: sets and backtracking"},
		{Name: "reversal.pas", Title: "Reversing a list: pointers, to watch in the debugger"},
		{Name: "tree.pas", Title: "Search tree: recursion over pointers"},
		{Name: "words.pas", Title: "Word count: records and pointers"},
		{Name: "receipt.pas", Title: "Receipt: the strings library"},
	}},
	{"Terminal games", []Example{
		{Name: "sketch.pas", Title: "Sketch: the screen, keys and the mouse"},
		{Name: "snake.pas", Title: "Snake: a game with timers and events"},
		{Name: "blocks.pas", Title: "Falling blocks: a larger game"},
	}},
	{"Graphics", []Example{
		{Name: "drawing.pas", Title: "A first drawing: colours and figures"},
		{Name: "clock.pas", Title: "Clock: a timer, and a window of any size"},
		{Name: "mandelbrot.pas", Title: "Mandelbrot set: pixels and the mouse"},
		{Name: "bricks.pas", Title: "Bricks: a game with smooth motion and sound"},
	}},
	{"Windows and forms", []Example{
		{Name: "form.pas", Title: "Order form: every kind of widget"},
		{Name: "paint.pas", Title: "Paint: menus, dialogs and the mouse"},
		{Name: "drums.pas", Title: "Drum machine: widgets and the sequencer"},
	}},
	{"Music", []Example{
		{Name: "melody.pas", Title: "Melody with chords: the sound library"},
		{Name: "piano.pas", Title: "Piano: playing notes from the keyboard"},
	}},
	{"Files and the network", []Example{
		{Name: "listdir.pas", Title: "Directory lister: the services library"},
		{Name: "echoserver.pas", Title: "Echo server: network connections"},
		{Name: "echoclient.pas", Title: "Echo client: talking to the server"},
	}},
}

// Topics returns the example programs by topic.
func Topics() (all []Topic) {
	for _, topic := range topics {
		topic.Examples = slices.Clone(topic.Examples)
		for i, example := range topic.Examples {
			topic.Examples[i].Source = read(examples, "examples/"+example.Name)
		}
		if len(topic.Examples) > 0 {
			all = append(all, topic)
		}
	}
	return all
}

func read(files embed.FS, path string) string {
	text, err := files.ReadFile(path)
	if err != nil {
		panic("assets: " + err.Error())
	}
	return string(text)
}
