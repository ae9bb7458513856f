package geo

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"
)

// A source is a file's contents, with the name by which messages know it.
type source struct {
	name string
	data []byte
}

func (s source) fail(err error) error { return fmt.Errorf("%s: %w", s.name, err) }

// A folder is where a file and its companions are found: the disk, or a zip.
type folder interface {
	read(name string) (source, error)
	// companion finds the file with the same stem and that extension, in any letter case.
	companion(name, ext string) (string, bool)
}

// readCompanion returns a source without a name if there is no such file.
func readCompanion(f folder, name, ext string) (source, error) {
	if found, ok := f.companion(name, ext); ok {
		return f.read(found)
	}
	return source{}, nil
}

func stem(name string) string { return strings.TrimSuffix(name, filepath.Ext(name)) }

func extension(name string) string { return strings.ToLower(filepath.Ext(name)) }

// disk reads files, and hashes them while they are being decoded.
type disk struct {
	files   []*File
	hashing sync.WaitGroup
}

func (d *disk) read(name string) (source, error) {
	data, err := os.ReadFile(name)
	if errors.Is(err, fs.ErrNotExist) {
		return source{}, fmt.Errorf("%s: %w; check the path", name, fs.ErrNotExist)
	}
	if info, statErr := os.Stat(name); statErr == nil && info.IsDir() {
		return source{}, fmt.Errorf("%s is a folder; name the file in it, such as its .shp", name)
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	if err != nil {
		return source{}, fmt.Errorf("%s: %w", name, err)
	}
	file := &File{Name: name}
	d.files = append(d.files, file)
	d.hashing.Go(func() {
		sum := sha256.Sum256(data)
		file.SHA256 = hex.EncodeToString(sum[:])
	})
	return source{name, data}, nil
}

func (d *disk) companion(name, ext string) (string, bool) {
	dir, base := filepath.Split(stem(name) + ext)
	if _, err := os.Stat(dir + base); err == nil {
		return dir + base, true
	}
	entries, _ := os.ReadDir(filepath.Dir(name)) // a folder that cannot be listed shows no companion
	for _, e := range entries {
		if strings.EqualFold(e.Name(), base) {
			return dir + e.Name(), true
		}
	}
	return "", false
}

func (d *disk) hashed() []File {
	d.hashing.Wait()
	files := make([]File, len(d.files))
	for i, f := range d.files {
		files[i] = *f
	}
	return files
}
