// Command fsfgw computes fused Gromov–Wasserstein distances with feature
// selection between the graphs of a data set, and runs the experiments of the
// paper by Lee, Yu, Li and Clark that introduced them.
package main

import (
	"os"

	"github.com/spf13/cobra"

	"github.com/redist/redist/internal/cli"
)

func main() { os.Exit(cli.Main(newRoot())) }

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:   "fsfgw",
		Short: "Distances between attributed graphs, and the features behind them",
		Long: `fsfgw compares graphs by their structure and their node features, and says on
which features they differ. It also runs the experiments of "Fused
Gromov-Wasserstein Distance with Feature Selection" by Lee, Yu, Li and Clark.

Each command prints a summary and writes its tables (CSV) and figures (SVG, PDF
and PNG) to --out. The same --seed gives the same files on any number of threads.
The exit code is 0 on success, 1 on failure and 2 on misuse.`,
		Example: `  fsfgw synthetic
  fsfgw distances BZR.zip
  fsfgw benchmark ogbg-molbace --max-nodes 30`,
	}
	root.AddCommand(newDistances(), newSynthetic(), newSweep(), newROC(), newBenchmark(), newConvergence())
	return root
}
