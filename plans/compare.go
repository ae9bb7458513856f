package plans

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/redist/redist/cluster"
	"github.com/redist/redist/fsfgw"
	"github.com/redist/redist/internal/parallel"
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
	matchings, jobs, err := schedule(ctx, study.Plans)
	if err != nil {
		return nil, err
	}

	// One list of tasks shares the threads. Describing is long and goes first; the changes are short and fill the end.
	var result *Result
	atlas := study.atlas()
	tasks := []func() error{func() (err error) {
		result, err = study.describe(ctx, settings, atlas)
		return err
	}}
	countSolved := parallel.Counter(len(jobs), progress)
	for _, job := range jobs {
		tasks = append(tasks, func() error {
			defer countSolved()
			return job.run(ctx, solver, atlas)
		})
	}
	changes := make([]Change, len(matchings))
	spreads := spreadsOf(study.State.Features)
	for i, m := range matchings {
		tasks = append(tasks, func() error {
			changes[i] = study.change(m, spreads, atlas)
			return nil
		})
	}
	if err := parallel.For(ctx, len(tasks), settings.Threads, func(i int) error { return tasks[i]() }); err != nil {
		return nil, err
	}

	result.Changes = changes
	result.Warnings = append(result.Warnings, warnings...)
	var split []int
	if atlas.divided == nil { // Blocks show what really moved.
		split = study.splitUnits()
	}
	for _, m := range matchings {
		result.Warnings = append(result.Warnings, m.warnings(split)...)
	}
	for k, method := range solver.methods {
		result.addMethod(k, method, matchings, study.Plans)
	}
	return result, nil
}

// addMethod adds the comparisons and the clustering under the solver's method number k.
func (r *Result) addMethod(k int, method fsfgw.Settings, matchings []matching, plans []*Plan) {
	distances := map[[2]*Plan]float64{}
	for _, m := range matchings {
		comparison := newComparison(m, k, method, r.Features)
		m.addMismatches(&comparison, k, r.Map)
		distances[[2]*Plan{m.a, m.b}] = comparison.Distance
		r.Comparisons = append(r.Comparisons, comparison)
		r.Warnings = append(r.Warnings, comparison.warnings()...)
	}
	tree := cluster.Complete(len(plans), func(i, j int) float64 { return distances[[2]*Plan{plans[i], plans[j]}] })
	r.Clustering = append(r.Clustering, newClustering(method.Method, tree, plans))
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
