package main

import (
	"context"
	"fmt"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/redist/redist/cmd/fsfgw/internal/experiment"
	"github.com/redist/redist/cmd/fsfgw/internal/figure"
	"github.com/redist/redist/cmd/fsfgw/internal/output"
	"github.com/redist/redist/fsfgw"
	"github.com/redist/redist/internal/words"
)

type convergence struct {
	*job
	graphs   []int
	fraction float64
}

func newConvergence() *cobra.Command {
	command := &cobra.Command{
		Use:   "convergence DATASET",
		Short: "Show the objective and the change of the weights in each round",
		Long: `Compares two graphs with Lasso, Ridge and Simplex. Round 0 is the FGW solution;
each later round updates the weights and then the coupling.` + datasetHelp,
		Example: `  fsfgw convergence ogbg-molbace
  fsfgw convergence BZR.zip --graphs 1,2 --fraction 0.5`,
		Args: oneDataset,
	}
	c := &convergence{}
	c.job = newJob(command, c.check, c.compute)
	command.Flags().IntSliceVar(&c.graphs, "graphs", []int{20, 26},
		"the two graphs, counted from 1 in TUDataset and from 0 in OGB")
	command.Flags().Float64Var(&c.fraction, "fraction", 0.3, "about the share of features to suppress")
	return command
}

func (c *convergence) check() error {
	if len(c.graphs) != 2 {
		return fmt.Errorf("--graphs names %s; give two, as in --graphs 20,26", words.Count(len(c.graphs), "graph"))
	}
	settings := fsfgw.DefaultSettings(fsfgw.Lasso)
	settings.Fraction = c.fraction
	return settings.Validate()
}

func (c *convergence) compute(ctx context.Context, args []string) (*outcome, error) {
	set, about, err := new(selection).read(ctx, args[0], true)
	if err != nil {
		return nil, err
	}
	traces, err := experiment.Converge(ctx, set, [2]int(c.graphs), c.fraction, c.Options)
	if err != nil {
		return nil, err
	}
	t := output.Table{
		Name:    "rounds",
		Title:   "Rounds",
		Keys:    []string{"mode", "round"},
		Columns: []string{"objective", "weight change"},
	}
	for _, trace := range traces {
		for i, round := range trace.Rounds {
			t.Rows = append(t.Rows, output.Row{
				Keys:    []string{trace.String(), strconv.Itoa(i)},
				Figures: []experiment.Stat{output.Exactly(round.Objective), output.Exactly(round.WeightChange)},
			})
		}
	}
	return &outcome{
		stem:    set.Name + "-convergence",
		heading: fmt.Sprintf("%s Compared graphs %d and %d.", about, c.graphs[0], c.graphs[1]),
		tables:  []output.Table{t},
		figures: []figure.Figure{figure.Convergence(traces)},
	}, nil
}
