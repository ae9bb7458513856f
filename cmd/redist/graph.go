package main

import (
	"github.com/spf13/cobra"
)

func newGraph() *cobra.Command {
	var inputs inputFlags
	command := &cobra.Command{
		Use:   "graph FILE",
		Short: "Print the precincts' adjacency graph as GerryChain JSON",
		Long: `Graph prints the graph that compare would use, in the form that GerryChain's
Graph.from_json reads. Nodes are keyed by precinct ID and carry the file's
columns. The links that join islands to the state are included, and reported.`,
		Example: `  redist graph precincts.shp > graph.json
  redist graph precincts.shp --queen --links bridges.csv > graph.json`,
		Args: oneArgument("file of precincts"),
		RunE: func(command *cobra.Command, args []string) error {
			inputs.Precincts, inputs.GraphOnly = args[0], true
			study, err := inputs.load(command, nil)
			if err != nil {
				return err
			}
			printChoices(command, study.Choices)
			printAllWarnings(command, study.Warnings)
			return study.State.WriteGraph(command.OutOrStdout())
		},
	}
	command.Flags().SortFlags = false
	inputs.addUnitFlags(command.Flags())
	inputs.addGraphFlags(command.Flags())
	inputs.addThreadsFlag(command.Flags())
	return command
}
