package main

import (
	"cmp"
	"errors"

	"github.com/spf13/cobra"

	"github.com/redist/redist/analysis"
	"github.com/redist/redist/internal/cli"
)

var stageLabels = map[analysis.Stage]string{
	analysis.Measuring: "Measuring districts",
	analysis.Redrawing: "Redrawing at random",
	analysis.Placing:   "Comparing plans",
}

// newRequest turns the flags and arguments of a command that measures plans into a request.
func newRequest(command *cobra.Command, in *inputFlags, s *settingFlags, out *outputFlags) (analysis.Request, error) {
	settings, settingsErr := s.settings(command)
	output, outputErr := out.output()
	in.Plans = command.Flags().Args()
	return analysis.Request{
		Inputs: in.Inputs, Names: in.names, Settings: settings, Output: output,
		Command: commandLine(command, in.Plans), Wording: cli.Wording(command),
		Progress: func(stage analysis.Stage) analysis.Progress {
			return cli.NewProgress(command.ErrOrStderr(), stageLabels[stage])
		},
	}, cmp.Or(settingsErr, outputErr, in.check())
}

// asMisuse makes a fault in the request one in the command line.
func asMisuse(err error) error {
	if _, ok := errors.AsType[*analysis.RequestError](err); ok {
		return cli.Misusef("%w", err)
	}
	return err
}
