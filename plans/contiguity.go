package plans

import (
	"context"
	"slices"

	"github.com/paulmach/orb"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/plans/internal/contiguity"
)

// pieces returns the number of pieces of each district, and names those that are not whole, or whose units are not.
func (s *Study) pieces(ctx context.Context, plan *Plan, members [][]int) (counts []int, _ []geo.Warning, err error) {
	if s.ShapesOnly() {
		return nil, nil, nil // Without units, water cannot be told from a gap.
	}
	if plan.outlines == nil {
		counts = s.piecesInGraph(plan, members)
	} else {
		outlines := make([]orb.MultiPolygon, len(plan.Labels))
		for district, label := range plan.Labels {
			outlines[district] = plan.outlines[label]
		}
		units := contiguity.Units{Shapes: s.State.Shapes, Neighbors: s.State.Neighbors}
		if counts, err = contiguity.Pieces(ctx, outlines, units); err != nil {
			return nil, nil, err
		}
	}

	const maxListed = 5
	var warnings []geo.Warning
	for district, units := range members {
		pieces, label := s.State.Pieces(units), plan.Labels[district]
		apart := s.State.Names(slices.Sorted(slices.Values(slices.Concat(pieces[1:]...))))
		switch {
		case counts[district] > 1 && plan.outlines != nil:
			warnings = append(warnings, geo.Warningf("district-in-pieces", apart,
				"%s: the outline of district %s is in %d pieces that no water joins. "+
					"Simplifying an outline can cause this in a contiguous district.",
				plan.Name, label, counts[district]))
		case counts[district] > 1:
			warnings = append(warnings, geo.Warningf("district-in-pieces", apart,
				"%s: district %s is in %d pieces, joined where they are nearest for the comparison. "+
					"Water or a split precinct can cause this in a contiguous district. "+
					"Apart from the largest piece: %s.",
				plan.Name, label, counts[district], words.List(apart, maxListed)))
		case len(pieces) > 1:
			warnings = append(warnings, geo.Warningf("units-in-pieces", apart,
				"%s: district %s is held together by parts of split units. For the distance, its whole units "+
					"were joined where they are nearest: %s.", plan.Name, label, words.List(apart, maxListed)))
		}
	}
	return counts, warnings, nil
}

// reachOf returns, sorted, the units of which each district has all or a part.
func reachOf(plan *Plan, members [][]int) [][]int {
	reach, number := slices.Clone(members), plan.numbers()
	for _, split := range plan.Splits {
		for _, part := range split.Parts {
			if district := number(part.District); district != Unassigned && district != plan.of(split.Unit) {
				reach[district] = append(slices.Clip(reach[district]), split.Unit)
			}
		}
	}
	for district, units := range reach {
		reach[district] = slices.Compact(slices.Sorted(slices.Values(units)))
	}
	return reach
}

// piecesInGraph lets a district run through any unit of which it has a part.
func (s *Study) piecesInGraph(plan *Plan, members [][]int) []int {
	counts := make([]int, len(members))
	for district, units := range reachOf(plan, members) {
		for _, piece := range s.State.Pieces(units) {
			if slices.ContainsFunc(piece, func(unit int) bool { return plan.of(unit) == district }) {
				counts[district]++
			}
		}
	}
	return counts
}
