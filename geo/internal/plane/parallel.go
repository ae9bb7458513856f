package plane

import (
	"context"

	"github.com/redist/redist/internal/parallel"
)

// forEach calls do(i) for each i below n on all processors, until ctx ends.
func forEach(ctx context.Context, n int, do func(i int)) error {
	batch := min(n/64+1, 32) // most shapes take less time than handing out a job does
	return parallel.For(ctx, (n+batch-1)/batch, 0, func(job int) error {
		for i := job * batch; i < min((job+1)*batch, n); i++ {
			do(i)
		}
		return nil
	})
}

// ForAll calls do(i) for each i below n on all processors.
func ForAll(n int, do func(i int)) {
	_ = forEach(context.Background(), n, do) // that context never ends
}
