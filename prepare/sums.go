package prepare

import (
	"math"
	"slices"

	"github.com/redist/redist/internal/words"
)

// addSums shares out counts among the precincts, and reports what it cannot place.
func (b *builder) addSums(c *crosswalk, sources *frame, sums []series, by string) error {
	hasCount := func(source int) bool {
		return slices.ContainsFunc(sums, func(s series) bool { return math.Abs(s.values[source]) > 0 })
	}
	covered := c.coverage()
	placed := placedShares(covered, where(len(covered), hasCount))
	gathered := where(len(covered), func(s int) bool { return hasCount(s) && placed[s] == 1 && covered[s] < 0.5 })
	b.warnRows("count-gathered", sources, gathered,
		"%s: to keep totals, the whole count goes to the part that the units cover, though that is less than half, of",
		sources.Path)

	for _, s := range sums {
		totals, incomplete := c.sum(s, covered, placed)
		if err := b.add(totals, sources.Path, true); err != nil {
			return err
		}
		var total, lost float64
		var outside []int
		for source, v := range s.values {
			if math.Abs(v) > 0 {
				total += v
				if placed[source] < 1 {
					lost += v * (1 - placed[source])
					outside = append(outside, source)
				}
			}
		}
		b.stepf("Made %s: %s of the %s in %s, shared out by %s.",
			s.name, words.Number(total-lost), words.Number(total), sources.Path, by)
		b.warnRows("count-unplaced", sources, outside,
			"%s: %s of the %s in %s lie outside the units and are left out. They are in",
			sources.Path, words.Number(lost), words.Number(total), s.name)
		b.warnRows("count-incomplete", b.units, incomplete, "%s may be too low, since %s lacks it for a part, in",
			s.name, sources.Path)
	}
	return nil
}

// placedShares returns how much of each source's count goes to the units, given
// how much of each they cover and which sources have counts.
//
// Where the units reach nearly every such source, the two files are of one
// territory: what is left uncovered is water or a border drawn differently, and
// each count is placed whole. Otherwise the units are a part of the territory, and
// a source that straddles their edge gives only the share that lies inside.
func placedShares(covered []float64, holders []int) []float64 {
	const nearlyAll = 0.9
	beyond := where(len(holders), func(i int) bool { return covered[holders[i]] < sliver })
	enough := nearlyAll
	if areStrays(len(beyond), len(holders)) {
		enough = sliver
	}
	placed := slices.Clone(covered)
	for source, share := range covered {
		if share >= enough {
			placed[source] = 1
		}
	}
	return placed
}

// sum returns each unit's total, and the units that have one although the count is
// missing for one of their sources.
func (c *crosswalk) sum(s series, covered, placed []float64) (totals series, incomplete []int) {
	totals = series{s.name, s.title, allMissing(len(c.pieces))}
	for unit, pieces := range c.pieces {
		sum, hasValue, lacking := 0.0, false, false
		for _, p := range pieces {
			value := s.values[p.source]
			if math.IsNaN(value) {
				lacking = lacking || p.share > 0
				continue
			}
			hasValue = true
			if p.share > 0 {
				// The shares of a source add up to what is covered; this stretches them to what is placed.
				sum += value * placed[p.source] * p.share / covered[p.source]
			}
		}
		if hasValue {
			totals.values[unit] = sum
		}
		if hasValue && lacking {
			incomplete = append(incomplete, unit)
		}
	}
	return totals, incomplete
}
