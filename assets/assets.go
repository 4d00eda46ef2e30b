// Package assets holds the files that are built into Rouen's commands: the
// icon and the example programs.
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

// Examples returns the example programs, the easiest first.
func Examples() []Example {
	all := []Example{
		{Name: "hello.pas", Title: "Hello: reading and writing"},
		{Name: "guess.pas", Title: "Guess my number: loops and decisions"},
		{Name: "primes.pas", Title: "Primes: arrays"},
		{Name: "calendar.pas", Title: "Calendar: types and functions"},
		{Name: "hanoi.pas", Title: "Towers of Hanoi: recursion"},
		{Name: "queens.pas", Title: "Eight queens: sets and backtracking"},
		{Name: "words.pas", Title: "Word count: records and pointers"},
		{Name: "receipt.pas", Title: "Receipt: the strings library"},
		{Name: "listdir.pas", Title: "Directory lister: the services library"},
		{Name: "sketch.pas", Title: "Sketch: the screen, keys and the mouse"},
		{Name: "melody.pas", Title: "Melody with chords: the sound library"},
		{Name: "piano.pas", Title: "Piano: playing notes from the keyboard"},
		{Name: "snake.pas", Title: "Snake: a game with timers and events"},
		{Name: "blocks.pas", Title: "Falling blocks: a larger game"},
		{Name: "echoserver.pas", Title: "Echo server: network connections"},
		{Name: "echoclient.pas", Title: "Echo client: talking to the server"},
	}
	for i, example := range all {
		source, err := examples.ReadFile("examples/" + example.Name)
		if err != nil {
			panic("assets: " + err.Error())
		}
		all[i].Source = string(source)
	}
	return all
}
