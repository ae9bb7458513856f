package main

import (
	"github.com/spf13/cobra"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/remedy"
)

func newGraph() *cobra.Command {
	var inputs inputFlags
	command := &cobra.Command{
		Use:   "graph FILE",
		Short: "Print the precincts' adjacency graph as GerryChain JSON",
		Long: `Graph prints the graph that compare would use, in the form that GerryChain's
Graph.from_json reads. Nodes are keyed by precinct ID and carry the file's
columns, with the areas and perimeters, in metres, that GeographicPartition
needs. The links that join islands to the state are included, and reported.`,
		Example: `  redist graph precincts.shp > graph.json
  redist graph --state NC > graph.json
  redist graph precincts.shp --queen --links bridges.csv > graph.json`,
		Args: inputs.fileOrState("file of precincts"),
		RunE: func(command *cobra.Command, args []string) error {
			inputs.GraphOnly = true
			if len(args) == 1 {
				inputs.Precincts = args[0]
			}
			study, err := inputs.load(command, nil)
			if err != nil {
				return err
			}
			warnUnused(command, "the graph carries every column as it is", remedy.Population)
			printChoices(command, study.Choices)
			printAllWarnings(command, study.Warnings)
			ctx := geo.WithThreads(command.Context(), inputs.Threads)
			return study.State.WriteGraphContext(ctx, command.OutOrStdout())
		},
	}
	command.Flags().SortFlags = false
	inputs.addStateFlag(command.Flags())
	inputs.addSurveyFlag(command.Flags())
	inputs.addUnitFlags(command.Flags())
	inputs.addGraphFlags(command.Flags())
	inputs.addThreadsFlag(command.Flags())
	return command
}
