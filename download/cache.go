package download

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/gofrs/flock"

	"github.com/redist/redist/internal/ctxio"
)

// The cache's folder holds:
//
//	redist-cache.json     the format's version
//	TN/NAME               a file
//	TN/NAME.record.json   its record, which is written last: a file without one is not in the cache
//	TN/unfinished/NAME    what has come of a file so far
//	TN/.lock              held by whoever changes the state's folder
const (
	formatVersion = 1
	formatFile    = "redist-cache.json"
	recordSuffix  = ".record.json"
	unfinished    = "unfinished"
	lockFile      = ".lock"
)

// A Cache is a folder of downloads, and the way to fill it.
type Cache struct {
	// Folder is made when the first file is stored.
	Folder string
	// Mirror, if set, stands in for every source: https://HOST/PATH is asked for as Mirror/HOST/PATH.
	Mirror string
	// Watch, unless nil, is told how downloads go, on the goroutine that asked for them.
	Watch func(Event)

	// key is for the Census API. It is a function so that printing a Cache does not show it.
	key func() string
	// limits is nil but in tests.
	limits *limits
}

// FromEnvironment returns the cache in REDIST_CACHE, or else in the user's folder
// for caches. It takes the mirror from REDIST_MIRROR, and a key from CENSUS_API_KEY.
func FromEnvironment() (Cache, error) {
	c := Cache{Folder: os.Getenv("REDIST_CACHE"), Mirror: os.Getenv("REDIST_MIRROR")}
	if key := strings.TrimSpace(os.Getenv("CENSUS_API_KEY")); key != "" {
		c.key = func() string { return key }
	}
	if mirror, err := url.Parse(c.Mirror); c.Mirror != "" && (err != nil || !isWebAddress(mirror)) {
		return Cache{}, errors.New("REDIST_MIRROR is no web address; set it to one such as https://example.org/data")
	}
	var err error
	if c.Folder == "" {
		c.Folder, err = os.UserCacheDir()
		c.Folder = filepath.Join(c.Folder, "redist")
	}
	if err == nil {
		c.Folder, err = filepath.Abs(c.Folder)
	}
	if err != nil {
		return Cache{}, fmt.Errorf("there is no folder for downloads (%w); set REDIST_CACHE to one", err)
	}
	return c, nil
}

func isWebAddress(u *url.URL) bool {
	return (u.Scheme == "http" || u.Scheme == "https") && u.Host != ""
}

// StateFolder returns what comes before the name in the path of each of a state's files.
func (c Cache) StateFolder(state State) string {
	return filepath.Join(c.Folder, state.Code) + string(filepath.Separator)
}

// List returns the files of the states, or of all states if none is given. It does not read the files themselves.
func (c Cache) List(states ...State) ([]File, error) {
	if err := c.checkFormat(); err != nil {
		return nil, err
	}
	var files []File
	for _, state := range orAll(states) {
		entries, err := os.ReadDir(filepath.Join(c.Folder, state.Code))
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, c.diskError(err)
		}
		for _, entry := range entries {
			if name, ok := strings.CutSuffix(entry.Name(), recordSuffix); ok {
				if file, ok := c.record(state.Code, name); ok {
					files = append(files, file)
				}
			}
		}
	}
	return files, nil
}

// Clear removes the files of the states, or of all states if none is given, and returns them. It also
// removes unfinished downloads. Whatever else lies in the folder is left alone.
func (c Cache) Clear(ctx context.Context, states ...State) (removed []File, err error) {
	if _, err := os.Stat(filepath.Join(c.Folder, formatFile)); errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	for _, state := range orAll(states) {
		if _, err := os.Stat(filepath.Join(c.Folder, state.Code)); errors.Is(err, fs.ErrNotExist) {
			continue
		}
		files, err := c.clear(ctx, state)
		if err != nil {
			return removed, err
		}
		removed = append(removed, files...)
	}
	return removed, nil
}

func (c Cache) clear(ctx context.Context, state State) ([]File, error) {
	unlock, err := (&job{Cache: c, file: File{State: state.Code}}).lock(ctx)
	if err != nil {
		return nil, err
	}
	defer unlock()
	files, err := c.List(state)
	if err != nil {
		return nil, err
	}
	for _, file := range files {
		if err := errors.Join(os.Remove(file.Path), os.Remove(file.Path+recordSuffix)); err != nil {
			return nil, c.diskError(err)
		}
	}
	return files, c.diskError(os.RemoveAll(filepath.Join(c.Folder, state.Code, unfinished)))
}

func orAll(states []State) []State {
	if len(states) == 0 {
		return States()
	}
	return states
}

type format struct {
	Version int `json:"version"`
}

// checkFormat passes a folder that is not yet a cache.
func (c Cache) checkFormat() error {
	if c.Folder == "" {
		return errors.New("the cache has no folder; make it with FromEnvironment")
	}
	path := filepath.Join(c.Folder, formatFile)
	text, err := os.ReadFile(path)
	var stored format
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil
	case err != nil:
		return c.diskError(err)
	case json.Unmarshal(text, &stored) != nil || stored.Version < 1:
		return fmt.Errorf("%s is damaged; delete it, or set REDIST_CACHE to another folder", path)
	case stored.Version > formatVersion:
		return fmt.Errorf("the cache in %s has version %d, and this redist reads version %d; "+
			"update redist, or set REDIST_CACHE to another folder", c.Folder, stored.Version, formatVersion)
	}
	return nil
}

