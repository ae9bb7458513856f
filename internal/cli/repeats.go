package cli

import (
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/redist/redist/internal/words"
)

// warnOfRepeats names each value that a later one of the same flag overrode.
func warnOfRepeats(command *cobra.Command, args []string) {
	flags := pflag.NewFlagSet("", pflag.ContinueOnError)
	flags.AddFlagSet(command.Flags())
	earlier := map[string]string{}
	// The arguments have been parsed once already, so they cannot fail.
	_ = flags.ParseAll(args, func(flag *pflag.Flag, value string) error {
		_, isList := flag.Value.(pflag.SliceValue)
		if old, repeated := earlier[flag.Name]; repeated && old != value && !isList {
			command.PrintErrf("warning: --%s %s has no effect: the flag takes one value, and is given again.\n",
				flag.Name, words.OneLine(old))
		}
		earlier[flag.Name] = value
		return nil
	})
}
