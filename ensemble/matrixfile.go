package ensemble

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/redist/redist/remedy"
)

// CheckMatrixFile reports, before any work is spent, whether [Matrix.WriteFile]
// could write to a path. It makes the file's folder if that is missing.
func CheckMatrixFile(path string) error {
	draft, err := draftMatrix(path)
	if err != nil {
		return err
	}
	return errors.Join(draft.Close(), os.Remove(draft.Name()))
}

// WriteFile writes the matrix as CSV. It replaces only an empty file or an
// earlier matrix, and only once the new one is whole.
func (m *Matrix) WriteFile(path string) error { return m.WriteFileContext(context.Background(), path) }

// WriteFileContext is [Matrix.WriteFile] that stops when its context ends, and then leaves the path as it was.
func (m *Matrix) WriteFileContext(ctx context.Context, path string) error {
	if m == nil {
		return remedy.Errorf("these shards hold no matrix; run them again with %s, or leave out %s",
			remedy.AllPairs, remedy.Matrix)
	}
	draft, err := draftMatrix(path)
	if err != nil {
		return err
	}
	defer os.Remove(draft.Name())
	if err := errors.Join(m.writeCSV(ctx, draft), draft.Close()); err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return os.Rename(draft.Name(), path)
}

// draftMatrix creates a file that may take the place of the one at path. It
// lies in the same folder, since only there is renaming atomic.
func draftMatrix(path string) (draft *os.File, err error) {
	if err := checkReplaceable(path); err != nil {
		return nil, err
	}
	dir := filepath.Dir(path)
	if err = os.MkdirAll(dir, 0o777); err == nil {
		draft, err = os.Create(filepath.Join(dir, ".redist-matrix-"+rand.Text()))
	}
	if err != nil {
		return nil, remedy.Errorf("cannot write %s: %w; give %s another file", path, err, remedy.Matrix)
	}
	return draft, nil
}

func checkReplaceable(path string) error {
	old, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return remedy.Errorf("%w; give %s another file", err, remedy.Matrix)
	}
	defer old.Close()
	start := make([]byte, len(MatrixCorner))
	if n, err := io.ReadFull(old, start); !errors.Is(err, io.EOF) && string(start[:n]) != MatrixCorner {
		return remedy.Errorf("%s exists and is not a matrix that redist wrote; give %s another file",
			path, remedy.Matrix)
	}
	return nil
}
