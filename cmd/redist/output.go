package main

import (
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/redist/redist/internal/cli"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/plans"
	"github.com/redist/redist/report"
)

// outputFlags are the flags that say where results go.
type outputFlags struct {
	dir, title     string
	noReport, json bool
	mapFeatures    []string
}

func (o *outputFlags) add(flags *pflag.FlagSet) {
	flags.StringVar(&o.dir, "out", "redist-report", "the folder `DIR` for the report")
	flags.BoolVar(&o.noReport, "no-report", false, "write no files")
	flags.BoolVar(&o.json, "json", false, "print the result as JSON in place of the summary")
	flags.StringVar(&o.title, "title", o.title, "`TEXT` to head the report and its figures, such as the state's name")
}

// addComparison adds the flags that only a report on a comparison has.
func (o *outputFlags) addComparison(flags *pflag.FlagSet) {
	flags.StringSliceVar(&o.mapFeatures, "map", nil, "also draw a map of each of these `FEATURES`")
}

// check finds out whether the report can be written, before the work is done.
func (o *outputFlags) check() error {
	if o.noReport {
		return nil
	}
	if o.dir == "" {
		return cli.Misusef("--out is empty; name a folder, or add --no-report")
	}
	return report.CheckFolder(o.dir)
}

// checkMaps finds out whether the features of --map can be drawn, before the work is done.
func (o *outputFlags) checkMaps(study *plans.Study) error {
	if o.noReport {
		return nil
	}
	return report.Options{MapFeatures: o.mapFeatures}.Check(study)
}

// deliver writes the report, and only then prints, so that a failure leaves no partial output.
func (o *outputFlags) deliver(command *cobra.Command, result *plans.Result) error {
	if !o.noReport {
		options := report.Options{Title: o.title, MapFeatures: o.mapFeatures, Threads: result.Settings.Threads}
		if err := report.Write(command.Context(), o.dir, result, options); err != nil {
			return err
		}
	}
	printWarnings(command, result.Warnings)
	if o.json {
		return report.JSON(command.OutOrStdout(), result)
	}
	if err := report.Summary(command.OutOrStdout(), result); err != nil || o.noReport {
		return err
	}
	return o.printPath(command)
}

// printPath ends a summary with where to read on.
func (o *outputFlags) printPath(command *cobra.Command) error {
	_, err := fmt.Fprintf(command.OutOrStdout(), "\nReport: %s\nThe PDF, figures, tables and maps are beside it.\n",
		words.OneLine(filepath.Join(o.dir, "report.html")))
	return err
}
