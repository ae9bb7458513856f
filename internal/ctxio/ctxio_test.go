package ctxio

import (
	"bytes"
	"context"
	"errors"
	"io"
	"testing"
)

func TestReaderStopsPartWay(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	data := make([]byte, 3*mostAtOnce)
	r := NewReader(ctx, bytes.NewReader(data))
	if n, err := r.Read(make([]byte, len(data))); n != mostAtOnce || err != nil {
		t.Fatalf("one read gave %d bytes and %v, want %d", n, err, mostAtOnce)
	}
	cancel()
	if n, err := io.Copy(io.Discard, r); n != 0 || !errors.Is(err, context.Canceled) {
		t.Errorf("once canceled, it gave %d bytes and %v", n, err)
	}
}
