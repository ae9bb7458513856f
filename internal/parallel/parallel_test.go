package parallel

import (
	"context"
	"errors"
	"fmt"
	"testing"
)

func TestForRunsEachJobOnceAndCounts(t *testing.T) {
	runs, last := make([]int, 100), 0
	count := Counter(len(runs), func(done, _ int) { last = done })
	err := For(t.Context(), len(runs), 7, func(i int) error {
		runs[i]++
		count()
		return nil
	})
	for i, n := range runs {
		if n != 1 {
			t.Errorf("job %d ran %d times", i, n)
		}
	}
	if err != nil || last != len(runs) {
		t.Errorf("error %v, count %d", err, last)
	}
}

func TestForReturnsTheLowestFailure(t *testing.T) {
	laterFailed := make(chan struct{})
	err := For(t.Context(), 2, 2, func(i int) error {
		if i == 0 {
			<-laterFailed
		} else {
			defer close(laterFailed)
		}
		return fmt.Errorf("job %d", i)
	})
	if err == nil || err.Error() != "job 0" {
		t.Errorf("got %v, want the error of job 0", err)
	}
}

func TestForStopsWhenCanceled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	ran := 0
	err := For(ctx, 10, 1, func(int) error {
		ran++
		cancel()
		return nil
	})
	if !errors.Is(err, context.Canceled) || ran != 1 {
		t.Errorf("got %v after %d jobs, want cancellation after 1", err, ran)
	}
}
