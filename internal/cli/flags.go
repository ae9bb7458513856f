package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/remedy"
)

// suggestFlag adds the nearest real flag to the error for an unknown one.
func suggestFlag(command *cobra.Command, err error) error {
	unknown, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok {
		return err
	}
	var names []string
	command.Flags().VisitAll(func(flag *pflag.Flag) { names = append(names, flag.Name) })
	if nearest, ok := words.Nearest(unknown.GetSpecifiedName(), names); ok {
		return fmt.Errorf("%w; did you mean --%s?", err, nearest)
	}
	return err
}

// Choices makes the shell complete a flag with the given values.
func Choices(command *cobra.Command, flag string, values ...string) {
	complete := cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)
	cobra.CheckErr(command.RegisterFlagCompletionFunc(flag, complete))
}

// Wording names each remedy by its flag. Where a value is asked for, the flag's help says of what kind.
func Wording(command *cobra.Command) remedy.Wording {
	return func(r remedy.Remedy) string {
		name := "--" + string(r.Setting)
		if r.Value != "" {
			return name + " " + r.Value
		}
		if flag := findFlag(command, string(r.Setting)); r.Asked && flag != nil {
			kind, _ := pflag.UnquoteUsage(flag)
			return name + " " + kind
		}
		return name
	}
}

// findFlag falls back on the other commands, since a remedy may lie in running one of them.
func findFlag(command *cobra.Command, name string) *pflag.Flag {
	for _, c := range append([]*cobra.Command{command}, command.Root().Commands()...) {
		if flag := c.Flags().Lookup(name); flag != nil {
			return flag
		}
	}
	return nil
}
