package findings

import (
	"cmp"
	"slices"

	"github.com/redist/redist/plans"
)

// Findings of equal rank stay in the order in which they are found. So that
// labels have no say in it, districts are gone through from west to east.

// westToEast returns a plan with its districts in that order, or by size where they have no place on the ground.
func westToEast(plan plans.PlanSummary) plans.PlanSummary {
	centre := func(d plans.DistrictSummary) []float64 { return cmp.Or(d.Centre, new([2]float64))[:] }
	plan.Districts = slices.SortedStableFunc(slices.Values(plan.Districts), func(a, b plans.DistrictSummary) int {
		return cmp.Or(slices.Compare(centre(a), centre(b)), a.Units-b.Units)
	})
	return plan
}

// reordered returns a copy of a change whose lists follow the order of the two plans' districts.
func reordered(change plans.Change, before, after plans.PlanSummary) *plans.Change {
	placeIn := func(plan plans.PlanSummary) map[string]int {
		places := make(map[string]int, len(plan.Districts))
		for i, d := range plan.Districts {
			places[d.Label] = i
		}
		return places
	}
	inA, inB := placeIn(before), placeIn(after)
	sorted := func(overlaps []plans.Overlap) []plans.Overlap {
		return slices.SortedFunc(slices.Values(overlaps), func(p, q plans.Overlap) int {
			return cmp.Or(inA[p.From]-inA[q.From], inB[p.To]-inB[q.To])
		})
	}
	change.Pairs = slices.SortedFunc(slices.Values(change.Pairs), func(p, q plans.PairChange) int {
		return cmp.Or(inA[p.A]-inA[q.A], inB[p.B]-inB[q.B])
	})
	change.Overlaps = sorted(change.Overlaps)
	change.Places = slices.Clone(change.Places)
	for i := range change.Places {
		change.Places[i].Overlaps = sorted(change.Places[i].Overlaps)
	}
	return &change
}
