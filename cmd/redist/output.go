package main

import (
	"fmt"
	"io"
	"path/filepath"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/redist/redist/analysis"
	"github.com/redist/redist/internal/cli"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/remedy"
)

// outputFlags are the flags that say where results go.
type outputFlags struct {
	analysis.Output
	noReport, json bool
}

func (o *outputFlags) add(flags *pflag.FlagSet) {
	flags.StringVar(&o.Folder, "out", "redist-report", "the folder `DIR` for the report")
	flags.BoolVar(&o.noReport, "no-report", false, "write no files")
	flags.BoolVar(&o.json, "json", false, "print the result as JSON in place of the summary")
	flags.StringVar(&o.Title, "title", o.Title, "`TEXT` to head the report and its figures, such as the state's name")
}

func (o *outputFlags) output() (analysis.Output, error) {
	switch {
	case o.noReport:
		return analysis.Output{Title: o.Title}, nil
	case o.Folder == "":
		return o.Output, cli.Misusef("--out is empty; name a folder, or add --no-report")
	}
	return o.Output, nil
}

// printResult prints the JSON, or else the summary and where to read on.
func printResult[R any](
	command *cobra.Command, o *outputFlags, result R, json, summary func(io.Writer, R) error,
) error {
	if o.noReport {
		warnUnused(command, "--no-report writes no report", remedy.Out, remedy.Title, remedy.Map)
	}
	stdout := command.OutOrStdout()
	if o.json {
		return json(stdout, result)
	}
	if err := summary(stdout, result); err != nil || o.noReport {
		return err
	}
	_, err := fmt.Fprintf(stdout, "\nReport: %s\nThe PDF, figures, tables and maps are beside it.\n",
		words.OneLine(filepath.Join(o.Folder, "report.html")))
	return err
}
