package main

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/redist/redist/example"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/plans"
)

const (
	demoSeed = 1
	// demoFolder, inside the report's folder, holds the example's own files.
	demoFolder = "example-state"
)

func newDemo() *cobra.Command {
	c := &comparison{output: outputFlags{title: example.Name + ", a fictional state"}}
	command := &cobra.Command{
		Use:   "demo",
		Short: "Compare four plans for a fictional state",
		Long: `Demo makes up a state and four plans, writes them as shapefiles into the report's
folder, and compares them just as compare would. One plan, "planted", is
"current" with two districts gerrymandered. All of it is fiction.`,
		Example: `  redist demo
  redist demo --method all --out demo-report`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error { return runDemo(command, c) },
	}
	c.addFlags(command)
	return command
}

func runDemo(command *cobra.Command, c *comparison) error {
	scratch, err := os.MkdirTemp("", "redist-demo-")
	if err != nil {
		return fmt.Errorf("%w; set TMPDIR to a folder that can be written", err)
	}
	defer os.RemoveAll(scratch)
	state := example.New(demoSeed)
	files, err := state.Write(scratch)
	if err != nil {
		return err
	}

	c.inputs.Config, c.inputs.District, c.chance.pair = files.Config, example.DistrictColumn, []string{example.Current, example.Planted}
	result, err := c.run(command, files.Plans)
	if err != nil {
		return err
	}
	relocate(result)

	if !c.output.noReport {
		if err := copyNew(filepath.Join(c.output.dir, demoFolder), scratch); err != nil {
			return err
		}
	}
	result.Warnings = slices.Insert(result.Warnings, 0, geo.Warning{Kind: "fictional", Message: fmt.Sprintf(
		"The state of %s is fictional, and all its numbers are invented. Its plan %q is %q with districts %s and %s gerrymandered.",
		example.Name, example.Planted, example.Current, state.Redrawn[0], state.Redrawn[1])})
	return c.output.deliver(command, result)
}

// relocate names the example's files by their place in the report's folder, so
// that the result is the same wherever it was made.
func relocate(result *plans.Result) {
	move := func(name *string) { *name = demoFolder + "/" + filepath.Base(*name) }
	move(&result.State.File)
	for i := range result.Inputs {
		move(&result.Inputs[i].Name)
	}
	for i := range result.Plans {
		move(&result.Plans[i].File)
	}
}

// copyNew copies a folder's files into another, but never over a file that differs.
func copyNew(dir, from string) error {
	entries, err := os.ReadDir(from)
	if err == nil {
		err = os.MkdirAll(dir, 0o777)
	}
	for i := 0; err == nil && i < len(entries); i++ {
		path := filepath.Join(dir, entries[i].Name())
		var ours, theirs []byte
		if ours, err = os.ReadFile(filepath.Join(from, entries[i].Name())); err != nil {
			break
		}
		theirs, err = os.ReadFile(path)
		if errors.Is(err, fs.ErrNotExist) {
			if err = os.WriteFile(path, ours, 0o666); err != nil {
				os.Remove(path)
			}
		} else if err == nil && !bytes.Equal(ours, theirs) {
			return fmt.Errorf("%s differs from the demo's own file, and was left alone; move it away, or choose another folder with --out", path)
		}
	}
	if err != nil {
		return fmt.Errorf("%w; free some space, or choose another folder with --out", err)
	}
	return nil
}
