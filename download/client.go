package download

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/redist/redist/internal/version"
	"github.com/redist/redist/internal/words"
)

const (
	githubFiles = "raw.githubusercontent.com"
	githubAPI   = "api.github.com"
	censusFiles = "www2.census.gov"
	censusAPI   = "api.census.gov"
)

// limits bound what a server can cost us.
type limits struct {
	// silence is the longest wait for the next byte.
	silence time.Duration
	// pause comes before the second try, and doubles with each try after it.
	pause time.Duration
	// size is the most bytes in one answer, and unpacked the most in a zip's members.
	size, unpacked int64
	// window is how near a search in a sorted file must come before the rest is simply read.
	window int64
	// guard wraps the writer of each download.
	guard func(io.Writer) io.Writer
}

const (
	// tries counts those in a row that bring nothing new, and mostTries all of them.
	tries, triesUnreached, mostTries = 4, 2, 50
	longestPause                     = 2 * time.Minute
)

func (c Cache) limit() limits {
	if c.limits != nil {
		return *c.limits
	}
	// The largest file asked for, the national table of sex by age, has about 200 MB.
	return limits{silence: time.Minute, pause: time.Second, size: 500e6, unpacked: 5e9, window: 1 << 20}
}

// retry repeats an attempt while its faults may pass. The attempt says how far into the file it got.
func (j *job) retry(ctx context.Context, attempt func() (reached int64, err error)) error {
	var farthest int64
	for try, failures := 1, 0; ; try++ {
		reached, err := attempt()
		fault, passing := errors.AsType[*passingError](err)
		if !passing || ctx.Err() != nil {
			return err
		}
		if reached > farthest {
			farthest, failures = reached, 0
		}
		failures++
		pause := j.limit().pause << (failures - 1)
		if fault.asked {
			pause = fault.after
		}
		switch {
		case pause > longestPause:
			return fmt.Errorf("%w, and asks for a wait of %s", err, pause.Round(time.Second))
		case failures >= tries || try >= mostTries || fault.unreached && failures >= triesUnreached:
			return fmt.Errorf("%w, in %d tries", err, try)
		}
		j.tell(Event{Step: Retrying, Err: err, Pause: pause})
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(pause):
		}
	}
}

// An answer is the body of a response, which must be closed.
type answer struct {
	*bufio.Reader
	// start is where the body begins in the file, and total the file's size, or -1.
	start, total int64
	close        func()
}

var errPastEnd = errors.New("the file is shorter than the part that was asked for")

// ask requests a file from a place on, and so many bytes of it if length is not 0. A server
// may send all of the file instead, as the answer's start then shows.
func (c Cache) ask(ctx context.Context, address string, from, length int64) (*answer, error) {
	ctx, cancel := context.WithCancelCause(ctx)
	silence := c.limit().silence
	timer := time.AfterFunc(silence, func() { cancel(fmt.Errorf("the server sent nothing for %s", silence)) })
	stop := func() {
		timer.Stop()
		cancel(nil)
	}
	response, err := c.send(ctx, address, from, length)
	if err != nil {
		defer stop()
		return nil, c.networkError(ctx, err)
	}
	a := &answer{
		Reader: bufio.NewReaderSize(&watchedBody{c, ctx, response.Body, timer, 0}, 64<<10),
		total:  response.ContentLength,
		close: func() {
			response.Body.Close()
			stop()
		},
	}
	if err := a.check(response, from, c.limit().size); err != nil {
		a.close()
		return nil, err
	}
	return a, nil
}

func (c Cache) send(ctx context.Context, address string, from, length int64) (*http.Response, error) {
	if c.key != nil && strings.HasPrefix(address, "https://"+censusAPI+"/") {
		address += "&key=" + url.QueryEscape(c.key())
	}
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, c.mirrored(address), nil)
	if err != nil {
		return nil, err
	}
	request.Header.Set("User-Agent", "redist/"+strings.Fields(version.String())[0])
	if length > 0 {
		request.Header.Set("Range", fmt.Sprintf("bytes=%d-%d", from, from+length-1))
	} else if from > 0 {
		request.Header.Set("Range", fmt.Sprintf("bytes=%d-", from))
	}
	return (&http.Client{CheckRedirect: c.redirect}).Do(request)
}

func (c Cache) mirrored(address string) string {
	if c.Mirror == "" {
		return address
	}
	_, hostAndPath, _ := strings.Cut(address, "://")
	return strings.TrimRight(c.Mirror, "/") + "/" + hostAndPath
}

var errBadRedirect = errors.New("the server redirects without end, or to an address that is not secure")

