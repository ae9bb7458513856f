package journal

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

var records = []string{"first", "the second", "3"}

// complete appends the records that a file lacks, and returns its bytes.
func complete(tb testing.TB, path string) []byte {
	tb.Helper()
	have := 0
	intact, err := Read(path, func([]byte) error { have++; return nil })
	if err != nil && !errors.Is(err, os.ErrNotExist) {
		tb.Fatal(err)
	}
	w, err := Continue(path, intact)
	if err != nil {
		tb.Fatal(err)
	}
	for _, record := range records[have:] {
		err = errors.Join(err, w.Append([]byte(record)))
	}
	data, readErr := os.ReadFile(path)
	if err := errors.Join(err, readErr, w.Close()); err != nil {
		tb.Fatal(err)
	}
	return data
}

func TestContinueAfterAnyCut(t *testing.T) {
	path := filepath.Join(t.TempDir(), "journal")
	whole := complete(t, path)
	for cut := range whole {
		left := slices.Clone(whole[:cut])
		if cut >= len(firstLine) && cut%2 == 0 {
			left = append(left, make([]byte, 100)...)
		}
		if err := os.WriteFile(path, left, 0o600); err != nil {
			t.Fatal(err)
		}
		if got := complete(t, path); !bytes.Equal(got, whole) {
			t.Errorf("cut after %d bytes: got %q", cut, got)
		}
	}
}

func TestRefusesOtherFiles(t *testing.T) {
	for text, want := range map[string]error{
		"GEOID,District\n": ErrForeign, format + "2\n": ErrVersion, format + "10\n": ErrVersion,
	} {
		if _, err := read(bytes.NewReader([]byte(text)), int64(len(text)), nil); !errors.Is(err, want) {
			t.Errorf("%q: got %v, want %v", text, err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(complete(f, filepath.Join(f.TempDir(), "journal")))
	f.Add([]byte(firstLine + "\xff\xff\xff\xff\x00\x00\x00\x00"))
	f.Fuzz(func(t *testing.T, data []byte) {
		intact, _ := read(bytes.NewReader(data), int64(len(data)), func([]byte) error { return nil })
		if intact > int64(len(data)) {
			t.Errorf("%d of %d bytes are intact", intact, len(data))
		}
	})
}
