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
// are, and of units otherwise. People are counted as [StateSummary.Counting] says, and units are whole.
type Change struct {
	A string `json:"a"`
	B string `json:"b"`
	// DistrictsChanged counts the pairs that are [PairChange.Changed].
	DistrictsChanged int `json:"districts_changed"`
	// UnitsMoved and PeopleMoved are as [Moved] defines them, but with blocks the people are those of the blocks moved.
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

// Changed reports whether the two districts differ in a unit, or in blocks whose people surely moved.
func (p PairChange) Changed() bool {
	return p.Hamming > 0 || p.Left != nil || p.Joined != nil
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
	partner := partners(a, pairs)
	for unit, from := range a.Assignment {
		if to := b.Assignment[unit]; from != Unassigned && to != Unassigned && to != partner[from] {
			units = append(units, unit)
		}
	}
	return units, sumOver(state.Population, units)
}

// partners returns the district matched with each of a's, or [Unassigned].
func partners(a *Plan, pairs []Pairing) []int {
	partner := slices.Repeat([]int{Unassigned}, len(a.Labels))
	for _, pair := range pairs {
		if pair.Matched {
			partner[pair.A] = pair.B
		}
	}
	return partner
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
	l := atlas.ledger
	moves := l.moves(m)
	change := Change{
		A: m.a.Name, B: m.b.Name, UnitsMoved: l.units(moves.moved),
		PeopleMoved: l.people(moves.moved), MovedUnits: atlas.movedUnits(moves),
	}
	atlas.overlap(&change, moves)

	a, b := moves.a.Plan, moves.b.Plan
	var both []int
	for fragment, from := range a.Assignment {
		if from != Unassigned && b.Assignment[fragment] != Unassigned {
			both = append(both, fragment)
		}
	}
	if weigh := s.weigher(l, both); len(both) > 0 {
		change.CoreRetention = 1 - weigh(moves.moved)/weigh(both)
		change.VariationOfInformation = variationOfInformation(a, b, both, weigh)
	}

	before, after := a.Members(), b.Members()
	for _, pair := range m.pairs {
		pairChange := PairChange{Match: m.match(pair), Kept: 1}
		differs := func(fragment int) bool {
			inOne := (a.of(fragment) == pair.A) != (b.of(fragment) == pair.B)
			return inOne && !l.empty(fragment) && !moves.uncertain[fragment]
		}
		if pair.Hamming > 0 || slices.ContainsFunc(slices.Concat(before[pair.A], after[pair.B]), differs) {
			change.DistrictsChanged++
			pairChange.Kept, pairChange.Left = s.flows(l, before[pair.A], b, pair.B)
			_, pairChange.Joined = s.flows(l, after[pair.B], a, pair.A)
			pairChange.Shifts = l.shifts(spreads, before[pair.A], after[pair.B])
		}
		change.Pairs = append(change.Pairs, pairChange)
	}
	return change
}

// people returns nil where population is not known.
func (l *ledger) people(fragments []int) *float64 {
	if l.Population == nil {
		return nil
	}
	return new(sumOver(l.Population, fragments))
}

// weigher returns the way to weigh parts of a set of fragments: by people or by
// area, or by their number where the set has neither.
func (s *Study) weigher(l *ledger, fragments []int) func(part []int) float64 {
	for _, weights := range [][]float64{l.Population, s.cellAreas} {
		if sumOver(weights, fragments) > 0 {
			return func(part []int) float64 { return max(0, sumOver(weights, part)) }
		}
	}
	return func(part []int) float64 { return float64(len(part)) }
}

// byDistrict groups fragments by their district.
func byDistrict(fragments []int, districtOf func(fragment int) int) map[int][]int {
	parts := map[int][]int{}
	for _, fragment := range fragments {
		district := districtOf(fragment)
		parts[district] = append(parts[district], fragment)
	}
	return parts
}

// flows returns the share of the fragments that lies in the other plan's partner district, and where the rest lie.
func (s *Study) flows(l *ledger, fragments []int, other *Plan, partner int) (kept float64, rest []Flow) {
	weigh, parts := s.weigher(l, fragments), byDistrict(fragments, other.of)
	whole := weigh(fragments)
	for _, district := range slices.Sorted(maps.Keys(parts)) {
		if part := parts[district]; district != partner && !l.negligible(part) {
			rest = append(rest, Flow{other.Label(district), l.units(part), l.people(part), weigh(part) / whole})
		}
	}
	slices.SortStableFunc(rest, func(p, q Flow) int { return cmp.Compare(q.Share, p.Share) })
	return weigh(parts[partner]) / whole, rest
}

// variationOfInformation is H(a|b) + H(b|a) over the given units.
func variationOfInformation(a, b *Plan, units []int, weigh func([]int) float64) float64 {
	whole, inB := weigh(units), map[int]float64{}
	for district, part := range byDistrict(units, b.of) {
		inB[district] = weigh(part)
	}
	var terms []float64
	for _, part := range byDistrict(units, a.of) {
		inA := weigh(part)
		for district, overlap := range byDistrict(part, b.of) {
			if w := weigh(overlap); min(w, inA, inB[district]) > 0 {
				terms = append(terms, w/whole*(math.Log2(inA/w)+math.Log2(inB[district]/w)))
			}
		}
	}
	return sortedSum(terms)
}
