package events

import (
	"context"
	"math"
	"testing"
	"testing/synctest"
	"time"
)

// bench is a queue on a clock that moves only when everything waits.
type bench struct {
	*testing.T
	Queue
	timers Timers
	start  time.Time
}

func onBench(t *testing.T, test func(*bench)) {
	synctest.Test(t, func(t *testing.T) { test(&bench{T: t, start: time.Now()}) })
}

func (b *bench) expect(want Event, at time.Duration) {
	b.Helper()
	got, err := b.Next(b.Context(), func() {}, &b.timers)
	if now := time.Since(b.start); err != nil || got != want || now != at {
		b.Fatalf("got %+v at %v (%v), want %+v at %v", got, now, err, want, at)
	}
}

func (b *bench) expectNothing() {
	b.Helper()
	ctx, cancel := context.WithTimeout(b.Context(), time.Hour)
	defer cancel()
	waits := 0
	if got, err := b.Next(ctx, func() { waits++ }, &b.timers); err == nil || waits != 1 {
		b.Fatalf("got %+v after %d waits", got, waits)
	}
}

func beat(n int) Event { return Event{Code: Timer, Number: n} }

const ms = time.Millisecond

func TestTimersAndKeysComeInTheOrderOfTime(t *testing.T) {
	onBench(t, func(b *bench) {
		b.Start(&b.timers, 1, 300, false)
		b.Start(&b.timers, 2, 100, false)
		time.Sleep(20 * ms)
		b.Post(Event{Code: Up})
		time.Sleep(20 * ms)
		b.expect(beat(2), 40*ms)
		b.expect(Event{Code: Up}, 40*ms)
		b.expect(beat(1), 40*ms)
		b.expectNothing()
	})
}

func TestALateProgramGetsOneEventAndKeepsTheBeat(t *testing.T) {
	onBench(t, func(b *bench) {
		b.Start(&b.timers, 1, 100, true)
		b.expect(beat(1), 10*ms)
		time.Sleep(35 * ms)
		b.expect(beat(1), 45*ms)
		b.expect(beat(1), 50*ms)
		time.Sleep(15 * ms)
		b.Kill(&b.timers, 1)
		b.expectNothing()
	})
}

func TestTimesOutOfTheOrdinary(t *testing.T) {
	onBench(t, func(b *bench) {
		b.Start(&b.timers, 1, math.MaxInt64, true)
		b.Start(&b.timers, 2, math.MinInt64, true)
		b.expect(beat(2), 0)
		b.expect(beat(2), Tick)
		b.Start(&b.timers, 2, 10, false)
		b.expect(beat(2), Tick+ms)
		b.expectNothing()
	})
}

func TestSixtyFramesASecond(t *testing.T) {
	onBench(t, func(b *bench) {
		b.Frames(&b.timers, true)
		for at := FramePeriod; at <= time.Second; at += FramePeriod {
			time.Sleep(ms)
			b.Frames(&b.timers, true)
			b.expect(Event{Code: Frame}, at)
		}
		b.Frames(&b.timers, false)
		b.expectNothing()
	})
}

func TestAnotherTaskCanStartATimer(t *testing.T) {
	onBench(t, func(b *bench) {
		time.AfterFunc(5*ms, func() { b.Start(&b.timers, 3, 10, false) })
		b.expect(beat(3), 6*ms)
	})
}

func TestOnlyTheLatestMoveWaits(t *testing.T) {
	onBench(t, func(b *bench) {
		press := Event{Code: MousePress, Number: 1}
		b.Post(Event{Code: MouseMove, X: 1}, Event{Code: MouseMove, X: 2}, press, Event{Code: MouseMove, X: 3})
		b.expect(Event{Code: MouseMove, X: 2}, 0)
		b.expect(press, 0)
		b.expect(Event{Code: MouseMove, X: 3}, 0)
	})
}

func TestAFullQueueStillTakesTheOrderToTerminate(t *testing.T) {
	onBench(t, func(b *bench) {
		b.Post(make([]Event, capacity)...)
		b.Post(Event{Code: Focus}, Event{Code: Terminate})
		b.DropKeys()
		b.expect(Event{Code: Terminate}, 0)
		b.expectNothing()
	})
}
