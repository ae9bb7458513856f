package analysis

import (
	"context"
	"errors"
	"fmt"
	"iter"

	"github.com/redist/redist/download"
	"github.com/redist/redist/internal/parallel"
)

// Fetch puts in the cache what an analysis of the request's state would need, so that it can run offline: the
// enacted plans among the inputs, the precincts, the blocks and, if it is asked for, the survey. Unlike an
// analysis, it looks for newer precincts than the cache has. It goes on after a failure, and returns the
// files that are now at hand with the failures joined.
func Fetch(ctx context.Context, r Request) (files []download.File, err error) {
	ctx = parallel.Limit(ctx, r.Settings.Threads)
	s, err := r.newSupply()
	if err != nil {
		return nil, err
	}
	if _, err := s.cache.List(s.state); err != nil {
		return nil, err
	}
	var enacted []download.Enacted
	for _, name := range r.Inputs.Plans {
		plan, ok := download.ParseEnacted(s.state, name)
		if !ok {
			return nil, &RequestError{fmt.Errorf("%q is not the name of an enacted plan; %s", name, planNames)}
		}
		enacted = append(enacted, plan)
	}

	var failures []error
	keep := func(file download.File, err error) {
		if failures = append(failures, err); err == nil {
			files = append(files, file)
		}
	}
	keep(s.cache.NewestPrecincts(ctx, s.state))
	keep(s.cache.Blocks(ctx, s.state))
	for _, plan := range enacted {
		keep(s.cache.Plan(ctx, plan))
	}
	if r.Survey {
		groups, tables, err := s.cache.Survey(ctx, s.state, s.recipe.tables)
		keep(groups, err)
		files = append(files, tables...)
	}
	if ctx.Err() != nil {
		return files, ctx.Err()
	}
	return files, errors.Join(failures...)
}

// CheckSources is [download.Cache.Check] with the survey's tables that an analysis uses.
func CheckSources(ctx context.Context, c download.Cache, states []download.State) (iter.Seq[download.Probe], error) {
	recipe, err := newSurveyRecipe()
	return c.Check(ctx, states, recipe.tables), err
}
