// Licenses writes the licences of all the code and fonts that are built into the commands, for a release to carry.
//
//	go run ./scripts/licenses FILE
package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"strings"
)

// The systems and processors are those of .goreleaser.yaml. Some modules are built into only one of them.
var (
	systems    = []string{"linux", "darwin", "windows"}
	processors = []string{"amd64", "arm64"}
)

func main() {
	if len(os.Args) != 2 {
		fmt.Fprintln(os.Stderr, "usage: go run ./scripts/licenses FILE")
		os.Exit(2)
	}
	if err := run(os.Args[1]); err != nil {
		fmt.Fprintln(os.Stderr, "licenses:", err)
		os.Exit(1)
	}
}

func run(path string) error {
	var packages []goPackage
	for _, system := range systems {
		for _, processor := range processors {
			some, err := dependencies("./cmd/...", system, processor)
			if err != nil {
				return err
			}
			packages = append(packages, some...)
		}
	}
	text, err := gather(packages)
	if err != nil {
		return err
	}
	return os.WriteFile(path, text, 0o666)
}

// A goPackage is what go list says of a package.
type goPackage struct {
	ImportPath, Dir string
	Standard        bool
	Module          goModule
}

type goModule struct {
	Path, Version, Dir string
	Main               bool
}

// dependencies lists what the packages of a pattern import from outside this module, directly or not.
// The standard library is given as a module.
func dependencies(pattern, system, processor string) (packages []goPackage, err error) {
	goRoot, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		return nil, fmt.Errorf("go env: %w", err)
	}
	command := exec.Command("go", "list", "-deps", "-json=ImportPath,Dir,Standard,Module", pattern)
	command.Env = append(command.Environ(), "GOOS="+system, "GOARCH="+processor, "CGO_ENABLED=0")
	command.Stderr = os.Stderr
	output, err := command.Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", strings.Join(command.Args, " "), err)
	}
	for decoder := json.NewDecoder(bytes.NewReader(output)); decoder.More(); {
		var p goPackage
		if err := decoder.Decode(&p); err != nil {
			return nil, err
		}
		if p.Standard {
			p.Module = goModule{Path: "Go", Dir: strings.TrimSpace(string(goRoot))}
		}
		if !p.Module.Main {
			packages = append(packages, p)
		}
	}
	return packages, nil
}
