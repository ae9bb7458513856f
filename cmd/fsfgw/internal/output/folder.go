// Package output puts results on the terminal and in files.
package output

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"unicode"
)

// A File is a name and a way to write what belongs under it.
type File struct {
	Name  string
	Write func(io.Writer) error
}

// Save writes the files into a folder, each named stem-name. Files of those
// names are replaced, but only once all the new ones are whole.
func Save(ctx context.Context, folder, stem string, files []File) error {
	staging, err := stage(folder)
	if err != nil {
		return err
	}
	defer os.RemoveAll(staging)
	for _, f := range files {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := write(filepath.Join(staging, f.Name), f.Write); err != nil {
			return fmt.Errorf("cannot write %s: %w", Path(folder, stem, f.Name), err)
		}
	}
	for _, f := range files {
		if err := os.Rename(filepath.Join(staging, f.Name), Path(folder, stem, f.Name)); err != nil {
			return fmt.Errorf("cannot write %s: %w; choose another --out",
				Path(folder, stem, f.Name), errors.Unwrap(err))
		}
	}
	return nil
}

// Check tries the folder, or the nearest one above it that exists, so that a
// long run does not end with nowhere to write. It leaves nothing behind.
func Check(folder string) error {
	for filepath.Dir(folder) != folder {
		if _, err := os.Stat(folder); !errors.Is(err, fs.ErrNotExist) {
			break
		}
		folder = filepath.Dir(folder)
	}
	staging, err := stage(folder)
	if err != nil {
		return err
	}
	return os.Remove(staging)
}

// Path returns where [Save] puts a file. A stem can come from an archive, so only its plain characters are kept.
func Path(folder, stem, name string) string {
	return filepath.Join(folder, strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '-' {
			return r
		}
		return '_'
	}, stem)+"-"+name)
}

func stage(folder string) (staging string, err error) {
	if err = os.MkdirAll(folder, 0o777); err == nil {
		staging, err = os.MkdirTemp(folder, ".writing-")
	}
	if err != nil {
		return "", fmt.Errorf("cannot write in %s: %w; choose another --out", folder, errors.Unwrap(err))
	}
	return staging, nil
}

func write(path string, content func(io.Writer) error) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	buffered := bufio.NewWriter(file)
	if err = content(buffered); err == nil {
		err = buffered.Flush()
	}
	return errors.Join(err, file.Close())
}
