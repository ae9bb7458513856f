package blocks

import (
	"archive/zip"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/ctxio"
)

// A bundle is a zip or a folder of files that the Census publishes together.
type bundle struct {
	// given is the user's path, and root that of the zip or folder.
	given, root string
	names       []string
	archive     *zip.ReadCloser
}

// openBundle returns one without names for a path that is no zip or folder. A PL file stands for its folder.
func openBundle(given string) *bundle {
	b := &bundle{given: given, root: given}
	if info, err := os.Stat(given); err != nil || !info.IsDir() && !info.Mode().IsRegular() {
		return b // A pipe must be left for its one reader.
	} else if !info.IsDir() && strings.EqualFold(filepath.Ext(given), ".pl") {
		b.root = filepath.Dir(given)
	}
	if entries, err := os.ReadDir(b.root); err == nil {
		for _, entry := range entries {
			b.names = append(b.names, entry.Name())
		}
	} else if archive, err := zip.OpenReader(b.root); err == nil || errors.Is(err, zip.ErrInsecurePath) {
		b.archive = archive
		for _, entry := range archive.File {
			b.names = append(b.names, entry.Name)
		}
	}
	slices.Sort(b.names)
	return b
}

func (b *bundle) close() {
	if b.archive != nil {
		b.archive.Close()
	}
}

// find returns the members whose names, without their folders, fit a pattern.
func (b *bundle) find(pattern *regexp.Regexp) (names []string) {
	for _, name := range b.names {
		if pattern.MatchString(path.Base(name)) {
			names = append(names, name)
		}
	}
	return names
}

// path returns a member's path, as [geo.Read] takes it.
func (b *bundle) path(name string) string {
	if b.archive != nil {
		return b.root + "#" + name
	}
	return filepath.Join(b.root, name)
}

func (b *bundle) open(name string) (io.ReadCloser, error) {
	if b.archive == nil {
		return os.Open(b.path(name))
	}
	if i := slices.IndexFunc(b.archive.File, func(f *zip.File) bool { return f.Name == name }); i >= 0 {
		return b.archive.File[i].Open()
	}
	return nil, fs.ErrNotExist
}

// hashes describes the files on disk that hold some members.
func (b *bundle) hashes(ctx context.Context, names []string) ([]geo.File, error) {
	files := []geo.File{{Name: b.root}}
	if b.archive == nil {
		files = nil
		for _, name := range names {
			files = append(files, geo.File{Name: b.path(name)})
		}
	}
	for i := range files {
		file, err := os.Open(files[i].Name)
		if err != nil {
			return nil, err
		}
		hash := sha256.New()
		_, err = io.Copy(hash, ctxio.NewReader(ctx, file))
		if err := errors.Join(err, file.Close()); err != nil {
			return nil, fmt.Errorf("%s: %w", files[i].Name, err)
		}
		files[i].SHA256 = hex.EncodeToString(hash.Sum(nil))
	}
	return files, nil
}
