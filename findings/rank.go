package findings

import (
	"cmp"
	"slices"
)

// A tier says how much a kind of change matters to a voter. The first matters most.
type tier int

const (
	notComparable tier = iota
	seatsChange
	majoritiesChange // the number of districts where a group has the majority
	districtsChange  // a new or a lost district
	partyChange      // a district changes party
	littleChange
	largeShareChange
	placesChange // places divided or moved, and who was moved with them

	// The tiers from here on are never major.

	closenessChange
	seatsStay
	peopleScattered
	amongDraws
	smallerChange
	howMuchChanged
	featureChange
	caveat
)

// A ranked finding knows its place. Size orders those of one tier, the largest first.
type ranked struct {
	Finding
	tier tier
	size float64
}

// inOrder returns the findings by rank, as findings about two plans.
func inOrder(a, b string, all []ranked) []Finding {
	slices.SortStableFunc(all, func(p, q ranked) int {
		return cmp.Or(cmp.Compare(p.tier, q.tier), cmp.Compare(q.size, p.size))
	})
	found := make([]Finding, len(all))
	for i, r := range all {
		found[i] = r.Finding
		found[i].A, found[i].B, found[i].Major = a, b, r.tier <= placesChange
	}
	return found
}
