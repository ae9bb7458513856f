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
		found := append(questions(standing.Questions), featureTests(r.Result, standing.Placing, nil)...)
		if small {
			detail := &SmallEnsemble{standing.Placing.Effective}
			found = append(found, ranked{Finding{Kind: KindSmallEnsemble, SmallEnsemble: detail}, notComparable, 0})
		}
		all = append(all, inOrder(standing.Plan, "", found)...)
	}
	return all
}
