package plans

import (
	"math"
	"slices"

	"github.com/redist/redist/blocks"
	"github.com/redist/redist/district"
	"github.com/redist/redist/plans/internal/planfile"
)

// A ledger holds the fragments that all totals are added up from. A fragment is the
// part of a unit that lies in one district of each plan, and in one place.
//
// Without blocks, the fragments are the whole units. With them, the first fragments still stand for the
// units, in their order: each is the part that lies where the plans put the whole unit, and may be empty.
type ledger struct {
	// State has the fragments for its units.
	*district.State
	whole *district.State
	// layouts holds each plan on the fragments.
	layouts map[*Plan]*layout

	// The rest is nil without blocks.
	divided *district.Parts
	// byUnit holds each unit's fragments.
	byUnit [][]int
	// placeOf holds nil for a fragment in no city or town.
	placeOf []*blocks.Place
}

// A layout is a plan on the fragments of a ledger.
type layout struct {
	*Plan
	// beside holds the fragments that a line's drawing may have misplaced, with the districts across it.
	beside map[int][]int
}

// countsBlocks reports whether there are blocks with people, and every plan can be laid on them.
func (s *Study) countsBlocks() bool {
	return s.census != nil && len(s.census.Unlisted) == len(s.State.IDs) &&
		!slices.ContainsFunc(s.Plans, func(plan *Plan) bool { return plan.measure != "" && plan.blocks == nil })
}

// WithoutBlocks returns a study whose totals come from whole units, as those of any plan made of units do.
func (s *Study) WithoutBlocks() *Study {
	whole := *s
	whole.census, whole.Warnings = nil, slices.Clip(s.Warnings)
	for _, warning := range s.unusedByWholeUnits() {
		whole.Warnings = append(whole.Warnings, warning.Worded(s.wording.current))
	}
	return &whole
}

func (s *Study) ledger() *ledger {
	l := &ledger{State: s.State, whole: s.State, layouts: map[*Plan]*layout{}}
	if !s.countsBlocks() {
		for _, plan := range s.Plans {
			l.layouts[plan] = &layout{Plan: plan}
		}
		return l
	}

	// Atoms are the units, which count nobody, and then the blocks. Each plan and the places part them further.
	census, units := s.census, len(s.State.IDs)
	unitOf := append(allUnits(s.State), census.Units...)
	fragments := newPartition(unitOf)
	seats := make([][]seat, len(s.Plans))
	for p, plan := range s.Plans {
		seats[p] = plan.seats(census)
		refine(fragments, seats[p])
	}
	places := withUnits(census, census.Places, units)
	refine(fragments, places)
	var counties []string
	if s.State.Counties == nil && s.State.CountyAreas == nil {
		counties = withUnits(census, countiesOf(census.IDs), units)
		refine(fragments, counties)
	}

	l.placeOf = ofFirst(fragments, places)
	l.divide(census, ofFirst(fragments, unitOf), fragments.of[units:])
	if counties != nil {
		l.Counties = ofFirst(fragments, counties)
	}
	for p, plan := range s.Plans {
		l.layouts[plan] = newLayout(plan, ofFirst(fragments, seats[p]))
	}
	return l
}

// divide counts the fragments, given the unit of each and the fragment of each block.
func (l *ledger) divide(census *planfile.Census, unitOf, fragmentOf []int) {
	addUp := func(counts []float64) []float64 {
		if counts == nil {
			return nil
		}
		sums := make([]float64, len(unitOf))
		for block, x := range counts {
			sums[fragmentOf[block]] += x
		}
		for unit, unlisted := range census.Unlisted {
			if unlisted {
				sums[unit] = math.NaN()
			}
		}
		return sums
	}
	l.divided = l.whole.Divide(district.Division{
		Source: census.Path, Units: unitOf, People: addUp(census.People), Columns: census.Columns(),
		Count: func(column string) []float64 { return addUp(census.Count(column)) },
	})
	l.State = l.divided.State
	l.byUnit = make([][]int, len(l.whole.IDs))
	for fragment, unit := range unitOf {
		l.byUnit[unit] = append(l.byUnit[unit], fragment)
	}
}