// record returns a file that has a record and lies there. A damaged record counts as none.
func (c Cache) record(state, name string) (file File, ok bool) {
	path := filepath.Join(c.Folder, state, name)
	text, err := os.ReadFile(path + recordSuffix)
	if err != nil || json.Unmarshal(text, &file) != nil || file.Name != name {
		return File{}, false
	}
	file.Path = path
	_, err = os.Stat(path)
	return file, err == nil
}

// find returns a file that is still as it was stored.
func (c Cache) find(ctx context.Context, state, name string) (file File, ok bool) {
	if file, ok = c.record(state, name); !ok {
		return File{}, false
	}
	_, sum, err := measure(ctx, file.Path)
	return file, err == nil && sum == file.SHA256
}

func (c Cache) hasAnyFrom(source Source) bool {
	files, _ := c.List() // At worst, terms are shown again.
	return slices.ContainsFunc(files, func(file File) bool { return file.Kind.Source() == source })
}

// obtain returns the file with the state and name wanted. If the cache lacks it, fill must
// leave it, checked, at the job's path.
func (c Cache) obtain(ctx context.Context, wanted File, fill func(*job) error) (file File, err error) {
	if err := c.checkFormat(); err != nil {
		return File{}, err
	}
	if file, ok := c.find(ctx, wanted.State, wanted.Name); ok {
		return file, nil
	}
	j := &job{Cache: c, file: wanted}
	j.file.Path = filepath.Join(c.Folder, wanted.State, unfinished, wanted.Name)
	unlock, err := j.lock(ctx)
	if err != nil {
		return File{}, err
	}
	defer unlock()
	if file, ok := c.find(ctx, wanted.State, wanted.Name); ok {
		return file, nil // Another run got it meanwhile.
	}

	if err = fill(j); err == nil {
		file, err = j.store(ctx)
	}
	if j.began {
		j.tell(Event{Step: Ended, Done: file.Size, Total: file.Size, Err: err})
	}
	return file, err
}

// lock makes the state's folders and waits to have them alone. The system lets go of a dead run's lock.
func (j *job) lock(ctx context.Context) (unlock func(), err error) {
	if err := j.checkFormat(); err != nil {
		return nil, err
	}
	folder := filepath.Join(j.Folder, j.file.State)
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return nil, j.diskError(err)
	}
	lock := flock.New(filepath.Join(folder, lockFile), flock.SetPermissions(0o666))
	locked, err := lock.TryLock()
	if err == nil && !locked {
		j.tell(Event{Step: Waiting})
		_, err = lock.TryLockContext(ctx, 50*time.Millisecond)
	}
	if err != nil {
		return nil, j.diskError(err)
	}
	unlock = func() {
		os.Remove(filepath.Join(folder, unfinished)) // Only if it is empty.
		lock.Close()
	}

	err = os.MkdirAll(filepath.Join(folder, unfinished), 0o777)
	if _, absent := os.Stat(filepath.Join(j.Folder, formatFile)); absent != nil && err == nil {
		err = j.writeJSON(filepath.Join(j.Folder, formatFile), format{formatVersion})
	}
	if err != nil {
		unlock()
		return nil, j.diskError(err)
	}
	return unlock, nil
}

// store moves the finished file into the cache.
func (j *job) store(ctx context.Context) (file File, err error) {
	file = j.file
	file.Path = filepath.Join(j.Folder, file.State, file.Name)
	file.Mirrored, file.Fetched = j.Mirror != "", time.Now().UTC().Truncate(time.Second)
	if file.Size, file.SHA256, err = measure(ctx, j.file.Path); err != nil {
		return File{}, j.diskError(err)
	}
	if _, err := os.Stat(file.Path + recordSuffix); err != nil {
		if _, sum, err := measure(ctx, file.Path); err == nil && sum != file.SHA256 {
			return File{}, fmt.Errorf("%s was not put there by redist, and was left alone; move it away", file.Path)
		}
	}
	if err := os.Rename(j.file.Path, file.Path); err != nil {
		return File{}, j.diskError(err)
	}
	if err := j.writeJSON(file.Path+recordSuffix, file); err != nil {
		os.Remove(file.Path)
		return File{}, j.diskError(err)
	}
	return file, nil
}

// writeJSON writes a file whole or not at all.
func (j *job) writeJSON(path string, value any) error {
	text, err := json.MarshalIndent(value, "", "  ")
	if err != nil {
		return err
	}
	draft := filepath.Join(j.Folder, j.file.State, unfinished, filepath.Base(path))
	defer os.Remove(draft)
	if err := writeSynced(draft, append(text, '\n')); err != nil {
		return err
	}
	return os.Rename(draft, path)
}

func writeSynced(path string, content []byte) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	if _, err = file.Write(content); err == nil {
		err = file.Sync()
	}
	if err = errors.Join(err, file.Close()); err != nil {
		os.Remove(path)
	}
	return err
}

func measure(ctx context.Context, path string) (size int64, sum string, err error) {
	file, err := os.Open(path)
	if err != nil {
		return 0, "", err
	}
	defer file.Close()
	hash := sha256.New()
	size, err = io.Copy(hash, ctxio.NewReader(ctx, file))
	return size, hex.EncodeToString(hash.Sum(nil)), err
}
