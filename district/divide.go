package district

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// A Division cuts a state's units into parts whose people a finer source has counted, such as Census blocks.
// Its slices run over the parts. A count is NaN for a part that is a whole unit of which the source knows nothing.
type Division struct {
	// Source names the finer source in messages.
	Source string
	// Units gives each part's unit. Every unit has a part.
	Units  []int
	People []float64
	// Columns names the source's other counts, and Count gives one, or nil if it holds no numbers.
	Columns []string
	Count   func(column string) []float64
}

// Parts are what a [Division] makes of a state.
type Parts struct {
	// State has the parts for its units. It serves only to count, and has no graph, shapes or places.
	// Its warnings say where the source and the units disagree.
	*State
	counted [][]float64
}

// Counted reports whether one of the parts' counts is the source's own, and not a unit's that was shared out.
func (p *Parts) Counted(counts []float64) bool {
	return slices.ContainsFunc(p.counted, func(known []float64) bool { return floats.Equal(known, counts) })
}

// Divide returns the state's counts for the parts of its units.
//
// A count that the source has too, under its own name or that of any known publisher, is taken from there.
// Any other is shared out among a unit's parts by their adults or their people, and keeps its total.
// A value that is no count, such as a median, is the same in all of a unit's parts.
func (s *State) Divide(d Division) *Parts {
	v := newDivider(s, d)
	parts := &State{
		IDs: s.Names(d.Units), Name: s.Name, Config: s.Config,
		Counties: pickKnown(s.Counties, d.Units), Centres: pickKnown(s.Centres, d.Units),
		Population: v.people, Adults: v.divide(s.Adults, v.adults),
		Dem: v.divide(s.Dem, v.adults), Rep: v.divide(s.Rep, v.adults),
	}
	for _, e := range s.Elections {
		e.Dem, e.Rep = v.divide(e.Dem, v.adults), v.divide(e.Rep, v.adults)
		parts.Elections = append(parts.Elections, e)
	}
	for _, group := range s.Groups {
		group.Residents, group.VotingAge = v.divide(group.Residents, v.people), v.divide(group.VotingAge, v.adults)
		if group.Citizens != nil {
			group.Citizens = v.variable(group.Citizens)
		}
		parts.Groups = append(parts.Groups, group)
	}
	for _, feature := range s.Features {
		parts.Features = append(parts.Features, v.variable(feature))
	}
	for _, group := range s.Minorities {
		parts.Minorities = append(parts.Minorities, v.variable(group))
	}
	parts.Warnings = v.warnings
	return &Parts{parts, v.counted}
}

func pickKnown[T any](values []T, units []int) []T {
	if values == nil {
		return nil
	}
	return pick(values, units)
}

// variable returns a variable for the parts.
func (v *divider) variable(whole *Variable) *Variable {
	divided := *whole
	divided.Standardized, divided.people = nil, v.people
	switch whole.Aggregate {
	case Ratio:
		by := v.adults
		if sameCounts(whole.ratio.totals, v.state.Population) || sameCounts(whole.ratio.parts, v.state.Population) {
			by = v.people
		}
		r := &ratio{v.divide(whole.ratio.parts, by), v.divide(whole.ratio.totals, by), whole.ratio.scale}
		divided.ratio, divided.Values = r, floats.DivTo(make([]float64, len(v.Units)), r.parts, r.totals)
		floats.Scale(r.scale, divided.Values)
	case Sum:
		divided.Values = v.divide(whole.Values, v.people)
	default:
		divided.Values = pick(whole.Values, v.Units)
	}
	return &divided
}

// divide returns the parts' counts, given the units' and what to share them out by if the source has nothing better.
func (v *divider) divide(counts, by []float64) []float64 {
	if counts == nil {
		return nil
	}
	i := slices.IndexFunc(v.counterparts, func(c counterpart) bool { return sameCounts(c.ofUnits, counts) })
	if i < 0 {
		return v.shareOut(counts, by)
	}
	found := v.counterparts[i]
	if !found.exact {
		return v.shareOut(counts, found.ofParts)
	}
	divided := slices.Clone(found.ofParts)
	for part, x := range divided {
		if math.IsNaN(x) {
			divided[part] = found.ofUnits[v.Units[part]]
		}
	}
	v.counted = append(v.counted, divided)
	return divided
}

// shareOut divides each unit's count by the weights. Where those are all 0 it goes
// by people, and in a unit with nobody the first part takes all.
func (v *divider) shareOut(counts, weights []float64) []float64 {
	shares := make([]float64, len(v.Units))
	for unit, parts := range v.partsOf {
		shares[parts[0]] = counts[unit]
		for _, by := range [][]float64{weights, v.People} {
			weight := func(part int) float64 { return math.Max(0, by[part]) }
			total := 0.0
			for _, part := range parts {
				total += weight(part)
			}
			if total > 0 {
				for _, part := range parts {
					shares[part] = counts[unit] * (weight(part) / total)
				}
				break
			}
		}
	}
	return shares
}

// sameCounts takes a missing count for 0.
func sameCounts(a, b []float64) bool {
	return slices.EqualFunc(a, b, func(x, y float64) bool {
		return x == y || (x == 0 || math.IsNaN(x)) && (y == 0 || math.IsNaN(y))
	})
}
