// Package promise records what users rely on (Go names, flags and JSON keys)
// in files, for tests that fail when any of it goes away.
package promise

import (
	"errors"
	"flag"
	"io/fs"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

var update = flag.Bool("update", false, "add new names to the recorded promises")

// Keep fails the test if a line of the file is no longer among the current
// ones, or a current one is not in the file. The -update flag adds lines, but never removes one.
func Keep(t *testing.T, path string, current []string) {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		t.Fatal(err)
	}
	recorded := strings.FieldsFunc(string(data), func(r rune) bool { return r == '\n' || r == '\r' })
	for _, line := range recorded {
		if !slices.Contains(current, line) {
			t.Errorf("%s promises this, so removing or changing it breaks users: %s", path, line)
		}
	}
	if *update {
		all := slices.Compact(slices.Sorted(slices.Values(slices.Concat(recorded, current))))
		if err := os.WriteFile(path, []byte(strings.Join(all, "\n")+"\n"), 0o666); err != nil {
			t.Fatal(err)
		}
		return
	}
	for _, line := range current {
		if !slices.Contains(recorded, line) {
			t.Errorf("this is new; if it is meant to last, run the test with -update: %s", line)
		}
	}
}

// Flags lists a command's subcommands, and each one's flags with their types and defaults.
func Flags(root *cobra.Command) (lines []string) {
	for _, command := range root.Commands() {
		lines = append(lines, command.CommandPath())
		command.Flags().VisitAll(func(f *pflag.Flag) {
			name := "--" + f.Name
			if f.Shorthand != "" {
				name += " -" + f.Shorthand
			}
			line := strings.Join([]string{command.CommandPath(), name, f.Value.Type(), f.DefValue}, " ")
			lines = append(lines, strings.TrimSpace(line))
		})
		lines = append(lines, Flags(command)...)
	}
	return lines
}
