package plans

import (
	"maps"
	"slices"
)

// An Overlap counts what is in district From of one plan and in district To of the other.
type Overlap struct {
	From string `json:"from"`
	To   string `json:"to"`
	Tally
	// Uncertain counts the part that may not have moved at all, as the plans may be two drawings of one line:
	// units that their files split much alike, or blocks that lie nearer to a line than its drawing is exact.
	Uncertain Tally `json:"uncertain,omitzero"`
}

// A PlaceChange says where the parts of a place lie in two plans.
// A city has one overlap, with nothing but From and To.
type PlaceChange struct {
	Place    string    `json:"place"`
	Overlaps []Overlap `json:"overlaps"`
}

func (a *atlas) movedUnits(m moves) []MovedUnit {
	entries := []MovedUnit{}
	for _, unit := range m.moved[:a.units(m.moved)] {
		entry := MovedUnit{
			ID: a.whole.IDs[unit], From: m.a.Label(m.a.of(unit)), To: m.b.Label(m.b.of(unit)),
			Uncertain: m.uncertain[unit],
		}
		if a.whole.UnitNames != nil {
			entry.Name = a.whole.UnitNames[unit]
		}
		if a.counties != nil {
			entry.County = a.counties[unit]
		}
		entries = append(entries, entry)
	}
	return entries
}

// overlap adds to a change who and what lies where in the two plans.
func (a *atlas) overlap(change *Change, m moves) {
	change.Overlaps = a.overlaps(m, allUnits(a.State), m.a.of, m.b.of)
	for _, place := range a.places {
		before, after := a.within(m.a, place.fragments), a.within(m.b, place.fragments)
		moved := slices.ContainsFunc(place.fragments, func(fragment int) bool {
			from, to := before(fragment), after(fragment)
			return from != Unassigned && to != Unassigned && to != m.partner[from]
		})
		if !moved && !a.divides(m.a, place.fragments) && !a.divides(m.b, place.fragments) {
			continue
		}
		overlaps := a.overlaps(m, place.fragments, before, after)
		if place.Kind == City {
			overlaps = []Overlap{{From: overlaps[0].From, To: overlaps[0].To}}
		}
		change.Places = append(change.Places, PlaceChange{place.ID, overlaps})
	}
}

// overlaps groups the fragments that both plans assign by their two districts.
func (l *ledger) overlaps(m moves, fragments []int, inA, inB func(fragment int) int) []Overlap {
	overlaps := []Overlap{}
	before := byDistrict(fragments, inA)
	for _, from := range slices.Sorted(maps.Keys(before)) {
		after := byDistrict(before[from], inB)
		for _, to := range slices.Sorted(maps.Keys(after)) {
			if from == Unassigned || to == Unassigned || l.negligible(after[to]) {
				continue
			}
			doubtful := slices.DeleteFunc(slices.Clone(after[to]), func(fragment int) bool {
				return !m.uncertain[fragment] || to == m.partner[from]
			})
			overlaps = append(overlaps,
				Overlap{m.a.Labels[from], m.b.Labels[to], l.tally(after[to]), l.tally(doubtful)})
		}
	}
	return overlaps
}
