// Package syntax keeps the compiler's highlighting of a buffer up to date.
//
// Only the lexer's state at the start of each line is stored, and only as far
// down as someone has looked, so an edit costs no more than the lines in view.
package syntax

import (
	"strings"

	"rouen/compiler"
	"rouen/ide/internal/buffer"
)

// A Highlighter classifies the text of one buffer.
type Highlighter struct {
	text   *buffer.Buffer
	states []compiler.LineState // at the start of the first len(states) lines
}

// New returns a highlighter that follows the edits of text.
func New(text *buffer.Buffer) *Highlighter {
	h := &Highlighter{text: text, states: make([]compiler.LineState, 1)}
	text.Observe(func(c buffer.Change) { h.states = h.states[:min(len(h.states), c.Start.Line+1)] })
	return h
}

// Spans returns the classified stretches of a line, from left to right.
func (h *Highlighter) Spans(line int) []compiler.Span {
	for known := len(h.states) - 1; known < line; known++ {
		_, next := compiler.Highlight(h.text.Line(known), h.states[known])
		h.states = append(h.states, next)
	}
	spans, _ := compiler.Highlight(h.text.Line(line), h.states[line])
	return spans
}

// Tokens returns the code on a line in lower case, without its comments:
// keywords, symbols and literals one by one, and the names between them.
func (h *Highlighter) Tokens(line int) []string {
	text, done := h.text.Line(line), 0
	var tokens []string
	for _, span := range h.Spans(line) {
		tokens = append(tokens, strings.Fields(text[done:span.Start])...)
		if span.Class != compiler.Comment {
			tokens = append(tokens, text[span.Start:span.End])
		}
		done = span.End
	}
	tokens = append(tokens, strings.Fields(text[done:])...)
	for i, token := range tokens {
		tokens[i] = strings.ToLower(token)
	}
	return tokens
}
