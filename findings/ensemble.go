package findings

import (
	"slices"

	"github.com/redist/redist/ensemble"
)

// A SmallEnsemble is worth too few independent plans to call anything unusual.
type SmallEnsemble struct {
	Effective float64 `json:"effective_draws"`
}

// InEnsemble returns the findings of each plan that was placed in an ensemble.
func InEnsemble(r *ensemble.Result) []Finding {
	standings := r.Ensemble.Standings
	small := !slices.ContainsFunc(standings, func(s ensemble.Standing) bool {
		return s.Placing.Test.Skipped == "" || s.Placing.Effective >= ensemble.FewIndependent
	})
	all := []Finding{}
	for _, standing := range standings {
		var found []Finding
		if small {
			found = []Finding{{Kind: KindSmallEnsemble, SmallEnsemble: &SmallEnsemble{standing.Placing.Effective}}}
		}
		for _, finding := range append(found, featureTests(r.Result, standing.Placing, nil)...) {
			finding.A = standing.Plan
			all = append(all, finding)
		}
	}
	return all
}
