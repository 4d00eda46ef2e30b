package debug

import (
	"fmt"
	"slices"
	"strings"

	"rouen/compiler/abi"
)

// Location is a place in a source file. Lines and columns count from 1.
type Location struct {
	Path         string
	Line, Column int
}

func (s *Session) locate(site uint32) Location {
	at := &s.program.Sites[site]
	return Location{s.program.Sources[at.Source].Name, int(at.Line), int(at.Column)}
}

// Frame is an activation of a routine, or of the block of a module.
type Frame struct {
	Name string
	Location
	s     *Session
	block *abi.Block
	place
}

// walk visits the activations of a task, from the outermost in to the one at top.
func (s *Session) walk(t *task, top place, visit func(place)) {
	for frame := t.stack; frame < top.frame; {
		site := s.word(frame + abi.FrameSite)
		if site == 0 || int(site) >= len(s.program.Sites) {
			break
		}
		visit(place{frame, site})
		frame += max(s.program.Routines[s.program.Sites[site].Routine].FrameSize, abi.FrameData)
	}
	if top.site != 0 {
		visit(top)
	}
}

// shown returns where a task is, at the point of its history that is being shown.
func (s *Session) shown(t *task) place {
	if s.inPast {
		return placeOf(s.log.Entry(s.at - 1))
	}
	return t.place
}

func (s *Session) frameAt(p place) Frame {
	routine := s.program.Sites[p.site].Routine
	return Frame{s.program.Routines[routine].Name, s.locate(p.site), s, s.program.Debug.Blocks[routine], p}
}

// frames returns the activations that the programmer wrote, from the innermost out.
func (s *Session) frames(t *task) (frames []Frame) {
	s.walk(t, s.shown(t), func(p place) {
		if f := s.frameAt(p); f.block != nil && !s.program.Sources[s.program.Sites[p.site].Source].Library {
			frames = append(frames, f)
		}
	})
	slices.Reverse(frames)
	return frames
}

// Frames returns the call stack of a task, from the innermost call out.
func (v View) Frames(id int) ([]Frame, error) {
	t := v.s.task(id)
	if t == nil {
		return nil, fmt.Errorf("there is no task %d", id)
	}
	return v.s.frames(t), nil
}

// Outermost returns a frame from which only the names of the main program are seen.
func (v View) Outermost() Frame {
	modules := v.s.program.Debug.Modules
	return Frame{s: v.s, block: &abi.Block{Module: modules[len(modules)-1]}}
}

// AtEnd reports whether it has come to the `end` of its block.
func (f Frame) AtEnd() bool { return f.s.stopAt[f.site] != nil && f.s.stopAt[f.site].End }

func (f Frame) within(r abi.Region) bool {
	here := []int32{int32(f.Line), int32(f.Column)}
	return slices.Compare(r.From[:], here) <= 0 && slices.Compare(here, r.To[:]) < 0
}

// handled reports whether a `try` around one of the task's calls takes an exception.
func (s *Session) handled(t *task, exception abi.Exception) (found bool) {
	s.walk(t, t.place, func(p place) {
		if f := s.frameAt(p); f.block != nil {
			found = found || slices.ContainsFunc(f.block.Tries, func(try abi.Try) bool {
				return f.within(try.Region) && (try.Takes == nil || slices.Contains(try.Takes, exception))
			})
		}
	})
	return found
}

// Scope is a group of variables that a frame sees.
type Scope struct {
	Name      string
	Local     bool
	Variables []Value
}

// variables returns those of a block, whose frame is at base.
func (s *Session) variables(b *abi.Block, base uint32) (list []Value) {
	if b.Object != nil {
		list = append(list, s.actual(s.variable(*b.Object, base)))
	}
	for _, v := range b.Variables {
		if v.Type.Name != "exception" {
			list = append(list, s.variable(v, base))
		}
	}
	return list
}

// Scopes returns the variables of the routine, of those around it and of the modules.
func (f Frame) Scopes() (scopes []Scope) {
	add := func(name string, b *abi.Block, base uint32) {
		if list := f.s.variables(b, base); len(list) > 0 && !b.Library {
			scopes = append(scopes, Scope{name, b == f.block, list})
		}
	}
	add("Locals", f.block, f.frame)
	for b, base := f.block.Parent, f.frame; b != nil; b = b.Parent {
		base = f.s.word(base + abi.FrameLink)
		add("Locals of "+b.Name, b, base)
	}
	add("Globals", f.block.Module, 0)
	for _, m := range f.s.program.Debug.Modules {
		if m != f.block.Module {
			add("Globals of "+m.Name, m, 0)
		}
	}
	return scopes
}

// lookup finds what a name means here: a field of a `with`, a name of a routine, a member of its
// object, a name of its own module or of another, or a predefined one.
func (f Frame) lookup(name string) (Value, bool) {
	s := f.s
	for _, with := range slices.Backward(f.block.Withs) {
		if f.within(with.Region) {
			if v, ok := s.actual(s.variable(with.Record, f.frame)).field(name); ok {
				v.Path = v.Name
				return v, true
			}
		}
	}
	for b, base := f.block, f.frame; b != nil; b, base = b.Parent, s.word(base+abi.FrameLink) {
		if v, ok := s.declared(b, base, name); ok {
			return v, true
		}
		if b.Object != nil {
			object := s.actual(s.variable(*b.Object, base))
			if strings.EqualFold(name, b.Object.Name) {
				return object, true
			} else if v, ok := object.field(name); ok {
				return v, true
			}
		}
	}
	if v, ok := s.declared(f.block.Module, 0, name); ok {
		return v, true
	}
	for _, m := range slices.Backward(s.program.Debug.Modules) {
		if v, ok := s.declared(m, 0, name); ok {
			return v, true
		}
	}
	return s.declared(s.program.Debug.Standard, 0, name)
}

func (s *Session) declared(b *abi.Block, base uint32, name string) (Value, bool) {
	for _, v := range b.Variables {
		if strings.EqualFold(v.Name, name) {
			return s.variable(v, base), true
		}
	}
	for _, c := range b.Constants {
		if strings.EqualFold(c.Name, name) {
			return s.constant(c), true
		}
	}
	return Value{}, false
}
