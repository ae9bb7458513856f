package index

import (
	"slices"

	"github.com/redist/redist/ensemble"
	"github.com/redist/redist/findings"
	"github.com/redist/redist/remedy"
)

// An Ensemble is an ensemble's result, indexed.
type Ensemble struct {
	*ensemble.Ensemble
	Result *Result
	// Placed is in the order of the plans.
	Placed []*Placed
}

// NewEnsemble indexes an ensemble's result.
func NewEnsemble(result *ensemble.Result, found []findings.Finding, wording remedy.Wording) *Ensemble {
	r := New(result.Result, found, wording)
	r.hideFolders = hideFolders(result.Result, result.Ensemble.File, result.Ensemble.Graph)
	e := &Ensemble{Ensemble: &result.Ensemble, Result: r}
	for i, standing := range e.Standings {
		own := slices.DeleteFunc(slices.Clone(found), func(f findings.Finding) bool { return f.A != standing.Plan })
		e.Placed = append(e.Placed, &Placed{
			Result: r, Placing: standing.Placing, Questions: standing.Questions, Findings: own,
			Plan: r.Names[i], Slug: "ensemble-" + r.Slugs[i],
			Draw: "member", Seat: "district", District: "district", From: "from the landmarks",
		})
	}
	return e
}
