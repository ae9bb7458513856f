package testenv

import (
	"context"
	"errors"
	"sync/atomic"
	"testing"
)

// A countdown is a context that ends once it has been asked so many times.
type countdown struct {
	context.Context //nolint:containedctx // It is a context itself.
	cancel          context.CancelFunc
	left            atomic.Int64
}

func (c *countdown) Err() error {
	if c.left.Add(-1) < 0 {
		c.cancel()
	}
	return c.Context.Err()
}

// CancelThroughout runs some work again and again, and cancels it later each
// time, until it finishes first. Every run that saw its context end must fail
// with the context's error, and so pass off no partial work as a result or as a fault of the input.
func CancelThroughout(tb testing.TB, work func(ctx context.Context) error) {
	tb.Helper()
	for looks := int64(0); ; looks += 1 + looks/8 {
		inner, cancel := context.WithCancel(tb.Context())
		ctx := &countdown{Context: inner, cancel: cancel}
		ctx.left.Store(looks)
		err := work(ctx)
		cancelled := inner.Err() != nil
		cancel()
		switch {
		case cancelled && !errors.Is(err, context.Canceled):
			tb.Fatalf("cancelled after %d looks at the context, the work gave the error %v", looks, err)
		case cancelled:
		case err != nil:
			tb.Fatal(err)
		case looks == 0:
			tb.Fatal("the work never looks at its context")
		default:
			return
		}
	}
}
