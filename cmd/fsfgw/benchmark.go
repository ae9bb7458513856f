package main

import (
	"context"
	"fmt"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/redist/redist/cmd/fsfgw/internal/experiment"
	"github.com/redist/redist/cmd/fsfgw/internal/figure"
	"github.com/redist/redist/cmd/fsfgw/internal/output"
)

type benchmark struct {
	*job
	selection
}

func newBenchmark() *cobra.Command {
	command := &cobra.Command{
		Use:   "benchmark DATASET",
		Short: "Classify and cluster a data set by each distance (the paper's Table 1)",
		Long: `Draws a sample of the smaller graphs and compares every two with GW, FGW, and
Lasso and Ridge at f = 0.3, 0.5 and 0.7. Scores each matrix by an SVM (kernel
exp(-D/median), C = 1, 10 stratified folds) and by 10 runs of k-means on its rows.
Each trial draws a new sample.` + datasetHelp,
		Example: `  fsfgw benchmark PROTEINS_full.zip
  fsfgw benchmark ogbg-molbace --max-nodes 30 --trials 5`,
		Args: oneDataset,
	}
	b := &benchmark{selection: selection{maxNodes: 60, sample: 200}}
	b.job = newJob(command, func() error { return b.selection.check(experiment.Folds) }, b.compute)
	b.addFlags(command)
	b.addTrials(3, "samples to draw")
	return command
}

func (b *benchmark) compute(ctx context.Context, args []string) (*outcome, error) {
	set, about, err := b.read(ctx, args[0], true)
	if err != nil {
		return nil, err
	}
	result, err := experiment.RunBenchmark(ctx, set, b.sample, b.Options)
	if err != nil {
		return nil, err
	}
	rounds, unconverged := roundTable(), 0
	for _, m := range result.Modes {
		addRounds(&rounds, m.Mode, m.Effort)
		unconverged += m.Unconverged
	}
	return &outcome{
		stem:     set.Name + "-benchmark",
		heading:  about + " " + b.spreadNote(),
		warnings: append(b.featureWarnings(set), solveWarnings(set, unconverged)...),
		tables:   append(scoreTables(result), weightTable(result), rounds),
		figures:  []figure.Figure{figure.Scores(result), figure.Weights(result)},
	}, nil
}

func scoreTables(b *experiment.Benchmark) []output.Table {
	columns := []string{"accuracy", "macro F1", "NMI", "ARI"}
	figures := func(s experiment.Scores) []experiment.Stat { return []experiment.Stat{s.Accuracy, s.F1, s.NMI, s.ARI} }
	title := fmt.Sprintf("Scores (always naming the largest class has accuracy %.3f)", b.Majority)
	all := output.Table{Name: "scores", Title: title, Keys: []string{"mode"}, Columns: columns}
	each := output.Table{Name: "trials", Keys: []string{"mode", "trial"}, Columns: columns}
	for _, m := range b.Modes {
		all.Add(m.String(), figures(m.Scores)...)
		for trial, scores := range m.Trials {
			keys := []string{m.String(), strconv.Itoa(trial + 1)}
			each.Rows = append(each.Rows, output.Row{Keys: keys, Figures: figures(scores)})
		}
	}
	return []output.Table{all, each}
}

func weightTable(b *experiment.Benchmark) output.Table {
	t := featureTable("Mean weight over all pairs", b.Features)
	for _, m := range b.Modes {
		if m.Selects() {
			t.AddColumn(m.String(), m.Weights)
		}
	}
	return highestFirst(t)
}
