package geo

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/redist/redist/internal/ctxio"
	"github.com/redist/redist/internal/parallel"
)

// A source is a file's contents, with the name by which messages know it.
type source struct {
	name string
	data []byte
}

func (s source) fail(err error) error { return fmt.Errorf("%s: %w", s.name, err) }

// A folder is where a file and its companions are found: the disk, or a zip.
type folder interface {
	read(ctx context.Context, name string) (source, error)
	// companion finds the file with the same stem and that extension, in any letter case.
	companion(name, ext string) (string, bool)
}

// readCompanion returns a source without a name if there is no such file.
func readCompanion(ctx context.Context, f folder, name, ext string) (source, error) {
	if found, ok := f.companion(name, ext); ok {
		return f.read(ctx, found)
	}
	return source{}, nil
}

func stem(name string) string { return strings.TrimSuffix(name, filepath.Ext(name)) }

func extension(name string) string { return strings.ToLower(filepath.Ext(name)) }

// disk reads files, and hashes them while they are being decoded.
type disk struct {
	files   []*File
	hashing []func() error // each waits for one hash
}

func (d *disk) read(ctx context.Context, name string) (source, error) {
	data, err := readFile(ctx, name)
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
	d.hashing = append(d.hashing, parallel.Start(ctx, func() error {
		hash := sha256.New()
		_, err := io.Copy(hash, ctxio.NewReader(ctx, bytes.NewReader(data)))
		file.SHA256 = hex.EncodeToString(hash.Sum(nil))
		return err
	}))
	return source{name, data}, nil
}

// readFile is [os.ReadFile] that stops when ctx ends.
func readFile(ctx context.Context, name string) ([]byte, error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	return readAll(ctx, file, int(info.Size()))
}

// readAll allocates only once if r holds no more than the size expected.
func readAll(ctx context.Context, r io.Reader, size int) ([]byte, error) {
	content := bytes.NewBuffer(make([]byte, 0, max(size, 0)+bytes.MinRead))
	_, err := content.ReadFrom(ctxio.NewReader(ctx, r))
	return content.Bytes(), err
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

// waitForHashes waits for all of them even after a failure, so that no thread outlives the call of Read.
func (d *disk) waitForHashes() (files []File, err error) {
	for i, wait := range d.hashing {
		err = cmp.Or(err, wait())
		files = append(files, *d.files[i])
	}
	return files, err
}
