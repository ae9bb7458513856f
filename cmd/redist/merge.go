package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/redist/redist/ensemble"
)

func newMerge() *cobra.Command {
	var output ensembleOutput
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
			if err := output.check(); err != nil {
				return err
			}
			paths, err := shardFiles(args)
			if err != nil {
				return err
			}
			result, err := ensemble.Merge(command.Context(), paths)
			if err != nil {
				return err
			}
			if output.matrix != "" && result.Matrix == nil {
				return errors.New("these shards hold no matrix; run them again with --all-pairs, or leave out --matrix")
			}
			return output.deliver(command, result, int(threads))
		},
	}
	command.Flags().SortFlags = false
	output.add(command.Flags())
	command.Flags().Uint16Var(&threads, "threads", 0, "use `N` threads to draw the report (default: all cores)")
	return command
}

// shardFiles puts each folder's shards in its place.
func shardFiles(args []string) (paths []string, err error) {
	for _, arg := range args {
		if info, err := os.Stat(arg); err != nil || !info.IsDir() {
			paths = append(paths, arg)
			continue
		}
		entries, err := os.ReadDir(arg)
		if err != nil {
			return nil, err
		}
		before := len(paths)
		for _, entry := range entries {
			if filepath.Ext(entry.Name()) == shardExtension {
				paths = append(paths, filepath.Join(arg, entry.Name()))
			}
		}
		if len(paths) == before {
			return nil, fmt.Errorf("%s holds no %s files; give the --out folder of the shards", arg, shardExtension)
		}
	}
	return paths, nil
}
