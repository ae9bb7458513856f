package main

import (
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/internal/testenv"
)

// packageAmong returns the package used/inner of a module that holds the files.
func packageAmong(t *testing.T, names ...string) goPackage {
	t.Helper()
	dir, files := t.TempDir(), fstest.MapFS{"used/inner/inner.go": {}}
	for _, name := range names {
		files[name] = &fstest.MapFile{Data: []byte("terms")}
	}
	if err := os.CopyFS(dir, files); err != nil {
		t.Fatal(err)
	}
	return goPackage{
		ImportPath: "m/used/inner", Dir: filepath.Join(dir, "used", "inner"),
		Module: goModule{Path: "m", Version: "v1", Dir: dir},
	}
}

func TestLicensesAboveAPackageAreGatheredOnce(t *testing.T) {
	p := packageAmong(t, "LICENSE", "licenses/a.txt", "used/NOTICE.md", "unused/LICENSE", "license.go", "README")
	text, err := gather([]goPackage{p, p})
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, match := range regexp.MustCompile(`= m v1: (\S+) =+\n\nterms`).FindAllStringSubmatch(string(text), -1) {
		got = append(got, match[1])
	}
	testgrid.Equal(t, "files", got, []string{"LICENSE", "licenses/a.txt", "used/NOTICE.md"})
}

func TestAPackageWithoutALicenseIsRefused(t *testing.T) {
	_, err := gather([]goPackage{packageAmong(t, "README")})
	testgrid.WantError(t, err, "m/used/inner", "no licence")
}

func TestTheCommandsCodeAndFontsHaveLicenses(t *testing.T) {
	t.Chdir(testenv.Root())
	packages, err := dependencies("./cmd/...", runtime.GOOS, runtime.GOARCH)
	if err != nil {
		t.Fatal(err)
	}
	text, err := gather(packages)
	if err != nil {
		t.Fatal(err)
	}
	code, fonts := []string{"= Go: LICENSE", "= gonum.org/v1/plot v"}, []string{"SIL OPEN FONT", "Bigelow & Holmes"}
	for _, want := range append(code, fonts...) {
		if !strings.Contains(string(text), want) {
			t.Errorf("the licences lack %q", want)
		}
	}
}
