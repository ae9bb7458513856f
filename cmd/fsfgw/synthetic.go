package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/redist/redist/cmd/fsfgw/internal/dataset"
	"github.com/redist/redist/cmd/fsfgw/internal/experiment"
	"github.com/redist/redist/cmd/fsfgw/internal/figure"
	"github.com/redist/redist/cmd/fsfgw/internal/output"
)

type synthetic struct {
	*job
	toy
}

func newSynthetic() *cobra.Command {
	command := &cobra.Command{
		Use:   "synthetic",
		Short: "Find the features that differ between two random graphs",
		Long: `Shows the feature scores under FGW, the weights that each mode recovers, the
matched graphs, and how far the modes' matchings agree.` + toyHelp,
		Example: `  fsfgw synthetic
  fsfgw synthetic --delta 1 --trials 500 --scale none`,
		Args: cobra.NoArgs,
	}
	s := &synthetic{}
	s.job = newJob(command, s.toy.check, s.compute)
	s.addFlags(command, 10, 3)
	s.addDelta(command)
	s.addTrials(100, "pairs of graphs to draw")
	return command
}

func (s *synthetic) compute(ctx context.Context, _ []string) (*outcome, error) {
	r, err := experiment.Recover(ctx, s.Toy, s.Options)
	if err != nil {
		return nil, err
	}
	ratio := output.Table{
		Name:    "ratio",
		Title:   "Mean score of the differentiating features over that of the others",
		Keys:    []string{"coupling"},
		Columns: []string{"ratio"},
	}
	ratio.Add("fgw", r.ScoreRatio)
	weights := featureTable("Scores under FGW, and weights", dataset.Numbered(r.Features))
	weights.AddColumn("score", r.Scores)
	recovery := output.Table{
		Name:  "recovery",
		Title: "Recovery (exact: the share of trials with just the differentiating features above 0.5)",
		Keys:  []string{"mode"}, Columns: []string{"separation", "exact"},
	}
	agreement := output.Table{Name: "agreement", Title: "Share of nodes given the same partner", Keys: []string{"mode"}}
	rounds := roundTable()
	for _, m := range r.Modes {
		agreement.Columns = append(agreement.Columns, m.String())
		agreement.Add(m.String(), m.Agreement...)
		addRounds(&rounds, m.Mode, m.Effort)
		if m.Selects() {
			weights.AddColumn(m.String(), m.Weights)
			recovery.Add(m.String(), m.Separation, output.Exactly(m.Exact))
		}
	}
	return &outcome{
		stem:    "synthetic",
		heading: fmt.Sprintf("%s by %g. %s", &s.toy, s.Delta, s.spreadNote()),
		tables:  []output.Table{ratio, weights, recovery, agreement, rounds},
		figures: []figure.Figure{figure.Recovery(r), figure.Matchings(r), figure.Agreement(r)},
	}, nil
}
