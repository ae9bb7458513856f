package fsfgw

import (
	"context"
	"errors"
	"reflect"
	"runtime"
	"sync"
	"testing"
)

// A countdown is cancelled from its nth check on.
type countdown struct {
	context.Context
	left int
}

func (c *countdown) Err() error {
	c.left--
	if c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestCancellingLeavesNothingBehind(t *testing.T) {
	p, s := Problem{X: newPatch(40, 0).space(), Y: newPatch(37, 1).space()}, DefaultSettings(Lasso)
	want := must(Solve(t.Context(), p, s))
	for checks := range 12 {
		if _, err := Solve(&countdown{t.Context(), checks}, p, s); !errors.Is(err, context.Canceled) {
			t.Fatalf("after %d checks: got %v", checks, err)
		}
		if got := must(Solve(t.Context(), p, s)); !reflect.DeepEqual(got, want) {
			t.Fatalf("after %d checks: the next solve gave %+v", checks, got)
		}
	}
}

func TestSpacesMayBeSharedByGoroutines(t *testing.T) {
	p := Problem{X: newPatch(40, 0).space(), Y: newPatch(37, 1).space()}
	results := make([]*Result, 4)
	var group sync.WaitGroup
	for k := range results {
		group.Go(func() { results[k] = must(Solve(t.Context(), p, DefaultSettings(GW))) })
	}
	group.Wait()
	for _, r := range results[1:] {
		if !reflect.DeepEqual(r, results[0]) {
			t.Errorf("got %+v and %+v", r, results[0])
		}
	}
}

func TestMemoryCoversAllThatASolveAllocates(t *testing.T) {
	for _, q := range []float64{1, 2} {
		x, y, s := newPatch(301, 0), newPatch(270, 1), DefaultSettings(Lasso)
		s.Q = q
		runtime.GC()
		runtime.GC() // the second empties the pool
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		must(Solve(t.Context(), Problem{X: x.space(), Y: y.space()}, s))
		runtime.ReadMemStats(&after)
		used, stated := int64(after.TotalAlloc-before.TotalAlloc), Memory(301, 270, s)
		if used > stated || used < stated/4 {
			t.Errorf("q = %v: allocated %d bytes, stated %d", q, used, stated)
		}
	}
}
