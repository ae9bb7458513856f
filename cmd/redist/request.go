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
	request := in.request(command, command.Flags().Args())
	request.Settings, request.Output = settings, output
	request.Command = commandLine(command, request.Inputs.Plans)
	return request, cmp.Or(settingsErr, outputErr, in.check())
}

// baseRequest returns a request that words its remedies as flags, and shows its progress on standard error.
func baseRequest(command *cobra.Command) analysis.Request {
	return analysis.Request{
		Wording: cli.Wording(command), OnDownload: printDownload(command),
		Progress: func(stage analysis.Stage) analysis.Progress {
			if stage == analysis.Downloading {
				return cli.NewByteProgress(command.ErrOrStderr())
			}
			return cli.NewProgress(command.ErrOrStderr(), stageLabels[stage])
		},
	}
}

// asMisuse makes a fault in the request one in the command line.
func asMisuse(err error) error {
	if _, ok := errors.AsType[*analysis.RequestError](err); ok {
		return cli.Misusef("%w", err)
	}
	return err
}
