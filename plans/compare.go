package plans

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/redist/redist/cluster"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/parallel"
	"github.com/redist/redist/internal/words"
)

// Compare matches and measures each two plans of a study. It first fits the
// settings with [Study.Fit], whose warnings it adds to the result.
//
// Progress, which may be nil, is told how many of the distinct district pairs are solved.
func Compare(ctx context.Context, study *Study, settings Settings, progress func(done, total int)) (*Result, error) {
	if len(study.Plans) < 2 {
		return nil, errors.New("a comparison needs at least two plans")
	}
	if err := cmp.Or(settings.Validate(), study.Validate()); err != nil {
		return nil, err
	}
	settings, warnings := study.Fit(settings)
	solver, err := NewSolver(study.State, settings)
	if err != nil {
		return nil, err
	}
	contests, jobs, err := schedule(study.Plans)
	if err != nil {
		return nil, err
	}

	// Describing the plans and their changes shares the threads: the long task goes first, and the short ones fill the end.
	var result *Result
	spreads := spreadsOf(study.State.Features)
	changes, count := make([]Change, len(contests)), parallel.Counter(len(jobs), progress)
	err = parallel.For(ctx, 1+len(jobs)+len(contests), settings.Threads, func(i int) error {
		switch change := i - 1 - len(jobs); {
		case i == 0:
			result = study.Describe(settings)
		case change >= 0:
			changes[change] = study.change(contests[change], spreads)
		default:
			defer count()
			return jobs[i-1].run(ctx, solver)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}

	result.Changes, result.Warnings = changes, append(result.Warnings, warnings...)
	divided := study.splitUnits()
	for _, c := range contests {
		result.Warnings = append(result.Warnings, c.doubts(divided)...)
	}
	for m, method := range solver.methods {
		distances := map[[2]*Plan]float64{}
		for _, c := range contests {
			comparison := newComparison(c, m, method, result.Features)
			distances[[2]*Plan{c.a, c.b}] = comparison.Distance
			result.Comparisons = append(result.Comparisons, comparison)
			result.Warnings = append(result.Warnings, comparison.warnings()...)
		}
		tree := cluster.Complete(len(study.Plans), func(i, j int) float64 { return distances[[2]*Plan{study.Plans[i], study.Plans[j]}] })
		result.Clustering = append(result.Clustering, newClustering(method.Method, tree, study.Plans))
	}
	return result, nil
}

func newClustering(method Method, tree cluster.Tree, plans []*Plan) Clustering {
	names := func(group int) (names []string) {
		for _, leaf := range tree.Leaves(group) {
			names = append(names, plans[leaf].Name)
		}
		slices.Sort(names)
		return names
	}
	clustering := Clustering{Method: method, Tree: tree}
	for _, merge := range tree {
		clustering.Merges = append(clustering.Merges, Merge{names(merge.Left), names(merge.Right), merge.Height})
	}
	return clustering
}

func (c Comparison) warnings() []geo.Warning {
	var stopped []string
	for _, pair := range c.Pairs {
		if !pair.Converged {
			stopped = append(stopped, pair.A+" with "+pair.B)
		}
	}
	if stopped == nil {
		return nil
	}
	return []geo.Warning{{Kind: "not-converged", Message: fmt.Sprintf(
		"%s against %s: %s reached its iteration limit for district %s, so the distance may be too high and the weights unsettled.",
		c.A, c.B, c.Method, words.List(stopped, len(stopped)))}}
}
