package plans

import (
	"maps"
	"math"
	"slices"

	"github.com/redist/redist/plans/internal/planfile"
)

// A doubt is some ground of which it is not known just who is in a district.
type doubt struct {
	// ground holds its fragments, and counted those that the district was given.
	ground, counted []int
	// least and most bound the share of the ground's people that is in the district.
	least, most float64
	// sharedOut is set where blocks give that share, and only the counts that they lack are in doubt.
	sharedOut bool
	// stray is set where the doubt is most likely a fault of drawing.
	stray bool
}

// doubts returns those of each district of a plan.
func (l *ledger) doubts(plan *Plan) [][]doubt {
	doubts := make([][]doubt, len(plan.Labels))
	add := func(district int, d doubt) {
		if district != Unassigned {
			doubts[district] = append(doubts[district], d)
		}
	}
	if l.divided == nil {
		number := plan.numbers()
		for _, split := range slices.Concat(plan.Splits, plan.slivers) {
			for i, part := range split.Parts {
				add(number(part.District), splitDoubt(split, i))
			}
		}
		return doubts
	}

	laid := l.layouts[plan]
	for _, fragments := range l.byUnit {
		if parts := byDistrict(fragments, laid.of); len(parts) > 1 {
			for district, part := range parts {
				add(district, doubt{ground: fragments, counted: part, sharedOut: true})
			}
		}
	}
	for _, fragment := range slices.Sorted(maps.Keys(laid.beside)) {
		ground := []int{fragment}
		add(laid.of(fragment), doubt{ground: ground, counted: ground, most: 1, stray: true})
		for _, district := range laid.beside[fragment] {
			add(district, doubt{ground: ground, most: 1, stray: true})
		}
	}
	return doubts
}

// splitDoubt returns the doubt about one part of a unit that is counted whole in its first part's district.
//
// Area says little of where people live: a part just large enough to split the unit
// may hold them all, and a smaller one as many as it would at that density.
func splitDoubt(split Split, part int) doubt {
	d, share := doubt{ground: []int{split.Unit}, most: 1}, split.Parts[part].Share
	if part == 0 {
		d.counted = d.ground
	}
	switch {
	case split.By == SplitByPeople:
		d.least, d.most = share, share
	case split.By == SplitByArea && part == 0 && 1-share <= planfile.SplitShare:
		d.least, d.stray = 1-(1-share)/planfile.SplitShare, true
	case split.By == SplitByArea && share <= planfile.SplitShare:
		d.most, d.stray = share/planfile.SplitShare, true
	}
	return d
}

// bearingOn returns those of the doubts that bear on a count.
func (l *ledger) bearingOn(doubts []doubt, counts []float64) []doubt {
	if l.basis(counts) != CensusBlocks {
		return doubts
	}
	return slices.DeleteFunc(slices.Clone(doubts), func(d doubt) bool { return d.sharedOut })
}

// leeway returns by how much a district's count may be less, and more, than was counted. The
// counts are parts of the totals, and within what a doubt allows they may lie all on one side.
//
// Real splits are added up at their worst, since a map's maker may lean the same way in each. Faults of
// drawing are many and lean no way, so they add as independent errors do: by the root of the sum of squares.
func leeway(doubts []doubt, counts, totals []float64) (less, more float64) {
	var strayLess, strayMore float64
	for _, d := range doubts {
		count, total := sumOver(counts, d.ground), sumOver(totals, d.ground)
		if count <= 0 || total <= 0 {
			continue
		}
		if d.sharedOut {
			d.least = sumOver(totals, d.counted) / total
			d.most = d.least
		}
		ours := sumOver(counts, d.counted)
		down := max(0, ours-max(0, count-float64((1-d.least)*total)))
		up := max(0, min(count, d.most*total)-ours)
		if d.stray {
			strayLess += float64(down * down)
			strayMore += float64(up * up)
		} else {
			less += down
			more += up
		}
	}
	return less + math.Sqrt(strayLess), more + math.Sqrt(strayMore)
}
