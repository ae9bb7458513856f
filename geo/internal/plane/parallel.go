package plane

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// ForEach calls do(i) for each i below n on all processors, until ctx ends.
func ForEach(ctx context.Context, n int, do func(i int)) error {
	workers := min(runtime.GOMAXPROCS(0), n)
	batch := min(max(n/(16*max(workers, 1)), 1), 64)
	var taken atomic.Int64
	var wg sync.WaitGroup
	for range workers {
		wg.Go(func() {
			for ctx.Err() == nil {
				from := int(taken.Add(int64(batch))) - batch
				if from >= n {
					return
				}
				for i := from; i < min(from+batch, n); i++ {
					do(i)
				}
			}
		})
	}
	wg.Wait()
	return ctx.Err()
}
