package download

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"time"

	"github.com/redist/redist/remedy"
)

// ErrNotPublished is wrapped by the error for a file that its server does not have.
var ErrNotPublished = errors.New("the server has no such file")

var errWebPage = errors.New("a web page came in its place, as from a sign-in screen or a firewall")

// A passingError is a fault that another try may not meet.
type passingError struct {
	error
	// after is how long the server asked us to wait, if asked is set.
	after time.Duration
	asked bool
	// unreached says that no server answered, which mostly means that there is no network.
	unreached bool
}

func (e *passingError) Unwrap() error { return e.error }

// A storeError is a fault of the cache's disk, and not of a source.
type storeError struct {
	folder string
	err    error
}

func (e *storeError) Error() string {
	cause := e.err
	if path, ok := errors.AsType[*fs.PathError](cause); ok {
		cause = path.Err
	}
	return fmt.Sprintf("the cache in %s cannot be used: %v; make room or get access there, "+
		"or set REDIST_CACHE to another folder", e.folder, cause)
}

func (e *storeError) Unwrap() error { return e.err }

func (c Cache) diskError(err error) error {
	if err == nil || errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) {
		return err
	}
	return &storeError{c.Folder, err}
}

// failure words what stopped a download, with its URL and the way to do without it.
func (c Cache) failure(ctx context.Context, what, address string, err error, byHand remedy.Text) error {
	if err == nil {
		return nil
	}
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if mirror, bad := url.Parse(c.Mirror); c.Mirror != "" && bad == nil {
		address += " by way of the mirror " + mirror.Host
	}
	return remedy.Errorf("%s could not be downloaded from %s (%w); %s", what, address, err, byHand)
}
