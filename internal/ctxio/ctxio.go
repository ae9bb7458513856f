// Package ctxio makes long reads end with their context.
package ctxio

import (
	"context"
	"io"
)

// mostAtOnce bounds one read, and so the wait between looks at the context.
const mostAtOnce = 1 << 20

type reader struct {
	io.Reader
	stopped func() error
}

// NewReader returns a reader of r that fails with the context's error once the context has ended.
func NewReader(ctx context.Context, r io.Reader) io.Reader { return reader{r, ctx.Err} }

func (r reader) Read(p []byte) (int, error) {
	if err := r.stopped(); err != nil {
		return 0, err
	}
	return r.Reader.Read(p[:min(len(p), mostAtOnce)])
}
