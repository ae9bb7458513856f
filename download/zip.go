package download

import (
	"archive/zip"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"slices"
	"strings"

	"github.com/redist/redist/internal/ctxio"
)

// getZip downloads the job's URL, and checks that the zip is sound and has a member to fit each pattern.
//
// It continues an unfinished file. Should the server's file have changed since that was begun,
// the members' checksums fail, and it starts afresh: this needs no ETag, which the Census Bureau does not send.
func (j *job) getZip(ctx context.Context, patterns ...string) error {
	for fresh := false; ; fresh = true {
		resumed, err := j.transfer(ctx)
		if _, passing := errors.AsType[*passingError](err); passing || ctx.Err() != nil {
			return err // What has come is kept for the next run.
		}
		if err == nil {
			err = checkZip(ctx, j.file.Path, patterns, j.limit().unpacked)
		}
		if err == nil || ctx.Err() != nil {
			return err
		}
		os.Remove(j.file.Path)
		if fresh || !resumed && !errors.Is(err, errPastEnd) {
			return err
		}
	}
}

// transfer brings the unfinished file to its end, and says whether it is now made of several answers.
func (j *job) transfer(ctx context.Context) (resumed bool, err error) {
	err = j.retry(ctx, func() (int64, error) {
		var have int64
		if info, err := os.Stat(j.file.Path); err == nil {
			have = info.Size()
		}
		a, err := j.ask(ctx, j.file.URL, have, 0)
		if err != nil {
			return 0, err
		}
		defer a.close()
		resumed = a.start > 0
		return j.save(a)
	})
	return resumed && err == nil, err
}

// save writes an answer at its place in the unfinished file, and returns that file's size.
func (j *job) save(a *answer) (size int64, err error) {
	flags := os.O_WRONLY | os.O_CREATE | os.O_APPEND
	if a.start == 0 {
		flags = os.O_WRONLY | os.O_CREATE | os.O_TRUNC
	}
	file, err := os.OpenFile(j.file.Path, flags, 0o666)
	if err != nil {
		return 0, j.diskError(err)
	}
	defer file.Close()
	var w io.Writer = file
	if guard := j.limit().guard; guard != nil {
		w = guard(w)
	}

	size = a.start
	j.advance(size, a.total)
	for buffer := make([]byte, 64<<10); ; {
		n, err := a.Read(buffer)
		if _, err := w.Write(buffer[:n]); err != nil {
			return size, j.diskError(err)
		}
		size += int64(n)
		j.advance(size, a.total)
		switch {
		case errors.Is(err, io.EOF) && size < a.total:
			return size, &passingError{error: errors.New("the server sent only a part of it")}
		case errors.Is(err, io.EOF):
			return size, j.diskError(file.Sync())
		case err != nil:
			return size, err
		}
	}
}

func checkZip(ctx context.Context, name string, patterns []string, most int64) error {
	archive, err := zip.OpenReader(name)
	if err != nil {
		return errors.New("what came is no zip file, or only a part of one")
	}
	defer archive.Close()
	for _, pattern := range patterns {
		if !slices.ContainsFunc(archive.File, func(member *zip.File) bool {
			fits, _ := path.Match(pattern, strings.ToLower(path.Base(member.Name))) // The patterns are ours.
			return fits
		}) {
			return fmt.Errorf("the zip that came has no %s, so it is another file or its layout has changed", pattern)
		}
	}
	room := uint64(most)
	for _, member := range archive.File {
		// Package zip refuses a member that is longer than it claims.
		if member.UncompressedSize64 > room {
			return tooLarge(most)
		}
		room -= member.UncompressedSize64
		content, err := member.Open()
		if err == nil {
			_, err = io.Copy(io.Discard, ctxio.NewReader(ctx, content))
			content.Close()
		}
		if err != nil {
			return fmt.Errorf("the zip that came is damaged: %w", err)
		}
	}
	return nil
}
