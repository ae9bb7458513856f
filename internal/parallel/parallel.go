// Package parallel runs numbered jobs on several threads.
package parallel

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// Threads returns how many threads to use when the user asks for n; 0 means all cores.
func Threads(n int) int {
	if n > 0 {
		return n
	}
	return runtime.GOMAXPROCS(0)
}

// For calls job(i) for each i below n, starting them in order. After a failure
// it starts no more, and returns the error of the lowest job that failed, so
// that the error does not depend on the number of threads.
func For(ctx context.Context, n, threads int, job func(i int) error) error {
	var (
		next    atomic.Int64
		failed  atomic.Bool
		workers sync.WaitGroup
		mu      sync.Mutex
		lowest  = n
		first   error
	)
	for range min(Threads(threads), n) {
		workers.Go(func() {
			for !failed.Load() && ctx.Err() == nil {
				i := int(next.Add(1)) - 1
				if i >= n {
					return
				}
				if err := job(i); err != nil {
					failed.Store(true)
					mu.Lock()
					if i < lowest {
						lowest, first = i, err
					}
					mu.Unlock()
				}
			}
		})
	}
	workers.Wait()
	if err := ctx.Err(); err != nil {
		return err
	}
	return first
}

// Counter returns a function to call as each of total jobs ends. It reports
// the count to progress, one call at a time. Progress may be nil.
func Counter(total int, progress func(done, total int)) func() {
	var mu sync.Mutex
	done := 0
	return func() {
		if progress == nil {
			return
		}
		mu.Lock()
		defer mu.Unlock()
		done++
		progress(done, total)
	}
}
