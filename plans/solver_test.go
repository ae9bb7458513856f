package plans

import (
	"context"
	"errors"
	"testing"
	"time"

	"github.com/redist/redist/district"
	"github.com/redist/redist/geo/testgrid"
)

func TestSolversShareOneMemoryBudget(t *testing.T) {
	state, err := district.NewState(t.Context(), testgrid.Layer(3, 1), district.Config{}, district.Options{})
	if err != nil {
		t.Fatal(err)
	}
	solver, err := NewSolver(state, DefaultSettings())
	if err != nil {
		t.Fatal(err)
	}
	solve := func(ctx context.Context) error {
		_, err := solver.Solve(ctx, []int{0, 1}, []int{0, 1, 2})
		return err
	}

	// The test stands in for another solver at work on a huge pair.
	if err := memory.Acquire(t.Context(), memoryBudget); err != nil {
		t.Fatal(err)
	}
	brief, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	err = solve(brief)
	memory.Release(memoryBudget)
	if !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("with no memory left, the solver did not wait: %v", err)
	}
	if err := solve(t.Context()); err != nil {
		t.Error(err)
	}
}
