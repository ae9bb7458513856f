package plans

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/redist/redist/district"
)

// A Change says how two plans differ, whatever the method.
//
// Its shares are of people where population is known, of area where only shapes
// are, and of units otherwise. People are counted in whole units.
type Change struct {
	A string `json:"a"`
	B string `json:"b"`
	// DistrictsChanged counts the pairs whose two districts differ.
	DistrictsChanged int `json:"districts_changed"`
	// UnitsMoved and PeopleMoved are as [Moved] defines them.
	UnitsMoved  int      `json:"units_moved"`
	PeopleMoved *float64 `json:"people_moved,omitempty"`
	// CoreRetention is the share that stays in the matched district.
	CoreRetention float64 `json:"core_retention"`
	// VariationOfInformation is in bits, and is 0 for equal plans (Meilă 2007).
	VariationOfInformation float64 `json:"variation_of_information"`

	// Pairs is in the order of [Comparison.Pairs].
	Pairs      []PairChange `json:"pairs"`
	MovedUnits []MovedUnit  `json:"moved_units"`

	// Overlaps has an entry for each two districts that share units, in the order of their labels.
	Overlaps []Overlap `json:"overlaps,omitempty"`
	// Places holds the counties and towns that either plan divides or that moved,
	// and the cities whose points moved, in the order of [StateSummary.Places].
	Places []PlaceChange `json:"places,omitempty"`
}

// A PairChange says how one district became another.
type PairChange struct {
	Match
	// Kept is the share of district A that is in district B.
	Kept float64 `json:"kept"`
	// Left says where the rest of A went, and Joined where the rest of B came from, largest first.
	Left   []Flow `json:"left,omitempty"`
	Joined []Flow `json:"joined,omitempty"`
	// Shifts is keyed by feature. It is nil for an unchanged district, and lacks
	// the features for which either district has no value.
	Shifts map[string]Shift `json:"shifts,omitempty"`
}

// A Flow is the part of a district that lies in a district of the other plan.
type Flow struct {
	// District is "" for units in no district.
	District string   `json:"district"`
	Units    int      `json:"units"`
	People   *float64 `json:"people,omitempty"`
	Share    float64  `json:"share"`
}

// A MovedUnit is a unit and its district in each plan.
type MovedUnit struct {
	ID   string `json:"id"`
	From string `json:"from"`
	To   string `json:"to"`
	// Name is the unit's own, and County the ID of its [Place].
	Name   string `json:"name,omitempty"`
	County string `json:"county,omitempty"`
	// Uncertain is set for the units that [Overlap.Uncertain] counts.
	Uncertain bool `json:"uncertain,omitempty"`
}

// Moved returns the units that both plans assign, but not to districts matched
// one to one, and the people who live in them (0 where that is not known).
func Moved(state *district.State, a, b *Plan, pairs []Pairing) (units []int, people float64) {
	partner := slices.Repeat([]int{Unassigned}, len(a.Labels))
	for _, pair := range pairs {
		if pair.Matched {
			partner[pair.A] = pair.B
		}
	}
	for unit, from := range a.Assignment {
		if to := b.Assignment[unit]; from != Unassigned && to != Unassigned && to != partner[from] {
			units = append(units, unit)
		}
	}
	return units, sumOver(state.Population, units)
}

func sumOver(values []float64, units []int) float64 {
	sum := 0.0
	if values != nil {
		for _, unit := range units {
			sum += values[unit]
		}
	}
	return sum
}

func (s *Study) change(m matching, spreads []float64, atlas *atlas) Change {
	moved, people := Moved(s.State, m.a, m.b, m.pairs)
	change := Change{
		A: m.a.Name, B: m.b.Name,
		UnitsMoved: len(moved), PeopleMoved: s.people(people), MovedUnits: []MovedUnit{},
	}
	for _, unit := range moved {
		from, to := m.a.Label(m.a.Assignment[unit]), m.b.Label(m.b.Assignment[unit])
		change.MovedUnits = append(change.MovedUnits, MovedUnit{ID: s.State.IDs[unit], From: from, To: to})
	}
	atlas.overlap(&change, m, moved)

	var both []int
	for unit, from := range m.a.Assignment {
		if from != Unassigned && m.b.Assignment[unit] != Unassigned {
			both = append(both, unit)
		}
	}
	if weigh := s.weigher(both); len(both) > 0 {
		change.CoreRetention = 1 - weigh(moved)/weigh(both)
		change.VariationOfInformation = variationOfInformation(m.a, m.b, both, weigh)
	}

	before, after := m.a.Members(), m.b.Members()
	for _, pair := range m.pairs {
		pairChange := PairChange{Match: m.match(pair), Kept: 1}
		if pair.Hamming > 0 {
			change.DistrictsChanged++
			pairChange.Kept, pairChange.Left = s.flows(before[pair.A], m.b, pair.B)
			_, pairChange.Joined = s.flows(after[pair.B], m.a, pair.A)
			pairChange.Shifts = shifts(s.State.Features, spreads, before[pair.A], after[pair.B])
		}
		change.Pairs = append(change.Pairs, pairChange)
	}
	return change
}

func (s *Study) people(count float64) *float64 {
	if s.State.Population == nil {
		return nil
	}
	return &count
}

// weigher returns the way to weigh parts of a set of units: by people or by
// area, or by their number where the set has neither.
func (s *Study) weigher(units []int) func(part []int) float64 {
	for _, weights := range [][]float64{s.State.Population, s.cellAreas} {
		if sumOver(weights, units) > 0 {
			return func(part []int) float64 { return sumOver(weights, part) }
		}
	}
	return func(part []int) float64 { return float64(len(part)) }
}

// byDistrict groups units by their district in a plan.
func byDistrict(units []int, plan *Plan) map[int][]int {
	parts := map[int][]int{}
	for _, unit := range units {
		parts[plan.Assignment[unit]] = append(parts[plan.Assignment[unit]], unit)
	}
	return parts
}

// flows returns the share of the units that lies in the partner district of the other plan, and where the rest lie.
func (s *Study) flows(units []int, other *Plan, partner int) (kept float64, rest []Flow) {
	weigh, parts := s.weigher(units), byDistrict(units, other)
	whole := weigh(units)
	for _, district := range slices.Sorted(maps.Keys(parts)) {
		if part := parts[district]; district != partner {
			people := s.people(sumOver(s.State.Population, part))
			rest = append(rest, Flow{other.Label(district), len(part), people, weigh(part) / whole})
		}
	}
	slices.SortStableFunc(rest, func(p, q Flow) int { return cmp.Compare(q.Share, p.Share) })
	return weigh(parts[partner]) / whole, rest
}

// variationOfInformation is H(a|b) + H(b|a) over the given units.
func variationOfInformation(a, b *Plan, units []int, weigh func([]int) float64) float64 {
	whole, inB := weigh(units), map[int]float64{}
	for district, part := range byDistrict(units, b) {
		inB[district] = weigh(part)
	}
	var terms []float64
	for _, part := range byDistrict(units, a) {
		inA := weigh(part)
		for district, overlap := range byDistrict(part, b) {
			if w := weigh(overlap); w > 0 {
				terms = append(terms, w/whole*(math.Log2(inA/w)+math.Log2(inB[district]/w)))
			}
		}
	}
	return sortedSum(terms)
}
