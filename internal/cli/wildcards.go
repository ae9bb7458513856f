package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/redist/redist/internal/wildcard"
	"github.com/redist/redist/internal/words"
)

// ExpandWildcards makes a command do what a Unix shell would have done to its
// arguments, and to its flags that name one file to read.
func ExpandWildcards(command *cobra.Command, fileFlags ...string) {
	check, run := command.Args, command.RunE
	if check == nil || run == nil {
		return
	}
	command.Args = func(command *cobra.Command, args []string) (err error) {
		var files []string
		for _, arg := range args {
			matches, err := expand(arg)
			if err != nil {
				return err
			}
			files = append(files, matches...)
		}
		command.Flags().Visit(func(flag *pflag.Flag) {
			if flag.Value.Type() == "string" && slices.Contains(fileFlags, flag.Name) {
				err = errors.Join(err, expandFlag(flag))
			}
		})
		// Commands also ask their flags for the arguments.
		if err := errors.Join(err, command.Flags().Parse(append([]string{"--"}, files...))); err != nil {
			return err
		}
		return check(command, files)
	}
	command.RunE = func(command *cobra.Command, _ []string) error { return run(command, command.Flags().Args()) }
}

// expand leaves a plain name for the reader to find, or to miss.
func expand(name string) ([]string, error) {
	if !wildcard.In(name) || strings.Contains(name, "://") {
		return []string{name}, nil
	}
	if files := wildcard.Expand(name); files != nil {
		return files, nil
	}
	return nil, fmt.Errorf("no file matches %s; check the path", name)
}

func expandFlag(flag *pflag.Flag) error {
	files, err := expand(flag.Value.String())
	if err != nil {
		return err
	}
	if len(files) > 1 {
		return fmt.Errorf("--%s takes one file, but %s matches %s", flag.Name, flag.Value, words.List(files, 5))
	}
	return flag.Value.Set(files[0])
}
