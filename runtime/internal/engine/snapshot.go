package engine

import (
	"errors"

	"github.com/tetratelabs/wazero/api"

	"rouen/compiler/abi"
	"rouen/runtime/internal/history"
	"rouen/runtime/internal/memory"
)

// snapshot is a copy of the program's memory, and what the runtime has done since.
type snapshot struct {
	space    *memory.Space
	tape     history.Tape
	fuel     int64
	underWay bool // it was taken at a poll, and not at the start
	// stackTop is the end of the frames in it. Beyond it no object is alive and no reference outstanding.
	stackTop uint32

	// Once the twin has run in it, it is a copy of the memory at the stop where that waits.
	instance api.Module
	replay   *replay
}

func (r *recorder) stackTop() uint32 {
	t := r.main
	if t.site == 0 {
		return t.stack
	}
	return t.frame + r.program.Routines[r.program.Sites[t.site].Routine].FrameSize
}

// inUse returns the parts of memory that make up the program's state: all but the ring and the unused stack.
func (r *recorder) inUse(stackTop uint32) [3][2]uint64 {
	ring, stackEnd := uint64(r.program.Debug.History), uint64(r.main.stack+r.main.stackSize+abi.StackSlack)
	return [...][2]uint64{{0, ring}, {ring + abi.HistorySize, min(uint64(stackTop), stackEnd)}, {stackEnd, r.heap.Peak()}}
}

func (r *recorder) isTooLarge() bool {
	var size uint64
	for _, part := range r.inUse(r.stackTop()) {
		size += part[1] - part[0]
	}
	return size > r.pace.Largest
}

// spare returns a snapshot that is not in use, or nil if the system has no room for one.
func (r *recorder) spare() *snapshot {
	for _, s := range r.all {
		if s != r.older {
			return s
		}
	}
	space, err := memory.Reserve(r.limit, r.program.Tracked)
	if err != nil {
		return nil
	}
	r.all = append(r.all, &snapshot{space: space})
	return r.all[len(r.all)-1]
}

func (r *recorder) copyTo(s *snapshot, underWay bool) bool {
	s.endReplay()
	top := r.stackTop()
	parts := r.inUse(max(top, s.stackTop))
	s.tape, s.fuel, s.underWay, s.stackTop = s.tape[:0], r.fuel(), underWay, top
	return s.space.CopyFrom(r.space, parts[:])
}

// release gives back the memory of the snapshots.
func (r *recorder) release() (err error) {
	for _, s := range r.all {
		s.endReplay()
		err = errors.Join(err, s.space.Release())
	}
	r.all = nil
	return err
}
