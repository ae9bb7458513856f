package parallel

import (
	"errors"
	"regexp"
	"testing"
)

func readPastTheEnd(i int) error { return []error{nil, nil}[i] }

func TestAPanicBecomesAnError(t *testing.T) {
	want := regexp.MustCompile(`^internal error in parallel\.readPastTheEnd \(panic_test\.go:\d+\): .*range \[2\]`)
	for _, threads := range []int{1, 4} {
		ctx := Limit(t.Context(), threads)
		for name, err := range map[string]error{
			"For":   For(ctx, 9, threads, readPastTheEnd),
			"Each":  Each(ctx, 9, func(i int) { _ = readPastTheEnd(i) }),
			"Do":    Do(ctx, func() error { return nil }, func() error { return readPastTheEnd(2) }),
			"Start": Start(ctx, func() error { return readPastTheEnd(2) })(),
		} {
			if !errors.Is(err, ErrPanic) || !want.MatchString(err.Error()) {
				t.Errorf("%s on %d threads: got %v, want %s", name, threads, err, want)
			}
		}
		if lost := len(poolOf(ctx)); lost != 0 {
			t.Errorf("%d of %d threads were not given back", lost, threads)
		}
	}
}
