package parallel

import (
	"context"
	"errors"
	"sync"
	"testing"
	"testing/synctest"
	"time"
)

// A gauge counts the jobs that run at once. Its tests are in a synctest bubble,
// whose clock moves only when every job that can start has started.
type gauge struct {
	mu        sync.Mutex
	now, peak int
}

func (g *gauge) add(n int) {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.now += n
	g.peak = max(g.peak, g.now)
}

func (g *gauge) job(int) error {
	g.add(1)
	time.Sleep(time.Second)
	g.add(-1)
	return nil
}

func TestNestedWorkSharesOneLimit(t *testing.T) {
	for _, test := range []struct {
		reason string
		limits []int
		want   int
	}{
		{"without a limit, loops multiply", nil, 4*4 + 4},
		{"one thread is the caller's", []int{1}, 1},
		{"all of a limit is used", []int{3}, 3},
		{"a limit can be lowered", []int{3, 2}, 2},
		{"but not raised", []int{2, 3}, 2},
		{"nor lifted", []int{1, 0}, 1},
	} {
		synctest.Test(t, func(t *testing.T) {
			ctx := t.Context()
			for _, threads := range test.limits {
				ctx = Limit(ctx, threads)
			}
			var g gauge
			err := For(ctx, 4, 4, func(i int) error {
				wait := Start(ctx, func() error { return g.job(i) })
				if err := For(ctx, 9, 4, g.job); err != nil {
					return err
				}
				return wait()
			})
			if err != nil || g.peak != test.want || len(poolOf(ctx)) != 0 {
				t.Errorf("%s: %d jobs at once, want %d; %d threads not given back; error %v",
					test.reason, g.peak, test.want, len(poolOf(ctx)), err)
			}
		})
	}
}

func TestTheLastJobGetsTheThreadsOfTheOthers(t *testing.T) {
	for long := range 2 {
		synctest.Test(t, func(t *testing.T) {
			ctx := Limit(t.Context(), 2)
			var inner gauge
			err := For(ctx, 2, 2, func(i int) error {
				if i == long {
					return For(ctx, 9, 9, inner.job)
				}
				return new(gauge).job(i)
			})
			if err != nil || inner.peak != 2 {
				t.Errorf("job %d ended on %d threads, want 2; error %v", long, inner.peak, err)
			}
		})
	}
}

func TestALimitKeepsCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := Each(Limit(ctx, 2), 100, func(i int) { t.Errorf("job %d ran", i) }); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want cancellation", err)
	}
}