func (c Cache) redirect(next *http.Request, earlier []*http.Request) (err error) {
	next.Header.Del("Referer") // It would hand the key on.
	if c.Mirror != "" && slices.Contains([]string{githubFiles, githubAPI, censusFiles, censusAPI}, next.URL.Host) {
		if next.URL, err = url.Parse(c.mirrored(next.URL.String())); err != nil {
			return err
		}
	}
	if len(earlier) >= 10 || earlier[0].URL.Scheme == "https" && next.URL.Scheme != "https" {
		return errBadRedirect
	}
	return nil
}

// networkError words a fault of the connection. It keeps nothing of the original, which may hold the key.
func (c Cache) networkError(ctx context.Context, err error) error {
	if ctx.Err() != nil {
		return &passingError{error: context.Cause(ctx)}
	}
	if errors.Is(err, errBadRedirect) {
		return errBadRedirect
	}
	if withURL, ok := errors.AsType[*url.Error](err); ok {
		err = withURL.Err
	}
	message := err.Error()
	op, ok := errors.AsType[*net.OpError](err)
	unreached := ok && (op.Op == "dial" || op.Op == "proxyconnect")
	switch {
	case unreached:
		message = "no connection could be made: " + message
	case ok || errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF):
		message = "the connection was cut"
	}
	return &passingError{error: errors.New(c.withoutKey(message)), unreached: unreached}
}

func (c Cache) withoutKey(message string) string {
	if c.key == nil {
		return message
	}
	return strings.NewReplacer(c.key(), "KEY", url.QueryEscape(c.key()), "KEY").Replace(message)
}

func (a *answer) check(response *http.Response, from, most int64) error {
	if err := statusError(response); err != nil {
		return err
	}
	if response.StatusCode == http.StatusPartialContent {
		var end int64
		_, err := fmt.Sscanf(response.Header.Get("Content-Range"), "bytes %d-%d/%d", &a.start, &end, &a.total)
		if err != nil || a.start != from {
			return errPastEnd
		}
	}
	if a.total > most {
		return tooLarge(most)
	}
	if a.start > 0 {
		return nil
	}
	// A fault in reading will be met again.
	opening, _ := a.Peek(64)
	if bytes.HasPrefix(bytes.TrimLeft(opening, "\ufeff \t\r\n"), []byte("<")) {
		return errWebPage
	}
	return nil
}

func tooLarge(most int64) error {
	return fmt.Errorf("it is over the limit of %s, and so is not the file that was expected", words.Bytes(most))
}

func statusError(response *http.Response) error {
	code := response.StatusCode
	err := fmt.Errorf("the server answered %d %s", code, http.StatusText(code))
	switch {
	case code == http.StatusOK || code == http.StatusPartialContent:
		return nil
	case code == http.StatusNotFound || code == http.StatusGone:
		return fmt.Errorf("%w: %d %s", ErrNotPublished, code, http.StatusText(code))
	case code == http.StatusRequestedRangeNotSatisfiable:
		return errPastEnd
	case code == http.StatusTooManyRequests || code == http.StatusRequestTimeout || code >= 500:
		after, asked := retryAfter(response.Header.Get("Retry-After"))
		return &passingError{error: err, after: after, asked: asked}
	}
	return err
}

// retryAfter reads the header, which holds either seconds or a date.
func retryAfter(header string) (wait time.Duration, ok bool) {
	if seconds, err := strconv.ParseUint(header, 10, 32); err == nil {
		return time.Duration(seconds) * time.Second, true
	}
	date, err := http.ParseTime(header)
	return max(0, time.Until(date)), err == nil
}

// A watchedBody keeps a response within the limits.
type watchedBody struct {
	cache   Cache
	ctx     context.Context
	body    io.Reader
	silence *time.Timer
	size    int64
}

func (b *watchedBody) Read(p []byte) (int, error) {
	limits := b.cache.limit()
	b.silence.Reset(limits.silence)
	n, err := b.body.Read(p)
	b.size += int64(n)
	switch {
	case b.size > limits.size:
		return 0, tooLarge(limits.size)
	case err != nil && !errors.Is(err, io.EOF):
		return n, b.cache.networkError(b.ctx, err)
	}
	return n, err
}

// sample returns so many bytes of a file from a place on, or from its start if the server sends no parts.
func (j *job) sample(ctx context.Context, address string, from, length int64) (s sample, err error) {
	err = j.retry(ctx, func() (int64, error) {
		a, err := j.ask(ctx, address, from, length)
		if err != nil {
			return 0, err
		}
		defer a.close()
		s.start, s.total = a.start, a.total
		s.content, err = io.ReadAll(io.LimitReader(a, length))
		return 0, err
	})
	return s, err
}

// A sample is a part of a file, whose start and total are as in an [answer].
type sample struct {
	content      []byte
	start, total int64
}
