package findings

import (
	"cmp"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/plans"
)

// A Concern says how much a warning bears on the findings.
type Concern int

// The concerns, the greatest first.
const (
	// Serious is for a warning that could change a finding, and for any of a kind that is not known here.
	Serious Concern = iota
	// Minor is for one that bears on a score or a distance only.
	Minor
	// Harmless is for one that tells of the usual blemishes of such files.
	Harmless
)

// ConcernOf weighs one of a result's warnings.
func ConcernOf(w geo.Warning, r *plans.Result) Concern {
	switch w.Kind {
	case "missing-values", "mostly-outside":
		// Every state has units with no people or votes, or at a shore: Nevada has one in seven.
		return pick(5*len(w.Units) <= r.State.Units, Harmless, Minor)
	case "overlapping-districts":
		// Outlines that were drawn apart overlap on a unit here and there.
		return pick(w.Units != nil && 1000*len(w.Units) <= r.State.Units, Minor, Serious)
	case "unassigned":
		return pick(everyoneAssigned(r), Harmless, Serious)
	case "columns-renamed", "constant-feature", "encoding-assumed", "invalid-shape", "island", "joined-to-island",
		"link-absent", "memo-fields", "negative-population", "not-polygons", "overlapping-units", "repaired-ids",
		"split-units", "split-units-only", "units-in-pieces", "unknown-water":
		return Harmless
	case "blocks-outside", "crs-assumed", "district-in-pieces", "hidden-cells", "joined-across-water",
		"joined-by-parts", "local-parties", "merged-cells", "mixed-releases", "neighbors-unused", "no-blocks",
		"no-coordinate-system", "no-district", "no-groups", "not-a-number", "not-converged", "nothing-fetched",
		"numbered-rows", "other-plan-column", "other-units", "pairs-apart", "repeated-column", "rows-skipped",
		"shapes-differ", "sheet-chosen", "state-found", "survey-data", "uncovered-water", "unequal-districts",
		"uneven-outlines":
		return Minor
	}
	return Serious
}

// everyoneAssigned reports whether it is known that every plan puts all the state's people in districts.
func everyoneAssigned(r *plans.Result) bool {
	if r.State.Population == nil {
		return false
	}
	for _, scores := range r.Scores {
		missing := *r.State.Population
		for _, d := range scores.Districts {
			missing -= *cmp.Or(d.Population, new(0.0))
		}
		if missing >= 1 {
			return false
		}
	}
	return true
}
