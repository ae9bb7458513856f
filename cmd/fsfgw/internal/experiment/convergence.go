package experiment

import (
	"context"
	"fmt"
	"slices"

	"github.com/redist/redist/cmd/fsfgw/internal/dataset"
	"github.com/redist/redist/cmd/fsfgw/internal/pairwise"
	"github.com/redist/redist/fsfgw"
)

// A Trace is the course of one solve. Round 0 is the FGW solution.
type Trace struct {
	Mode
	Rounds []fsfgw.Round
}

// Converge compares two graphs of a set, given by their IDs, with Lasso, Ridge and Simplex.
func Converge(ctx context.Context, set *dataset.Set, ids [2]int, fraction float64, o Options) ([]Trace, error) {
	set = set.Scaled()
	var spaces [2]*fsfgw.Space
	for side, id := range ids {
		i := slices.IndexFunc(set.Graphs, func(g dataset.Graph) bool { return g.ID == id })
		if i < 0 {
			return nil, fmt.Errorf("%s has no graph %d; choose from %d to %d",
				set.Name, id, set.Graphs[0].ID, set.Graphs[len(set.Graphs)-1].ID)
		}
		var err error
		if spaces[side], err = pairwise.Space(set.Graphs[i]); err != nil {
			return nil, err
		}
	}
	modes := []Mode{{fsfgw.Lasso, fraction}, {fsfgw.Ridge, fraction}, {Method: fsfgw.Simplex}}
	results, err := fsfgw.SolveAll(ctx, o.Problem(spaces[0], spaces[1], len(set.Features)), settingsOf(modes))
	if err != nil {
		return nil, err
	}
	traces := make([]Trace, len(modes))
	for k, mode := range modes {
		traces[k] = Trace{mode, results[k].Trace}
	}
	return traces, nil
}
