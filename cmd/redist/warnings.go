package main

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/redist/redist/findings"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/cli"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/plans"
	"github.com/redist/redist/remedy"
)

// printConcerns prints the warnings that could change a finding first, and folds the harmless ones into a line.
func printConcerns(command *cobra.Command, result *plans.Result) {
	byConcern := map[findings.Concern][]geo.Warning{}
	for _, warning := range result.Warnings {
		concern := findings.ConcernOf(warning, result)
		byConcern[concern] = append(byConcern[concern], warning)
	}
	printWarnings(command, slices.Concat(byConcern[findings.Serious], byConcern[findings.Minor]))
	var kinds []string
	for _, warning := range byConcern[findings.Harmless] {
		kinds = append(kinds, warning.Kind)
	}
	if kinds != nil {
		command.PrintErrf("note: the report and the JSON list %s on the usual blemishes of such files (%s).\n",
			words.Count(len(kinds), "warning"), strings.Join(slices.Compact(slices.Sorted(slices.Values(kinds))), ", "))
	}
}

// printWarnings prints to standard error. It keeps a flood of one kind from hiding the others.
func printWarnings(command *cobra.Command, warnings []geo.Warning) {
	const mostOfAKind = 20
	seen, unprinted := map[string]int{}, 0
	for _, warning := range warnings {
		if seen[warning.Kind]++; seen[warning.Kind] > mostOfAKind {
			unprinted++
			continue
		}
		command.PrintErrln("warning:", words.OneLine(warning.Worded(cli.Wording(command)).Message))
	}
	if unprinted > 0 {
		command.PrintErrf("warning: %d more of the same kinds; the report and the JSON of compare list them all.\n",
			unprinted)
	}
}

// printChoices prints what was detected to standard error, for commands whose standard output is data.
func printChoices(command *cobra.Command, choices []string) {
	for _, choice := range choices {
		command.PrintErrln("note:", words.OneLine(choice))
	}
}

// printAllWarnings is for commands that write no report, where the terminal is
// the only place to list every unit that a warning concerns.
func printAllWarnings(command *cobra.Command, warnings []geo.Warning) {
	for _, warning := range warnings {
		command.PrintErrln("warning:", words.OneLine(warning.Worded(cli.Wording(command)).Message))
		if n := len(warning.Units); n > 0 && !strings.Contains(warning.Message, warning.Units[n-1]) {
			command.PrintErrln("  all of them:", words.OneLine(strings.Join(warning.Units, ", ")))
		}
	}
}

// warnUnused says of each of some flags that was given that it has no effect. It is for those
// that no library sees, or that change no result and so have no place in its warnings.
func warnUnused(command *cobra.Command, why string, settings ...remedy.Setting) {
	for _, setting := range settings {
		if command.Flags().Changed(string(setting)) {
			printWarnings(command, []geo.Warning{geo.UnusedSetting(setting, "%s", why)})
		}
	}
}
