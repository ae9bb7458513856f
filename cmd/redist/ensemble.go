package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/redist/redist/analysis"
	"github.com/redist/redist/ensemble"
	"github.com/redist/redist/internal/cli"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/remedy"
	"github.com/redist/redist/report"
)

const (
	shardFolder = "redist-shards"
	matrixUsage = "write the distances between all pairs of plans to this CSV `FILE`"
)

// An ensembleRun holds the flags of ensemble.
type ensembleRun struct {
	ensemble.Options
	shard, matrix string
	inputs        inputFlags
	settings      settingFlags
	output        outputFlags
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
				return errors.New("ensemble needs a plan to place, " +
					"as in: redist ensemble enacted.shp --against plans.jsonl")
			}
			return nil
		},
		RunE: e.run,
	}
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringVar(&e.Against, "against", "", "the `ENSEMBLE`: a file or a folder")
	flags.StringVar(&e.Graph, "graph", "",
		"a graph or table `FILE` with the units in the order of an ensemble that has no IDs")
	flags.IntVar(&e.Landmarks, "landmarks", ensemble.DefaultLandmarks,
		"measure every plan and member from `N` members")
	flags.BoolVar(&e.AllPairs, "all-pairs", false,
		"compare every two plans, for the matrix and a truer map; slow")
	flags.StringVar(&e.Checkpoint, "checkpoint", "",
		"keep finished work in this `FILE` (default: in the report's folder, until the end)")
	flags.StringVar(&e.shard, "shard", "",
		"do only part `I/N`, and save it in --out (default "+shardFolder+") for redist merge")
	e.inputs.addAll(flags)
	e.settings.add(command)
	flags.Lookup("method").Usage = "the `METHOD`: gw, fgw, lasso, ridge, simplex or group"
	flags.Lookup("seed").Hidden = true // Nothing here is random.
	e.output.add(flags)
	flags.StringVar(&e.matrix, "matrix", "", matrixUsage)
	cobra.CheckErr(command.MarkFlagRequired("against"))
	return command
}

func (e *ensembleRun) run(command *cobra.Command, _ []string) error {
	sharded := command.Flags().Changed("shard")
	if sharded && command.Flags().Changed("out") {
		e.output.Folder = cmp.Or(e.output.Folder, ".")
	} else if sharded {
		e.output.Folder = shardFolder
	}
	if e.matrix != "" {
		// Set as a flag, it stands in the command that repeats the run.
		if err := command.Flags().Set("all-pairs", "true"); err != nil {
			return err
		}
	}
	request, err := newRequest(command, &e.inputs, &e.settings, &e.output)
	p := analysis.Placement{Request: request, Ensemble: e.Options, Matrix: e.matrix}
	switch methods := len(request.Settings.Methods); {
	case err != nil:
		return err
	case methods > 1:
		return cli.Misusef("--method names %d methods, and ensemble takes one; run it once for each", methods)
	case e.Landmarks < 1:
		return cli.Misusef("--landmarks is %d; give 1 or more", e.Landmarks)
	case sharded:
		return e.runShard(command, p)
	}

	p.Ensemble.Resumed = printResumed(command, p.Checkpoint())
	result, err := analysis.Place(command.Context(), p)
	if errors.Is(err, context.Canceled) && p.Checkpoint() != "" {
		command.PrintErrf("Any finished work is kept in %s.\n", words.OneLine(p.Checkpoint()))
	}
	if err != nil {
		return asMisuse(err)
	}
	return printPlacement(command, &e.output, result)
}

func (e *ensembleRun) runShard(command *cobra.Command, p analysis.Placement) error {
	shard, err := ensemble.ParseShard(e.shard)
	switch {
	case e.matrix != "":
		return cli.Misusef("a shard holds only part of the matrix; give --all-pairs here, and --matrix to redist merge")
	case e.output.json || e.output.noReport || e.Checkpoint != "":
		return cli.Misusef("a shard writes one file, which is its own checkpoint; " +
			"leave out --json, --no-report and --checkpoint")
	case err != nil:
		return cli.Misusef("--shard: %w", err)
	}
	warnUnused(command, "a shard has no report; give it to redist merge", remedy.Title)
	file := shard.File(p.Output.Folder)
	p.Ensemble.Resumed = printResumed(command, file)
	if err := analysis.PlaceShard(command.Context(), p, shard); err != nil {
		return asMisuse(err)
	}
	_, err = fmt.Fprintf(command.OutOrStdout(), "Shard %s is complete: %s\n", shard, words.OneLine(file))
	return err
}

func printResumed(command *cobra.Command, checkpoint string) func(done, total int) {
	return func(done, total int) {
		command.PrintErrf("Continuing from %s, which holds %s of %s.\n",
			words.OneLine(checkpoint), words.Number(done), words.Count(total, "plan"))
	}
}

func printPlacement(command *cobra.Command, output *outputFlags, result *ensemble.Result) error {
	printConcerns(command, result.Result)
	return printResult(command, output, result, report.EnsembleJSON, report.EnsembleSummary)
}