// A seat is a district and, where that is in doubt, the nearest others. The rest of those are [Unassigned].
type seat struct {
	district int32
	beside   [3]int32
}

// seats returns that of each unit, and then of each block.
func (p *Plan) seats(census *planfile.Census) []seat {
	seats := make([]seat, 0, len(p.Assignment)+len(census.IDs))
	for _, district := range p.Assignment {
		seats = append(seats, seat{int32(district), [...]int32{Unassigned, Unassigned, Unassigned}})
	}
	number := p.numbers()
	for block, unit := range census.Units {
		s := seats[unit]
		if p.blocks != nil {
			s.district = int32(number(p.blocks.Labels[block]))
			for i, label := range p.blocks.Beside[block] {
				if i < len(s.beside) && census.People[block] != 0 {
					s.beside[i] = int32(number(label))
				}
			}
		}
		seats = append(seats, s)
	}
	return seats
}

func newLayout(plan *Plan, seats []seat) *layout {
	laid := &layout{Plan: &Plan{Name: plan.Name, Labels: plan.Labels}, beside: map[int][]int{}}
	for fragment, s := range seats {
		laid.Assignment = append(laid.Assignment, int(s.district))
		for _, district := range s.beside {
			if district != Unassigned {
				laid.beside[fragment] = append(laid.beside[fragment], int(district))
			}
		}
	}
	return laid
}

// withUnits puts before the blocks' values one for each unit: that of its block with most people.
func withUnits[T any](census *planfile.Census, values []T, units int) []T {
	all := make([]T, units+len(census.IDs))
	most := slices.Repeat([]float64{math.Inf(-1)}, units)
	for block, value := range values {
		all[units+block] = value
		if unit := census.Units[block]; census.People[block] > most[unit] {
			all[unit], most[unit] = value, census.People[block]
		}
	}
	return all
}

func countiesOf(ids []blocks.ID) []string {
	counties := make([]string, len(ids))
	for block, id := range ids {
		counties[block] = id.County()
	}
	return counties
}

// units counts the units that some fragments stand for.
func (l *ledger) units(fragments []int) (count int) {
	for _, fragment := range fragments {
		if fragment < len(l.whole.IDs) {
			count++
		}
	}
	return count
}

// fragmentsOf returns the sorted fragments of some units.
func (l *ledger) fragmentsOf(units []int) []int {
	if l.byUnit == nil {
		return units
	}
	var fragments []int
	for _, unit := range units {
		fragments = append(fragments, l.byUnit[unit]...)
	}
	slices.Sort(fragments)
	return fragments
}

// empty reports whether blocks show that nobody lives in a fragment.
func (l *ledger) empty(fragment int) bool {
	return l.divided != nil && l.Population[fragment] == 0
}

// negligible reports whether some fragments are only land that was cut from units, with nobody on it.
func (l *ledger) negligible(fragments []int) bool {
	return l.units(fragments) == 0 && sumOver(l.Population, fragments) == 0
}

// within returns the districts of a place's fragments. Empty land, and blocks that a line's drawing may have
// misplaced, do not divide a place: in a district that has nothing else of it, they go with the rest.
func (l *ledger) within(plan *layout, place []int) (districtOf func(fragment int) int) {
	var sure []int
	for _, fragment := range place {
		slight := plan.beside[fragment] != nil || l.empty(fragment)
		if d := plan.of(fragment); !slight && d != Unassigned && !slices.Contains(sure, d) {
			sure = append(sure, d)
		}
	}
	return func(fragment int) int {
		d := plan.Assignment[fragment]
		if d == Unassigned || sure == nil || slices.Contains(sure, d) {
			return d
		}
		for _, beside := range plan.beside[fragment] {
			if slices.Contains(sure, beside) {
				return beside
			}
		}
		return sure[0]
	}
}

// divides reports whether a place's fragments lie in more than one district.
func (l *ledger) divides(plan *layout, place []int) bool {
	parts := byDistrict(place, l.within(plan, place))
	delete(parts, Unassigned)
	return len(parts) > 1
}
