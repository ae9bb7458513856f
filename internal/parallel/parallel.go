// Package parallel runs jobs on several threads, within a limit that nested work shares.
//
// Every worker of the project starts here, so that none exceeds the limit
// and a panic in any of them comes back as an error.
package parallel

import (
	"context"
	"sync"
)

// For calls job(i) for each i below n, starting them in order, on at most so
// many threads and within the [Limit] of ctx. After a failure it starts no more,
// and returns the error of the lowest job that failed, so that the error does
// not depend on the number of threads.
func For(ctx context.Context, n, threads int, job func(i int) error) error {
	l := &loop{n: n, threads: Threads(threads), pool: poolOf(ctx), job: job, workers: 1}
	l.work(ctx)
	l.helpers.Wait()
	if err := ctx.Err(); err != nil {
		return err
	}
	return l.err
}

// Each is [For] for many short jobs that cannot fail, on as many threads as the [Limit] of ctx allows.
func Each(ctx context.Context, n int, job func(i int)) error {
	batch := min(n/64+1, 32) // such a job may take less time than handing it out does
	return For(ctx, (n+batch-1)/batch, 0, func(b int) error {
		for i := b * batch; i < min((b+1)*batch, n); i++ {
			job(i)
		}
		return nil
	})
}

// Do is [For] for a few different tasks, on as many threads as the [Limit] of ctx allows.
func Do(ctx context.Context, tasks ...func() error) error {
	return For(ctx, len(tasks), 0, func(i int) error { return tasks[i]() })
}

// A loop is one call of For.
type loop struct {
	n, threads int
	pool       pool
	job        func(i int) error
	helpers    sync.WaitGroup

	mu       sync.Mutex
	next     int
	workers  int
	failedAt int
	err      error
}

func (l *loop) work(ctx context.Context) {
	for {
		i, ok := l.take(ctx)
		if !ok {
			return
		}
		if err := catch(func() error { return l.job(i) }); err != nil {
			l.fail(i, err)
		}
	}
}

// take hands a worker its next job, or retires it.
func (l *loop) take(ctx context.Context) (i int, ok bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if ctx.Err() != nil || l.err != nil || l.next >= l.n {
		// Whichever worker ends last stands for the caller's thread, so a caller that only waits holds none.
		l.workers--
		if l.workers > 0 {
			l.pool.giveBack()
		}
		return 0, false
	}
	i = l.next
	l.next++
	// Asking before every job picks up the threads that other work has freed since.
	if l.next < l.n && l.workers < l.threads && l.pool.borrow() {
		l.workers++
		l.helpers.Go(func() { l.work(ctx) })
	}
	return i, true
}

func (l *loop) fail(i int, err error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.err == nil || i < l.failedAt {
		l.failedAt, l.err = i, err
	}
}

// Start runs a task beside the caller if the [Limit] of ctx leaves a thread
// free, and otherwise before it returns. Calling wait gives the task's error.
func Start(ctx context.Context, task func() error) (wait func() error) {
	done := make(chan error, 1)
	if p := poolOf(ctx); p.borrow() {
		go func() {
			err := catch(task)
			p.giveBack()
			done <- err
		}()
	} else {
		done <- catch(task)
	}
	return sync.OnceValue(func() error { return <-done })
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
