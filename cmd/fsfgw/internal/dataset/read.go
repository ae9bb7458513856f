package dataset

import (
	"archive/zip"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/redist/redist/internal/words"
)

// limits bound each file, so that a small archive cannot fill the memory.
type limits struct {
	bytes   int64 // after unpacking
	lines   int
	numbers int
}

// FRANKENSTEIN, the paper's largest set, has 57 million numbers in one file.
var defaultLimits = limits{bytes: 2 << 30, lines: 1 << 24, numbers: 1 << 27}

// searchDepth reaches PyTorch Geometric's root/NAME/raw.
const searchDepth = 3

// A source is the folder or archive that holds a set.
type source struct {
	files  fs.FS
	path   string // of the root of files, for messages
	limits limits
}

// Read reads the one set in a folder or zip archive. Any of its files may be gzipped.
func Read(ctx context.Context, name string) (*Set, error) {
	info, err := os.Stat(name)
	if err != nil {
		return nil, fmt.Errorf("%s: %w; give the folder or zip of a TUDataset or OGB set", name, errors.Unwrap(err))
	}
	if info.IsDir() {
		// What names an OGB set and its features lies beside its raw folder.
		if filepath.Base(name) == "raw" {
			parent := filepath.Dir(filepath.Clean(name))
			return source{os.DirFS(parent), parent, defaultLimits}.read(ctx, "raw")
		}
		return source{os.DirFS(name), name, defaultLimits}.read(ctx, ".")
	}
	archive, err := zip.OpenReader(name)
	if err != nil {
		return nil, fmt.Errorf("%s: %w; give the whole folder or zip of a TUDataset or OGB set", name, err)
	}
	defer archive.Close()
	return source{archive, name, defaultLimits}.read(ctx, ".")
}

// A location is where a set's files are: each is named prefix + its role.
type location struct {
	prefix string
	ogb    bool
}

func (s source) read(ctx context.Context, start string) (*Set, error) {
	found, err := s.locate(start)
	switch {
	case err != nil:
		return nil, fmt.Errorf("%s: %w", s.path, err)
	case len(found) == 0:
		return nil, fmt.Errorf("%s: holds no data set; expected NAME%s (TUDataset) or %s.gz (OGB)",
			s.display(start), tuIndicator, ogbNodeCounts)
	case len(found) > 1:
		names := make([]string, len(found))
		for i, at := range found {
			names[i] = at.prefix + "*"
		}
		return nil, fmt.Errorf("%s: holds %d data sets (%s); give the folder of one",
			s.path, len(found), words.List(names, 3))
	case found[0].ogb:
		return s.readOGB(ctx, found[0].prefix)
	default:
		return s.readTU(ctx, found[0].prefix)
	}
}

func (s source) locate(start string) ([]location, error) {
	var found []location
	err := fs.WalkDir(s.files, start, func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		// Archives made on macOS carry a hidden twin of every file.
		hidden := name != start && strings.HasPrefix(entry.Name(), ".")
		if entry.IsDir() && (hidden || strings.Count(name, "/") >= searchDepth) {
			return fs.SkipDir
		}
		if at, ok := locationOf(name); ok && !hidden && !slices.Contains(found, at) {
			found = append(found, at)
		}
		return nil
	})
	return found, err
}

// locationOf knows a set by either of two files, so that the lack of one can be named.
func locationOf(name string) (location, bool) {
	name = strings.TrimSuffix(name, ".gz")
	if folder, base := path.Split(name); base == ogbNodeCounts || base == ogbEdgeCounts {
		return location{prefix: folder, ogb: true}, true
	}
	for _, role := range []string{tuIndicator, tuEdges} {
		if prefix, ok := strings.CutSuffix(name, role); ok {
			return location{prefix: prefix}, true
		}
	}
	return location{}, false
}

// find returns the name under which a file is stored, plain or gzipped.
func (s source) find(name string) (stored string, ok bool) {
	for _, stored := range []string{name, name + ".gz"} {
		if info, err := fs.Stat(s.files, stored); err == nil && info.Mode().IsRegular() {
			return stored, true
		}
	}
	return name, false
}

func (s source) has(name string) bool {
	_, ok := s.find(name)
	return ok
}

func (s source) display(name string) string {
	return filepath.Join(s.path, filepath.FromSlash(name))
}
