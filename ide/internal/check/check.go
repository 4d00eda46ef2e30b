// Package check asks the compiler about a document in the background, shortly
// after each edit.
package check

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"rouen/annexes"
	"rouen/compiler"
	"rouen/ide/internal/buffer"
	"rouen/ide/internal/document"
	"rouen/ide/internal/project"
)

// delay is the pause in typing after which a text is checked.
const delay = 150 * time.Millisecond

// A Problem is a diagnostic and the place that it has in the text now.
type Problem struct {
	compiler.Diagnostic
	Elsewhere bool         // it is in another file, one that this one uses
	Range     buffer.Range // unless Elsewhere; follows edits until the next check
}

// A Checker keeps the problems of one document.
type Checker struct {
	document *document.Document
	post     func(func())
	changed  func()
	timer    *time.Timer
	problems []Problem
	request  int // counts the reasons to check, so that a stale answer is known
	busy     bool
	closed   bool
}

// New starts to check d. post must run a function on the goroutine that owns
// the document; there, changed is called when new problems are known.
func New(d *document.Document, post func(func()), changed func()) *Checker {
	c := &Checker{document: d, post: post, changed: changed}
	c.timer = time.AfterFunc(0, func() { post(c.start) })
	d.Text.Observe(func(change buffer.Change) {
		for i, p := range c.problems {
			c.problems[i].Range = buffer.Range{Start: change.Shift(p.Range.Start), End: change.Shift(p.Range.End)}
		}
		c.Schedule()
	})
	return c
}

// Problems returns what the last check found.
func (c *Checker) Problems() []Problem { return c.problems }

// Schedule asks for a check. Edits do so themselves.
func (c *Checker) Schedule() {
	c.request++
	c.timer.Reset(delay)
}

// Close ends the checking.
func (c *Checker) Close() {
	c.closed = true
	c.timer.Stop()
}

func (c *Checker) start() {
	if c.busy || c.closed {
		return
	}
	c.busy = true
	request, text := c.request, c.document.Text.Text()
	path := cmp.Or(c.document.Path(), c.document.Name())
	go func() {
		found := diagnose(path, text, annexes.With(compiler.Options{}))
		c.post(func() { c.finish(request, path, found) })
	}()
}

func diagnose(path, text string, options compiler.Options) (found []compiler.Diagnostic) {
	// A blank page is not yet a mistake.
	if !project.IsSource(path) || strings.TrimSpace(text) == "" {
		return nil
	}
	defer func() {
		// A fault in the compiler must not cost the user their unsaved text.
		if fault := recover(); fault != nil {
			found = []compiler.Diagnostic{{File: path, Line: 1, Severity: compiler.Error, Message: fmt.Sprint("internal error: ", fault)}}
		}
	}()
	return compiler.Check(path, []byte(text), options)
}

func (c *Checker) finish(request int, path string, found []compiler.Diagnostic) {
	c.busy = false
	if c.closed {
		return
	}
	if request != c.request {
		c.timer.Reset(delay)
		return
	}
	c.problems = make([]Problem, len(found))
	for i, d := range found {
		c.problems[i] = Problem{Diagnostic: d, Elsewhere: d.File != path}
		if d.File == path {
			text := c.document.Text
			span := buffer.Selection{Anchor: text.Locate(d.Line, d.Column), Caret: text.Locate(d.EndLine, d.EndColumn)}
			c.problems[i].Range = span.Range()
		}
	}
	c.changed()
}
