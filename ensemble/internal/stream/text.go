package stream

import (
	"bufio"
	"compress/bzip2"
	"compress/gzip"
	"context"
	"errors"
	"io"
	"strings"

	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"

	"github.com/redist/redist/internal/ctxio"
)

// withText passes on a file's content, decompressed and without a byte-order mark.
func withText(ctx context.Context, open Opener, use func(*bufio.Reader) error) error {
	file, err := open()
	if err != nil {
		return err
	}
	defer file.Close()
	plain, err := decompress(bufio.NewReader(file))
	if err != nil {
		return err
	}
	defer plain.Close()
	text := bufio.NewReaderSize(ctxio.NewReader(ctx, plain), 1<<16)
	const mark = "\ufeff"
	if start, _ := text.Peek(len(mark)); string(start) == mark {
		_, _ = text.Discard(len(mark)) // It was just peeked at.
	}
	return use(text)
}

func decompress(r *bufio.Reader) (io.ReadCloser, error) {
	start, _ := r.Peek(6) // A failure recurs at the first read.
	switch magic := string(start); {
	case strings.HasPrefix(magic, "\x1f\x8b"):
		return gzip.NewReader(r)
	case strings.HasPrefix(magic, "BZh"):
		return io.NopCloser(bzip2.NewReader(r)), nil
	case strings.HasPrefix(magic, "\xfd7zXZ\x00"):
		plain, err := xz.NewReader(&xzEnd{Reader: r})
		return io.NopCloser(plain), err
	case strings.HasPrefix(magic, "\x28\xb5\x2f\xfd"):
		plain, err := zstd.NewReader(r, zstd.WithDecoderConcurrency(1))
		if err != nil {
			return nil, err
		}
		return plain.IOReadCloser(), nil
	}
	return io.NopCloser(r), nil
}

// xzEnd insists on the two bytes that end an xz stream, before any padding.
// The decoder alone takes a file cut off between blocks for a whole one.
type xzEnd struct {
	io.Reader
	last [2]byte
}

func (x *xzEnd) Read(p []byte) (int, error) {
	n, err := x.Reader.Read(p)
	for _, b := range p[:n] {
		if b != 0 {
			x.last = [2]byte{x.last[1], b}
		}
	}
	if errors.Is(err, io.EOF) && x.last != [2]byte{'Y', 'Z'} {
		err = io.ErrUnexpectedEOF
	}
	return n, err
}
