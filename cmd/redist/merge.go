package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/redist/redist/analysis"
	"github.com/redist/redist/internal/cli"
)

func newMerge() *cobra.Command {
	var p analysis.Placement
	var output outputFlags
	var threads uint16
	command := &cobra.Command{
		Use:   "merge SHARD...",
		Short: "Join the shards of an ensemble run into its report",
		Long: `Merge joins the files that "redist ensemble --shard" wrote, and gives the report
that one whole run would. A SHARD is such a file, or a folder of them. It needs
no other input, and refuses shards that are missing, unfinished, given twice or
from another run.`,
		Example: `  redist merge redist-shards --matrix distances.csv`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return errors.New("merge needs the shards or their folder, as in: redist merge " + shardFolder)
			}
			return nil
		},
		RunE: func(command *cobra.Command, args []string) error {
			var err error
			if p.Output, err = output.output(); err != nil {
				return err
			}
			p.Settings.Threads, p.Wording = int(threads), cli.Wording(command)
			result, err := analysis.Merge(command.Context(), p, args)
			if err != nil {
				return err
			}
			return printPlacement(command, &output, result)
		},
	}
	command.Flags().SortFlags = false
	output.add(command.Flags())
	command.Flags().StringVar(&p.Matrix, "matrix", "", matrixUsage)
	command.Flags().Uint16Var(&threads, "threads", 0, "use `N` threads to draw the report (default: all cores)")
	return command
}
