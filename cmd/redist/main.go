// Command redist tells how redistricting plans differ, and which features
// drive the difference. Run "redist --help" for its commands.
package main

import (
	"os"

	"github.com/spf13/cobra"

	"github.com/redist/redist/internal/cli"
)

func main() {
	prepareHeap()
	os.Exit(cli.Main(newRoot()))
}

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:   "redist",
		Short: "Tell how redistricting plans differ, and on which features",
		Long: `redist tells how redistricting plans differ, and on which features.

It matches the plans' districts, measures each pair by shape and by who lives
there, and writes a report. Start with "redist demo", which needs no files.`,
		Example: `  redist demo
  redist compare old.zip new.zip --state NC
  redist compare old.shp new.shp --precincts Geojson_NC.v06.zip
  redist inspect precincts.shp`,
	}
	root.AddCommand(newCompare(), newDemo(), newEnsemble(), newMerge(), newInspect(), newAssign(), newGraph(),
		newPrepare(), newFetch())
	for _, command := range root.Commands() {
		cli.ExpandWildcards(command,
			"precincts", "blocks", "block-population", "config", "links", "against", "graph", "recipe")
	}
	for _, command := range root.Commands() {
		if command.Flags().Lookup("state") != nil {
			cli.Choices(command, "state", stateCodes()...)
		}
	}
	return root
}
