package geo

import (
	"context"

	"github.com/redist/redist/internal/parallel"
)

// WithThreads returns a context under which a call into this module keeps at
// most so many threads at work, whatever it does at once; 0 means all cores. A
// limit that ctx already has can only be lowered.
//
// This package's functions that take no context run on the caller's thread alone.
func WithThreads(ctx context.Context, threads int) context.Context {
	return parallel.Limit(ctx, threads)
}

// oneThread serves the functions that take no context. They cannot be stopped,
// and must fit within whatever limit their caller is under.
var oneThread = WithThreads(context.Background(), 1)

// must is for work under oneThread, which fails only by a panic that was caught on the way.
func must[T any](result T, err error) T {
	if err != nil {
		panic(err)
	}
	return result
}
