package plans

import (
	"slices"
)

// uncertain marks the moved units of which so much stayed that the two plans may be drawings of one line.
//
// Where both plans measure a unit's parts alike, that is when most of it stayed. Shares of area, of blocks
// and of people can differ widely for one line, so between those, or against a table, a quarter is enough.
func (m matching) uncertain(moved []int) []bool {
	const alike, unlike = 0.5, 0.25
	partner := map[string]string{}
	for _, pair := range m.pairs {
		if pair.Matched {
			partner[m.a.Labels[pair.A]] = m.b.Labels[pair.B]
		}
	}
	uncertain := make([]bool, len(m.a.Assignment))
	for _, unit := range moved {
		before, after := m.a.splitOf(unit), m.b.splitOf(unit)
		var stayed []float64
		for _, from := range before.Parts {
			for _, to := range after.Parts {
				if partner[from.District] == to.District {
					stayed = append(stayed, min(from.Share, to.Share))
				}
			}
		}
		enough := unlike
		if before.By == after.By {
			enough = alike
		}
		uncertain[unit] = sortedSum(stayed) > enough
	}
	return uncertain
}

// splitOf returns a unit's split, which has one part if the unit is whole.
func (p *Plan) splitOf(unit int) Split {
	if i, ok := slices.BinarySearchFunc(p.Splits, unit, func(s Split, unit int) int { return s.Unit - unit }); ok {
		return p.Splits[i]
	}
	return Split{Unit: unit, By: p.measure, Parts: []SplitPart{{p.Label(p.Assignment[unit]), 1}}}
}

// partlyDivided returns the areas that a plan divides only by splitting units.
func (a *atlas) partlyDivided(plan *Plan) []string {
	// Outlines and units that were drawn apart stray over one another's lines, by up to a fifth of a unit.
	// A real plan clips few of the areas that it otherwise keeps whole, so many clipped areas are a sign of that.
	const sliver, few = 0.2, 5
	var clipped, cut []string
	whole := 0
	for _, place := range a.places {
		if place.Kind == City || plan.divides(place.units) {
			continue
		}
		whole++
		var isClipped, isCut bool
		for _, unit := range place.units {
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
