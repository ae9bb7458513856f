package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/spf13/cobra"
	"gonum.org/v1/gonum/mat"

	"github.com/redist/redist/cmd/fsfgw/internal/dataset"
	"github.com/redist/redist/cmd/fsfgw/internal/experiment"
	"github.com/redist/redist/cmd/fsfgw/internal/output"
	"github.com/redist/redist/cmd/fsfgw/internal/pairwise"
	"github.com/redist/redist/fsfgw"
	"github.com/redist/redist/internal/cli"
	"github.com/redist/redist/internal/csvsafe"
	"github.com/redist/redist/internal/words"
)

type distances struct {
	*job
	selection
	method   string
	settings fsfgw.Settings
}

func newDistances() *cobra.Command {
	command := &cobra.Command{
		Use:   "distances DATASET",
		Short: "Write the distance matrix and mean feature weights of a data set",
		Long: `Compares every two graphs. Writes their distances, each graph's size and class,
and each feature's weight as a mean over all pairs. A high weight says that
graphs still differ on the feature after their best alignment.` + datasetHelp,
		Example: `  fsfgw distances BZR.zip
  fsfgw distances PROTEINS_full --max-nodes 60 --sample 200 --method ridge --fraction 0.3
  fsfgw distances ogbg-molbace --sample 100 --method group --groups 0,0,1,0,1,0,2,2,2`,
		Args: oneDataset,
	}
	d := &distances{}
	d.job = newJob(command, d.check, d.compute)
	d.addFlags(command)
	flags := command.Flags()
	flags.StringVar(&d.method, "method", "lasso", "gw, fgw, lasso, ridge, simplex or group")
	flags.Float64Var(&d.settings.Alpha, "alpha", 0.5, "share of the structure in the distance, from 0 to 1")
	flags.Float64Var(&d.settings.Q, "q", 2, "power to which differences are raised")
	flags.Float64Var(&d.settings.Fraction, "fraction", 0,
		"about the share of features to suppress (default 0.2 for lasso, 0.1 for ridge)")
	flags.Float64Var(&d.settings.Lambda, "lambda", 0, "one penalty for all pairs, in place of --fraction")
	flags.IntVar(&d.settings.Starts, "starts", 1, "starting points to try; more can only lower a distance")
	flags.IntSliceVar(&d.Groups, "groups", nil, "a group number for each feature, for --method group")
	command.MarkFlagsMutuallyExclusive("fraction", "lambda")
	cli.Choices(command, "method", "gw", "fgw", "lasso", "ridge", "simplex", "group")
	return command
}

func (d *distances) check() (err error) {
	if d.settings.Method, err = fsfgw.ParseMethod(d.method); err != nil {
		return err
	}
	if (d.settings.Method == fsfgw.Group) != (len(d.Groups) > 0) {
		return errors.New("--method group and --groups go together; give both or neither")
	}
	given := d.command.Flags().Changed
	if (given("fraction") || given("lambda")) && !d.mode().Penalized() {
		return fmt.Errorf("--fraction and --lambda are for lasso and ridge, not %s; leave them out", d.settings.Method)
	}
	if !given("fraction") && d.settings.Lambda == 0 && d.mode().Penalized() {
		d.settings.Fraction = fsfgw.DefaultSettings(d.settings.Method).Fraction
	}
	return cmp.Or(d.settings.Validate(), d.selection.check(2))
}

func (d *distances) mode() experiment.Mode { return experiment.Mode{Method: d.settings.Method} }

func (d *distances) compute(ctx context.Context, args []string) (*outcome, error) {
	set, about, err := d.read(ctx, args[0], d.settings.Method != fsfgw.GW)
	if err != nil {
		return nil, err
	}
	if d.Groups != nil && len(d.Groups) != len(set.Features) {
		return nil, cli.Misusef("--groups has %s; give one for each of %s",
			words.Count(len(d.Groups), "number"), words.List(set.Features, shownFeatures))
	}
	set = experiment.Sample(set, d.sample, 0, d.Options)
	matrices, err := pairwise.Compare(ctx, set, []fsfgw.Settings{d.settings}, d.Options.Options)
	if err != nil {
		return nil, err
	}
	m, n := matrices[0], len(set.Graphs)
	found := &outcome{
		stem:     fmt.Sprintf("%s-%s", set.Name, d.settings.Method),
		heading:  fmt.Sprintf("%s Compared %s with %s.", about, words.Count(n*(n-1)/2, "pair"), d.settings.Method),
		tables:   []output.Table{graphTable(set)},
		warnings: solveWarnings(set, m.Unconverged),
		files:    []output.File{matrixFile(set, m.Distances)},
	}
	if d.mode().Selects() {
		found.tables = append(found.tables, meanWeightTable(set.Features, m.MeanWeights))
		found.warnings = append(found.warnings, d.featureWarnings(set)...)
		if d.mode().Penalized() && slices.Max(m.MeanWeights) == 0 {
			found.warnings = append(found.warnings, "all weights are 0, because the highest scores tie "+
				"or are within the penalty; raise --fraction, or lower --lambda")
		}
	}
	return found, nil
}

// matrixFile writes a row at a time, since the text of a large matrix would not fit in memory.
func matrixFile(set *dataset.Set, distances mat.Symmetric) output.File {
	return output.File{Name: "distances.csv", Write: func(w io.Writer) error {
		line := []string{"graph"}
		for _, g := range set.Graphs {
			line = append(line, strconv.Itoa(g.ID))
		}
		for i, g := range set.Graphs {
			if err := csvsafe.Write(w, [][]string{line}); err != nil {
				return err
			}
			line[0] = strconv.Itoa(g.ID)
			for j := range set.Graphs {
				line[j+1] = output.Number(distances.At(i, j))
			}
		}
		return csvsafe.Write(w, [][]string{line})
	}}
}

func graphTable(set *dataset.Set) output.Table {
	t := output.Table{Name: "graphs", Keys: []string{"graph", "nodes", "class"}}
	for _, g := range set.Graphs {
		class := ""
		if set.Unclassified == "" {
			class = strconv.Itoa(g.Class)
		}
		t.Rows = append(t.Rows, output.Row{Keys: []string{strconv.Itoa(g.ID), strconv.Itoa(g.Nodes), class}})
	}
	return t
}

func meanWeightTable(features []string, weights []float64) output.Table {
	t := output.Table{
		Name: "weights", Title: "Mean weight over all pairs", Keys: []string{"feature"},
		Columns: []string{"weight"}, Shown: shownFeatures,
	}
	for r, name := range features {
		t.Add(name, output.Exactly(weights[r]))
	}
	return highestFirst(t)
}
