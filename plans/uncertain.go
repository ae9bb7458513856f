package plans

import (
	"slices"
)

// moves holds two plans on a ledger's fragments, and what moved between them.
type moves struct {
	a, b *layout
	// partner gives the district of b that is matched with each of a's, or [Unassigned].
	partner []int
	// moved is sorted. Of those, uncertain marks the ones that may differ only in how a line was drawn.
	moved     []int
	uncertain []bool
}

func (l *ledger) moves(m matching) moves {
	found := moves{a: l.layouts[m.a], b: l.layouts[m.b], partner: partners(m.a, m.pairs)}
	found.moved, _ = Moved(l.State, found.a.Plan, found.b.Plan, m.pairs)
	found.uncertain = make([]bool, len(l.IDs))
	for _, fragment := range found.moved {
		found.uncertain[fragment] = found.alongLine(fragment)
	}
	surelyMoved := func(fragment int) bool {
		_, moved := slices.BinarySearch(found.moved, fragment)
		return moved && !found.uncertain[fragment] && !l.empty(fragment)
	}
	for _, unit := range found.moved[:l.units(found.moved)] {
		if fragments := l.fragmentsOf([]int{unit}); l.divided != nil && sumOver(l.Population, fragments) > 0 {
			found.uncertain[unit] = !slices.ContainsFunc(fragments, surelyMoved)
		} else {
			found.uncertain[unit] = m.mostlyStayed(unit, found.partner)
		}
	}
	return found
}

// alongLine reports whether a fragment would not have moved had a plan's drawing put it across a line that it is near.
func (m moves) alongLine(fragment int) bool {
	sides := func(plan *layout) []int { return append([]int{plan.of(fragment)}, plan.beside[fragment]...) }
	return slices.ContainsFunc(sides(m.a), func(from int) bool {
		return slices.Contains(sides(m.b), m.partner[from])
	})
}

// mostlyStayed reports whether so much of a moved unit stayed that the two plans may be drawings of one line.
//
// Where both plans measure a unit's parts alike, that is when most of it stayed. Shares of area, of blocks
// and of people can differ widely for one line, so between those, or against a table, a quarter is enough.
func (m matching) mostlyStayed(unit int, partner []int) bool {
	const alike, unlike = 0.5, 0.25
	before, after := m.a.splitOf(unit), m.b.splitOf(unit)
	var stayed []float64
	for _, from := range before.Parts {
		district := slices.Index(m.a.Labels, from.District)
		for _, to := range after.Parts {
			if district >= 0 && m.b.Label(partner[district]) == to.District {
				stayed = append(stayed, min(from.Share, to.Share))
			}
		}
	}
	if before.By == after.By {
		return sortedSum(stayed) > alike
	}
	return sortedSum(stayed) > unlike
}

// splitOf returns a unit's split, which has one part if the unit is whole.
func (p *Plan) splitOf(unit int) Split {
	if i, ok := slices.BinarySearchFunc(p.Splits, unit, func(s Split, unit int) int { return s.Unit - unit }); ok {
		return p.Splits[i]
	}
	return Split{Unit: unit, By: p.measure, Parts: []SplitPart{{p.Label(p.Assignment[unit]), 1}}}
}

// partlyDivided returns the areas that a plan divides only by splitting units. With blocks there are none.
func (a *atlas) partlyDivided(plan *layout) []string {
	// Outlines and units that were drawn apart stray over one another's lines, by up to a fifth of a unit.
	// A real plan clips few of the areas that it otherwise keeps whole, so many clipped areas are a sign of that.
	const sliver, few = 0.2, 5
	var clipped, cut []string
	whole := 0
	for _, place := range a.places {
		if place.Kind == City || a.divides(plan, place.fragments) {
			continue
		}
		whole++
		var isClipped, isCut bool
		for _, unit := range place.fragments {
			if split := plan.splitOf(unit); len(split.Parts) > 1 {
				isClipped = true
				isCut = isCut || split.By != SplitByArea || split.Parts[0].Share < 1-sliver
			}
		}
		if isClipped {
			clipped = append(clipped, place.ID)
		}
		if isCut {
			cut = append(cut, place.ID)
		}
	}
	if len(clipped)-len(cut) > max(few, whole/10) {
		return cut
	}
	return clipped
}
