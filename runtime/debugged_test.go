package runtime_test

import (
	"context"
	"encoding/json"
	"strings"
	"testing"

	"rouen/compiler/abi"
	"rouen/runtime"
	"rouen/runtime/debug"
)

// runDebugged is runtime.Run under the debugger. It takes the program's first steps, and then goes
// back to the start, to see that every kind of statement is undone exactly.
func runDebugged(ctx context.Context, tb testing.TB, program *abi.Program, config runtime.Config) error {
	const steps = 60
	session, ended := debug.New(program), make(chan error)
	go func() { ended <- session.Run(ctx, config, true) }()
	var states []string
	for returning := false; ; {
		var stop debug.Stop
		select {
		case err := <-ended:
			return err
		case stop = <-session.Stops():
		}
		if err := session.Inspect(func(v debug.View) error {
			state, last := stateOf(tb, v, stop.Task)
			if returning && len(states) > 0 {
				same(tb, "the state after a step back", state, states[len(states)-1])
				states = states[:len(states)-1]
			} else if !returning {
				if returning = len(states) == steps || last || stop.Reason == debug.OnException; !returning {
					states = append(states, state)
					return v.Move(stop.Task, debug.StepInto)
				}
			}
			if program.Parallel || len(states) == 0 {
				states = nil
				return v.Move(stop.Task, debug.Continue)
			}
			return v.Move(stop.Task, debug.StepBack)
		}); err != nil {
			tb.Fatal(err)
		}
	}
}

// stateOf also reports whether the task is at the end of its outermost block.
func stateOf(tb testing.TB, v debug.View, task int) (string, bool) {
	picture, err := v.Picture(task, debug.Limits{Frames: 5, Records: 20, Components: 8})
	frames, _ := v.Frames(task)
	text, _ := json.Marshal([]any{picture, frames})
	if err != nil {
		tb.Fatal(err)
	}
	return strings.ReplaceAll(string(text), `,"changed":true`, ""), len(frames) == 1 && frames[0].AtEnd()
}
