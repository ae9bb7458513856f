package plans

import (
	"maps"
	"slices"
)

// An Overlap counts the units that are in district From of one plan and in district To of the other.
type Overlap struct {
	From string `json:"from"`
	To   string `json:"to"`
	Tally
	// Uncertain counts the units among them that may not have moved at all: the plans'
	// files split them so much alike that they may be two drawings of one line.
	Uncertain Tally `json:"uncertain,omitzero"`
}

// A PlaceChange says where the parts of a place lie in two plans.
// A city has one overlap, with nothing but From and To.
type PlaceChange struct {
	Place    string    `json:"place"`
	Overlaps []Overlap `json:"overlaps"`
}

// overlap adds to a change who and what lies where in the two plans, given the units that moved.
func (a *atlas) overlap(change *Change, m matching, moved []int) {
	uncertain := m.uncertain(moved)
	hasMoved := make([]bool, len(a.state.IDs))
	for i, unit := range moved {
		hasMoved[unit] = true
		entry := &change.MovedUnits[i]
		entry.Uncertain = uncertain[unit]
		if a.state.UnitNames != nil {
			entry.Name = a.state.UnitNames[unit]
		}
		if a.counties != nil {
			entry.County = a.counties[unit]
		}
	}

	change.Overlaps = a.overlaps(m, allUnits(a.state), uncertain)
	for _, place := range a.places {
		anyMoved := slices.ContainsFunc(place.units, func(unit int) bool { return hasMoved[unit] })
		if !anyMoved && !m.a.divides(place.units) && !m.b.divides(place.units) {
			continue
		}
		overlaps := a.overlaps(m, place.units, uncertain)
		if place.Kind == City {
			overlaps = []Overlap{{From: overlaps[0].From, To: overlaps[0].To}}
		}
		change.Places = append(change.Places, PlaceChange{place.ID, overlaps})
	}
}

// overlaps groups the units that both plans assign by their two districts.
func (a *atlas) overlaps(m matching, units []int, uncertain []bool) []Overlap {
	overlaps := []Overlap{}
	before := byDistrict(units, m.a)
	for _, from := range slices.Sorted(maps.Keys(before)) {
		after := byDistrict(before[from], m.b)
		for _, to := range slices.Sorted(maps.Keys(after)) {
			if from == Unassigned || to == Unassigned {
				continue
			}
			doubtful := slices.DeleteFunc(slices.Clone(after[to]), func(unit int) bool { return !uncertain[unit] })
			overlaps = append(overlaps,
				Overlap{m.a.Labels[from], m.b.Labels[to], tally(a.state, after[to]), tally(a.state, doubtful)})
		}
	}
	return overlaps
}
