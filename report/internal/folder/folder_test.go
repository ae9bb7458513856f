package folder

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/google/go-cmp/cmp"
)

var (
	first = []File{{"report.html", []byte("first")}, {"figures/old.svg", []byte("old")},
		{"maps/a.geojson", []byte("a")}}
	second = []File{{"report.html", []byte("second")}, {"figures/new.svg", []byte("new")}}
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func put(t *testing.T, dir, name, text string) {
	t.Helper()
	must(t, os.MkdirAll(filepath.Dir(filepath.Join(dir, name)), 0o777))
	must(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666))
}

// contents maps each file to its text, and each folder to "/".
func contents(t *testing.T, dir string) map[string]string {
	t.Helper()
	found := map[string]string{}
	must(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || name == "." {
			return err
		}
		if !entry.Type().IsRegular() {
			found[name] = "/"
			return nil
		}
		data, err := os.ReadFile(filepath.Join(dir, name))
		found[name] = string(data)
		return err
	}))
	return found
}

func withFirstReport(t *testing.T) string {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "out")
	must(t, Write(t.Context(), dir, first))
	return dir
}

func TestNewReportRemovesOnlyTheOldOne(t *testing.T) {
	dir := withFirstReport(t)
	put(t, dir, "notes.txt", "mine")
	put(t, dir, "figures/mine.svg", "mine")
	put(t, dir, stagingPrefix+"KILLED/0", "left by a killed run")
	must(t, Write(t.Context(), dir, second))
	got := contents(t, dir)
	delete(got, manifestName)
	want := map[string]string{"report.html": "second", "figures": "/", "figures/new.svg": "new",
		"figures/mine.svg": "mine", "notes.txt": "mine"}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestUsersFilesAreNeverLost(t *testing.T) {
	for _, c := range []struct{ reason, name, text, want string }{
		{"a file of the user's has a new file's name", "figures/new.svg", "mine", "redist did not write it"},
		{"the user edited a file that would be replaced", "report.html", "edited", "was edited"},
		{"the user edited a file that would be removed", "figures/old.svg", "edited", "was edited"},
		{"the manifest is from a newer version", manifestName, `{"version": 2}`, "newer redist"},
		{"the manifest is cut off", manifestName, `{"vers`, "damaged"},
	} {
		t.Run(c.reason, func(t *testing.T) {
			dir := withFirstReport(t)
			put(t, dir, c.name, c.text)
			before := contents(t, dir)
			err := Write(t.Context(), dir, second)
			if err == nil || !strings.Contains(err.Error(), c.want) || !strings.Contains(err.Error(), filepath.Join(dir, c.name)) {
				t.Errorf("got %v, want an error that names %s and says %q", err, c.name, c.want)
			}
			if diff := cmp.Diff(before, contents(t, dir)); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func TestNothingOutsideTheFolderIsTouched(t *testing.T) {
	parent := t.TempDir()
	dir := filepath.Join(parent, "out")
	put(t, parent, "precious", "mine")
	put(t, dir, manifestName, string(encodeManifest([]entry{entryFor("../precious", []byte("mine"))})))
	if err := Write(t.Context(), dir, second); err == nil || contents(t, parent)["precious"] != "mine" {
		t.Errorf("a manifest reached outside its folder: error %v", err)
	}

	linked, elsewhere := t.TempDir(), t.TempDir()
	if err := os.Symlink(elsewhere, filepath.Join(linked, "figures")); err != nil {
		t.Skip(err)
	}
	if err := Write(t.Context(), linked, second); err == nil || len(contents(t, elsewhere)) > 0 {
		t.Errorf("a link was followed: error %v", err)
	}
}

func TestFailureLeavesTheEarlierReportWhole(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	// The last file needs a folder where the one before it has just been put.
	clashing := append(second[:2:2], File{"tables", nil}, File{"tables/a.csv", nil})
	for reason, write := range map[string]func(dir string) error{
		"interrupted":                    func(dir string) error { return Write(cancelled, dir, second) },
		"a rename fails halfway through": func(dir string) error { return Write(t.Context(), dir, clashing) },
	} {
		dir := withFirstReport(t)
		before := contents(t, dir)
		if write(dir) == nil {
			t.Errorf("%s: no error", reason)
		}
		if diff := cmp.Diff(before, contents(t, dir)); diff != "" {
			t.Errorf("%s: %s", reason, diff)
		}
	}
}

func TestRunAfterACrashOwnsBothReports(t *testing.T) {
	dir := withFirstReport(t)
	var both []entry
	for _, f := range append(first[:3:3], second...) {
		both = append(both, entryFor(f.Name, f.Data))
	}
	put(t, dir, manifestName, string(encodeManifest(both)))
	put(t, dir, "report.html", "second")
	must(t, Write(t.Context(), dir, []File{{"report.html", []byte("third")}}))
	if got := contents(t, dir); len(got) != 2 || got["report.html"] != "third" {
		t.Errorf("got %v, want only the third report and its manifest", got)
	}
}

func TestCheck(t *testing.T) {
	parent := t.TempDir()
	must(t, Check(filepath.Join(parent, "a", "b"), "report.html"))
	if left := contents(t, parent); len(left) > 0 {
		t.Errorf("left %v behind", left)
	}
	put(t, parent, "report.html", "mine")
	for reason, dir := range map[string]string{"a file is in the way": parent, "the folder is a file": filepath.Join(parent, "report.html")} {
		if err := Check(dir, "report.html"); err == nil || !strings.Contains(err.Error(), "the out setting") {
			t.Errorf("%s: got %v, want an error with the remedy", reason, err)
		}
	}
}

func TestSystemErrorsSayWhatToDo(t *testing.T) {
	for cause, want := range map[syscall.Errno]string{syscall.ENOSPC: "free some space", syscall.EROFS: "that you can write to", syscall.EACCES: "that you can write to"} {
		err := explain("out", &fs.PathError{Op: "write", Path: stagingPrefix + "X/3", Err: cause})
		if !errors.Is(err, cause) || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), stagingPrefix) {
			t.Errorf("%v became %q, want %q and no staging name", cause, err, want)
		}
	}
}

func TestManifestOfVersionOneIsStillRead(t *testing.T) {
	dir := t.TempDir()
	put(t, dir, "figures/old.svg", "abc")
	put(t, dir, ".redist-manifest.json", `{"version": 1, "files": [
		{"name": "figures/old.svg", "sha256": "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"}]}`)
	must(t, Write(t.Context(), dir, second))
	if _, stale := contents(t, dir)["figures/old.svg"]; stale {
		t.Error("the file that it lists was not removed")
	}
}
