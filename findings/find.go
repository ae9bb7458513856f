package findings

import (
	"slices"

	"github.com/redist/redist/plans"
)

// Of returns the findings of a comparison: those of each two plans in turn, the most notable first.
func Of(r *plans.Result) []Finding {
	all := []Finding{}
	for i := range r.Changes {
		all = append(all, newPair(r, &r.Changes[i]).find()...)
	}
	return all
}

// LeadMethod returns the method that findings speak of: the first that names features, or else the first.
func LeadMethod(r *plans.Result) plans.Method {
	methods := r.Settings.Methods
	if len(methods) == 0 {
		return ""
	}
	if i := slices.IndexFunc(methods, plans.Method.Selects); i >= 0 && len(r.Features) > 0 {
		return methods[i]
	}
	return methods[0]
}

// A pair is two plans of a result, and the change from one to the other.
type pair struct {
	result        *plans.Result
	change        *plans.Change
	before, after plans.Scores
}

func newPair(r *plans.Result, change *plans.Change) *pair {
	return &pair{r, change, r.Scores[change.A], r.Scores[change.B]}
}

func (p *pair) find() []Finding {
	var all []Finding
	all = append(all, p.differentMaps()...)
	if p.change.DistrictsChanged > 0 {
		all = slices.Concat(all, p.extent(), p.seats(), p.flips(), p.majorities(), p.redraws())
	}
	for i := range all {
		all[i].A, all[i].B = p.change.A, p.change.B
	}
	return all
}

// comparison returns what the lead method measured.
func (p *pair) comparison() *plans.Comparison {
	lead := LeadMethod(p.result)
	i := slices.IndexFunc(p.result.Comparisons, func(c plans.Comparison) bool {
		return c.A == p.change.A && c.B == p.change.B && c.Method == lead
	})
	return &p.result.Comparisons[i]
}
