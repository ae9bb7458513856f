// Package folder replaces the report in a folder that may also hold the user's
// own files. A manifest records what was written, and nothing else is ever
// overwritten or removed.
package folder

import (
	"context"
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"

	"github.com/redist/redist/remedy"
)

// A File is named by a path with slashes, at most one folder deep.
type File struct {
	Name string
	Data []byte
}

const stagingPrefix = ".redist-staging-"

// Check reports whether files of these names could be written to dir. It leaves nothing behind.
func Check(dir string, names ...string) error {
	return within(dir, func(root *os.Root, staging string) error {
		own, err := ownFiles(root)
		if err != nil {
			return err
		}
		if err := checkClear(root, own, names); err != nil {
			return err
		}
		return root.WriteFile(path.Join(staging, "probe"), []byte{0}, 0o666)
	})
}

// Write puts the files in dir in place of those that it wrote there before. If
// it fails or is cancelled, the folder is left as it was.
func Write(ctx context.Context, dir string, files []File) error {
	return within(dir, func(root *os.Root, staging string) error {
		old, err := ownFiles(root)
		if err != nil {
			return err
		}
		names, fresh := make([]string, len(files)), make([]entry, len(files))
		for i, f := range files {
			names[i], fresh[i] = f.Name, entryFor(f.Name, f.Data)
		}
		if err := checkClear(root, old, names); err != nil {
			return err
		}
		// While the files are exchanged the manifest lists both reports, so that
		// the run after a crash still knows each file for its own.
		staged := slices.Concat(
			[]File{{manifestName, encodeManifest(slices.Concat(old, fresh))}},
			files,
			[]File{{manifestName, encodeManifest(fresh)}})
		for i, f := range staged {
			draft := path.Join(staging, strconv.Itoa(i))
			if err := errors.Join(ctx.Err(), root.WriteFile(draft, f.Data, 0o666)); err != nil {
				return err
			}
		}
		return exchange(root, staging, staged, old)
	})
}

// within runs work on dir with an empty staging folder inside it, and then
// removes that, and any folder that was made and is left empty.
func within(dir string, work func(root *os.Root, staging string) error) (err error) {
	defer func() { err = explain(dir, err) }()
	for _, made := range slices.Backward(missing(dir)) {
		defer os.Remove(made)
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	root, err := os.OpenRoot(dir)
	if err != nil {
		return err
	}
	defer root.Close()
	staging := stagingPrefix + rand.Text()
	if err := root.Mkdir(staging, 0o777); err != nil {
		return err
	}
	defer root.RemoveAll(staging) //nolint:errcheck // The next report sweeps up what is left.
	return work(root, staging)
}

// missing lists dir and its parents for as long as they do not exist.
func missing(dir string) []string {
	var dirs []string
	for dir = filepath.Clean(dir); dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Lstat(dir); !errors.Is(err, fs.ErrNotExist) {
			break
		}
		dirs = append(dirs, dir)
	}
	return dirs
}

// exchange renames the staged files into place and the old ones out of it, and
// takes every step back if one fails.
func exchange(root *os.Root, staging string, staged []File, old []entry) error {
	j := journal{root: root, staging: staging}
	last := len(staged) - 1
	for i, f := range staged {
		if i == last {
			for _, e := range old {
				if !slices.ContainsFunc(staged, func(f File) bool { return f.Name == e.Name }) {
					j.retire(e.Name)
				}
			}
		}
		j.retire(f.Name)
		j.rename(path.Join(staging, strconv.Itoa(i)), f.Name)
	}
	if j.err != nil {
		return errors.Join(j.err, j.undo())
	}
	sweep(root, old)
	return nil
}

// sweep removes the folders that the old report leaves empty, and the staging
// folders of runs that were killed. The report is whole even if it fails.
func sweep(root *os.Root, old []entry) {
	for _, e := range old {
		if parent := path.Dir(e.Name); parent != "." {
			_ = root.Remove(parent)
		}
	}
	entries, _ := fs.ReadDir(root.FS(), ".")
	for _, e := range entries {
		if e.IsDir() && strings.HasPrefix(e.Name(), stagingPrefix) {
			_ = root.RemoveAll(e.Name())
		}
	}
}

// A journal renames files until one rename fails, and can undo them all.
type journal struct {
	root    *os.Root
	staging string
	done    [][2]string
	err     error
}

func (j *journal) rename(from, to string) {
	if j.err == nil {
		j.err = j.root.MkdirAll(path.Dir(to), 0o777)
	}
	if j.err == nil {
		j.err = j.root.Rename(from, to)
	}
	if j.err == nil {
		j.done = append(j.done, [2]string{from, to})
	}
}

func (j *journal) retire(name string) {
	if _, err := j.root.Lstat(name); err == nil {
		j.rename(name, path.Join(j.staging, "old-"+strconv.Itoa(len(j.done))))
	}
}

func (j *journal) undo() error {
	var errs []error
	for _, step := range slices.Backward(j.done) {
		errs = append(errs, j.root.Rename(step[1], step[0]))
	}
	return errors.Join(errs...)
}

func explain(dir string, err error) error {
	var advice string
	switch {
	case err == nil, errors.As(err, new(refusal)):
		return err
	case errors.Is(err, context.Canceled), errors.Is(err, context.DeadlineExceeded):
		return err
	case errors.Is(err, syscall.ENOSPC), errors.Is(err, syscall.EDQUOT):
		advice = "free some space, or choose a folder on another disk"
	case errors.Is(err, fs.ErrPermission), errors.Is(err, syscall.EROFS):
		advice = "choose a folder that you can write to"
	default:
		advice = "choose another folder"
	}
	// The name of a staging file would mean nothing to the user.
	if cause, ok := errors.AsType[*fs.PathError](err); ok && strings.Contains(cause.Path, stagingPrefix) {
		err = cause.Err
	}
	return remedy.Errorf("cannot write the report in %s: %w; %s with %s", dir, err, advice, remedy.Out)
}
