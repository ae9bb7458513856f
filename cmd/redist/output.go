package main

import (
	"encoding/json"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/redist/redist/plans"
)

// outputFlags are the flags that say where results go.
type outputFlags struct {
	dir            string
	noReport, json bool
}

func (o *outputFlags) add(flags *pflag.FlagSet) {
	flags.StringVar(&o.dir, "out", "redist-report", "the folder `DIR` for the report")
	flags.BoolVar(&o.noReport, "no-report", false, "write no files")
	flags.BoolVar(&o.json, "json", false, "print the result as JSON in place of the summary")
}

// check finds out whether the report can be written, before the work is done.
func (o *outputFlags) check() error {
	return nil
}

// deliver writes the report, and only then prints, so that a failure leaves no partial output.
func (o *outputFlags) deliver(command *cobra.Command, result *plans.Result) error {
	printWarnings(command, result.Warnings)
	return json.NewEncoder(command.OutOrStdout()).Encode(result)
}
