package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/redist/redist/cmd/fsfgw/internal/experiment"
	"github.com/redist/redist/cmd/fsfgw/internal/figure"
	"github.com/redist/redist/cmd/fsfgw/internal/output"
)

type roc struct {
	*job
	toy
}

func newROC() *cobra.Command {
	command := &cobra.Command{
		Use:   "roc",
		Short: "Show which features Lasso and Ridge name as the fraction grows",
		Long: `Solves for f = 0.02, 0.04, ... 0.98, takes a feature as named if its weight is above
0.5, and gives the ROC curve and the area under it.` + toyHelp,
		Example: `  fsfgw roc
  fsfgw roc --delta 1`,
		Args: cobra.NoArgs,
	}
	r := &roc{}
	r.job = newJob(command, r.toy.check, r.compute)
	r.addFlags(command, 100, 10)
	r.addDelta(command)
	r.addTrials(50, "pairs of graphs to draw")
	return command
}

func (r *roc) compute(ctx context.Context, _ []string) (*outcome, error) {
	rocs, err := experiment.SweepFraction(ctx, r.Toy, r.Options)
	if err != nil {
		return nil, err
	}
	areas := output.Table{
		Name: "areas", Title: "Area under the curve", Keys: []string{"method"}, Columns: []string{"AUC"},
	}
	curves := output.Table{Name: "curves", Keys: []string{"fraction"}}
	for _, f := range rocs[0].Fractions {
		curves.Add(output.Number(f))
	}
	for _, c := range rocs {
		areas.Add(string(c.Method), c.Area)
		curves.AddColumn(string(c.Method)+" true positive rate", c.TruePositive)
		curves.AddColumn(string(c.Method)+" false positive rate", c.FalsePositive)
	}
	return &outcome{
		stem:    "roc",
		heading: fmt.Sprintf("%s by %g. %s", &r.toy, r.Delta, r.spreadNote()),
		tables:  []output.Table{areas, curves},
		figures: []figure.Figure{figure.ROC(rocs)},
	}, nil
}
