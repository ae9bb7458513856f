package main

import (
	"cmp"
	"slices"

	"github.com/redist/redist/cmd/fsfgw/internal/experiment"
	"github.com/redist/redist/cmd/fsfgw/internal/output"
	"github.com/redist/redist/cmd/fsfgw/internal/pairwise"
)

const (
	// shownFeatures is the number of features that the terminal gets.
	shownFeatures = 10
	// usualRounds is the most that the paper saw in most runs.
	usualRounds = 8
)

// featureTable returns a row for each feature, and no columns yet.
func featureTable(title string, features []string) output.Table {
	t := output.Table{Name: "weights", Title: title, Keys: []string{"feature"}, Shown: shownFeatures}
	for _, name := range features {
		t.Add(name)
	}
	return t
}

// highestFirst sorts a table by its first figure.
func highestFirst(t output.Table) output.Table {
	slices.SortStableFunc(t.Rows, func(a, b output.Row) int {
		return cmp.Compare(b.Figures[0].Mean, a.Figures[0].Mean)
	})
	return t
}

func roundTable() output.Table {
	return output.Table{
		Name: "rounds", Title: "Rounds in which the weights changed",
		Keys: []string{"mode"}, Columns: []string{"mean", "most", "share within 8"},
	}
}

// addRounds adds a row to a [roundTable] if the mode has weights.
func addRounds(t *output.Table, mode experiment.Mode, effort pairwise.Effort) {
	if !mode.Selects() {
		return
	}
	var solves, sum, within float64
	for rounds, count := range effort.Rounds {
		solves += float64(count)
		sum += float64(rounds) * float64(count)
		if rounds <= usualRounds {
			within += float64(count)
		}
	}
	t.Add(mode.String(),
		output.Exactly(sum/solves), output.Exactly(len(effort.Rounds)-1), output.Exactly(within/solves))
}
