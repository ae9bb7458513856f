package parallel

import (
	"context"
	"runtime"
)

// Threads returns how many threads to use when the user asks for n; 0 means all cores.
func Threads(n int) int {
	if n > 0 {
		return n
	}
	return runtime.GOMAXPROCS(0)
}

// A pool holds a token for each thread at work besides the caller's own. A nil pool has no limit.
type pool chan struct{}

type poolKey struct{}

// Limit returns a context under which [For] and [Start], however deeply they
// nest, keep at most so many threads at work, the caller's included; 0 means
// all cores. A limit that ctx already has can only be lowered.
//
// The limit travels with the context because it is shared: files that are read
// at once draw on one pool, and the last of them gets the threads of the others.
func Limit(ctx context.Context, threads int) context.Context {
	if outer := poolOf(ctx); outer != nil && (threads <= 0 || cap(outer) < threads) {
		return ctx
	}
	return context.WithValue(ctx, poolKey{}, make(pool, Threads(threads)-1))
}

func poolOf(ctx context.Context) pool {
	p, _ := ctx.Value(poolKey{}).(pool)
	return p
}

// borrow takes a thread if one is free. It never waits, so nested work cannot deadlock.
func (p pool) borrow() bool {
	select {
	case p <- struct{}{}:
		return true
	default:
		return p == nil
	}
}

func (p pool) giveBack() {
	if p != nil {
		<-p
	}
}
