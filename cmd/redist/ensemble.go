package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/redist/redist/ensemble"
	"github.com/redist/redist/internal/cli"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/plans"
)

const (
	// ownCheckpoint stands in the report's folder until the report is written.
	ownCheckpoint  = "ensemble.checkpoint"
	shardFolder    = "redist-shards"
	shardExtension = ".shard"
)

// An ensembleRun holds the flags of ensemble.
type ensembleRun struct {
	ensemble.Options
	shard    string
	inputs   inputFlags
	settings settingFlags
	output   ensembleOutput
}

func newEnsemble() *cobra.Command {
	e := &ensembleRun{}
	command := &cobra.Command{
		Use:   "ensemble PLAN... --against ENSEMBLE",
		Short: "Place plans among an ensemble made elsewhere",
		Long: `Ensemble tells where each PLAN stands among the members of an ensemble, such as
one from GerryChain, rdapy or ALARM, and which members are nearest to it.

An ENSEMBLE is JSONL or a CSV matrix, plain or compressed, or a folder or zip with
a CSV file for each plan. If it names no units, --graph gives their order.

A run that is stopped continues when you give the same command again.`,
		Example: `  redist ensemble enacted.csv --against plans.jsonl.gz --graph graph.json --precincts precincts.shp

  # All pairs of plans, on one machine or as the third of 40 parts
  redist ensemble enacted.shp --against plans/ --matrix distances.csv
  redist ensemble enacted.shp --against plans/ --all-pairs --shard 3/40`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return errors.New("ensemble needs a plan to place, as in: redist ensemble enacted.shp --against plans.jsonl")
			}
			return nil
		},
		RunE: e.run,
	}
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringVar(&e.Against, "against", "", "the `ENSEMBLE`: a file or a folder")
	flags.StringVar(&e.Graph, "graph", "", "a graph or table `FILE` with the units in the order of an ensemble that has no IDs")
	flags.IntVar(&e.Landmarks, "landmarks", ensemble.DefaultLandmarks, "measure every plan and member from `N` members")
	flags.BoolVar(&e.AllPairs, "all-pairs", false, "compare every two plans, for the matrix and a truer map; slow")
	flags.StringVar(&e.Checkpoint, "checkpoint", "", "keep finished work in this `FILE` (default: in the report's folder, until the end)")
	flags.StringVar(&e.shard, "shard", "", "do only part `I/N`, and save it in --out (default "+shardFolder+") for redist merge")
	e.inputs.addAll(flags)
	e.settings.add(command)
	flags.Lookup("method").Usage = "the `METHOD`: gw, fgw, lasso, ridge, simplex or group"
	flags.Lookup("seed").Hidden = true // Nothing here is random.
	e.output.add(flags)
	cobra.CheckErr(command.MarkFlagRequired("against"))
	return command
}

// check returns the settings, or whatever would stop the run before any work is spent on it.
func (e *ensembleRun) check(command *cobra.Command) (plans.Settings, error) {
	settings, err := e.settings.settings(command)
	switch {
	case err != nil:
		return settings, err
	case len(settings.Methods) > 1:
		return settings, cli.Misusef("--method names %d methods, and ensemble takes one; run it once for each", len(settings.Methods))
	case e.Landmarks < 1:
		return settings, cli.Misusef("--landmarks is %d; give 1 or more", e.Landmarks)
	case !command.Flags().Changed("shard"):
		return settings, e.output.check()
	case e.output.matrix != "":
		return settings, cli.Misusef("a shard holds only part of the matrix; give --all-pairs here, and --matrix to redist merge")
	case e.output.json || e.output.noReport || e.Checkpoint != "":
		return settings, cli.Misusef("a shard writes one file, which is its own checkpoint; leave out --json, --no-report and --checkpoint")
	}
	if _, err := ensemble.ParseShard(e.shard); err != nil {
		return settings, cli.Misusef("--shard: %w", err)
	}
	return settings, nil
}

func (e *ensembleRun) run(command *cobra.Command, specs []string) error {
	settings, err := e.check(command)
	if err != nil {
		return err
	}
	e.inputs.Threads = settings.Threads
	study, err := e.inputs.load(command, specs)
	if err != nil {
		return err
	}
	if e.output.matrix != "" {
		// Set as a flag, it stands in the command that repeats the run.
		if err := command.Flags().Set("all-pairs", "true"); err != nil {
			return err
		}
	}
	e.Command = commandLine(command, specs)
	e.Resumed = func(done, total int) {
		command.PrintErrf("Continuing from %s, which holds %s of %s.\n", words.OneLine(e.Checkpoint), words.Number(done), words.Count(total, "plan"))
	}
	if e.shard != "" {
		return e.runShard(command, study, settings)
	}

	temporary := e.Checkpoint == "" && !e.output.noReport
	if temporary {
		e.Checkpoint = filepath.Join(e.output.dir, ownCheckpoint)
	}
	progress := cli.NewProgress(command.ErrOrStderr(), "Comparing plans")
	result, err := ensemble.Run(command.Context(), study, settings, e.Options, progress.Update)
	progress.Close()
	if errors.Is(err, context.Canceled) && e.Checkpoint != "" {
		command.PrintErrf("Any finished work is kept in %s.\n", words.OneLine(e.Checkpoint))
	}
	if err != nil {
		return err
	}
	if err := e.output.deliver(command, result, settings.Threads); err != nil || !temporary {
		return err
	}
	return os.Remove(e.Checkpoint)
}

func (e *ensembleRun) runShard(command *cobra.Command, study *plans.Study, settings plans.Settings) error {
	shard, err := ensemble.ParseShard(e.shard)
	if err != nil {
		return err
	}
	dir := shardFolder
	if command.Flags().Changed("out") {
		dir = cmp.Or(e.output.dir, ".")
	}
	e.Checkpoint = filepath.Join(dir, fmt.Sprintf("%d-of-%d%s", shard.Index, shard.Count, shardExtension))

	progress := cli.NewProgress(command.ErrOrStderr(), "Comparing plans")
	err = ensemble.RunShard(command.Context(), study, settings, e.Options, shard, progress.Update)
	progress.Close()
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(command.OutOrStdout(), "Shard %s is complete: %s\n", shard, words.OneLine(e.Checkpoint))
	return err
}
