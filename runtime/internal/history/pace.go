package history

import (
	"context"
	"time"
)

// Pace says how often a program is copied. Work is counted as for abi.ControlFuel.
type Pace struct {
	// Poll is the work between polls.
	Poll int64
	// Reach is the least work between snapshots: so much fills the ring of entries.
	Reach int64
	// Rest and Thrift give the least time between them: Rest, and Thrift times what the last one took.
	Rest   time.Duration
	Thrift int
	// Tape is the length of tape that calls for a snapshot whatever the rest.
	Tape int
	// Largest is the most memory that is copied. The twin takes the place of a program that uses more.
	Largest uint64
}

var usual = Pace{Poll: 20000, Reach: ringEntries / 2, Rest: 2 * time.Millisecond, Thrift: 3, Tape: 8 << 20, Largest: 64 << 20}

type paceKey struct{}

// WithPace returns the context for a run at another pace than the usual one. It is for tests.
func WithPace(ctx context.Context, pace Pace) context.Context {
	return context.WithValue(ctx, paceKey{}, pace)
}

// PaceOf returns the pace for a run.
func PaceOf(ctx context.Context) Pace {
	if pace, ok := ctx.Value(paceKey{}).(Pace); ok {
		return pace
	}
	return usual
}
