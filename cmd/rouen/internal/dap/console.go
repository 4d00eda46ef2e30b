package dap

import (
	"bytes"
	"errors"
	"io"
	"sync"
	"unicode/utf8"

	"github.com/google/go-dap"
)

// input is the standard input of a program that has no terminal. It holds whatever is typed ahead.
type input struct {
	mu      sync.Mutex
	arrived *sync.Cond
	text    bytes.Buffer
	ended   bool
	wanted  func()
}

func newInput(wanted func()) *input {
	in := &input{wanted: wanted}
	in.arrived = sync.NewCond(&in.mu)
	return in
}

func (in *input) Read(p []byte) (int, error) {
	in.mu.Lock()
	defer in.mu.Unlock()
	if in.text.Len() == 0 && !in.ended {
		in.wanted()
	}
	for in.text.Len() == 0 && !in.ended {
		in.arrived.Wait()
	}
	return in.text.Read(p)
}

type inputArguments struct {
	Text string `json:"text"`
	End  bool   `json:"end"`
}

func (s *server) giveInput(a inputArguments) (none, error) {
	in := s.input
	in.mu.Lock()
	defer in.mu.Unlock()
	if s.terminal || s.launched != nil && s.launched.build.uses("graphics") {
		return none{}, errors.New("the program takes its input from its terminal or window")
	} else if in.ended {
		return none{}, errors.New("the program's input has been ended")
	}
	in.text.WriteString(a.Text)
	in.ended = a.End
	in.arrived.Broadcast()
	return none{}, nil
}

// output turns what is written into events. JSON cannot carry part of a character, so that waits for the rest.
type output struct {
	*wire
	category string
	held     sync.Mutex
	partial  []byte
}

func (w *wire) output(category string) io.Writer { return &output{wire: w, category: category} }

func (o *output) Write(p []byte) (int, error) {
	o.held.Lock()
	defer o.held.Unlock()
	o.partial = append(o.partial, p...)
	whole := len(o.partial)
	for i := max(0, whole-utf8.UTFMax+1); i < whole; i++ {
		if !utf8.FullRune(o.partial[i:]) {
			whole = i
		}
	}
	if whole > 0 {
		o.event("output", dap.OutputEventBody{Category: o.category, Output: string(o.partial[:whole])})
	}
	o.partial = append(o.partial[:0], o.partial[whole:]...)
	return len(p), nil
}
