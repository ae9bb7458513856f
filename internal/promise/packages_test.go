package promise_test

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/redist/redist/internal/testenv"
)

const module = "github.com/redist/redist/"

// A goPackage is what go list says of a package, without its tests.
type goPackage struct {
	ImportPath, Name, Dir, Export string
	GoFiles, Imports              []string
}

// path is the package's folder within the module.
func (p goPackage) path() string { return strings.TrimPrefix(p.ImportPath, module) }

func goList(t *testing.T, args ...string) (packages []goPackage) {
	t.Helper()
	command := exec.CommandContext(t.Context(), testenv.Program(t, "go"), append([]string{"list", "-json"}, args...)...)
	command.Dir, command.Stderr = testenv.Root(), os.Stderr
	output, err := command.Output()
	if err != nil {
		t.Fatal(err)
	}
	for decoder := json.NewDecoder(bytes.NewReader(output)); decoder.More(); {
		var p goPackage
		if err := decoder.Decode(&p); err != nil {
			t.Fatal(err)
		}
		// The test cache cannot see what go list reads. Reading the folder here
		// makes a change to any of its files run the test again.
		if _, err := os.ReadDir(p.Dir); err != nil {
			t.Fatal(err)
		}
		packages = append(packages, p)
	}
	return packages
}
