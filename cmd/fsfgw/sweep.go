package main

import (
	"context"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/redist/redist/cmd/fsfgw/internal/experiment"
	"github.com/redist/redist/cmd/fsfgw/internal/figure"
	"github.com/redist/redist/cmd/fsfgw/internal/output"
)

type sweep struct {
	*job
	toy
	deltas []float64
}

func newSweep() *cobra.Command {
	command := &cobra.Command{
		Use:   "sweep",
		Short: "Show how large a shift each mode needs to find the features",
		Long: `For each shift, shows the separation: the mean weight of the differentiating
features less that of the others. It is 1 when a mode finds just the right ones.
The group mode gets runs of features, of which the first is the right one.` + toyHelp,
		Example: `  fsfgw sweep
  fsfgw sweep --deltas 0.5,1,2 --trials 200`,
		Args: cobra.NoArgs,
	}
	s := &sweep{}
	s.job = newJob(command, s.check, s.compute)
	s.addFlags(command, 100, 10)
	s.addTrials(50, "pairs of graphs to draw; each is given every shift")
	flags := command.Flags()
	flags.Float64SliceVar(&s.deltas, "deltas", []float64{0.1, 0.25, 0.5, 0.75, 1, 1.5, 2, 2.5, 3, 4, 5}, "the `shifts`")
	flags.Lookup("deltas").DefValue = "0.1,0.25,0.5,0.75,1,1.5,2,2.5,3,4,5" // not six decimals each
	return command
}

func (s *sweep) check() error {
	for _, delta := range s.deltas {
		if err := checkDelta("one of --deltas", delta); err != nil {
			return err
		}
	}
	return s.toy.check()
}

func (s *sweep) compute(ctx context.Context, _ []string) (*outcome, error) {
	result, err := experiment.SweepDelta(ctx, s.Toy, slices.Sorted(slices.Values(s.deltas)), s.Options)
	if err != nil {
		return nil, err
	}
	t := output.Table{Name: "separation", Title: "Separation of the weights", Keys: []string{"delta"}}
	for _, delta := range result.Deltas {
		t.Add(output.Number(delta))
	}
	for k, mode := range result.Modes {
		t.AddColumn(mode.String(), result.Separation[k])
	}
	return &outcome{
		stem:    "sweep",
		heading: fmt.Sprintf("%s. %s", &s.toy, s.spreadNote()),
		tables:  []output.Table{t},
		figures: []figure.Figure{figure.Sweep(result)},
	}, nil
}
