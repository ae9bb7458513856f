package plans

import (
	"github.com/paulmach/orb"

	"github.com/redist/redist/district"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/plans/internal/compact"
)

// A figure is a district's outline and its compactness.
type figure struct {
	outline             orb.MultiPolygon
	polsbyPopper, reock float64
}

// figures keeps the figure of each set of units, since plans often share districts.
type figures map[string]figure

// of returns the figures of a plan's districts, or nil where there are no shapes.
func (known figures) of(state *district.State, plan *Plan, members [][]int) []figure {
	if state.Shapes == nil {
		return nil
	}
	result := make([]figure, len(members))
	for district, units := range members {
		if outline, published := plan.outlines[plan.Labels[district]]; published {
			result[district] = newFigure(outline)
			continue
		}
		key := membersKey(units)
		if _, ok := known[key]; !ok {
			shapes := make([]orb.MultiPolygon, len(units))
			for i, unit := range units {
				shapes[i] = state.Shapes[unit]
			}
			known[key] = newFigure(geo.Dissolve(shapes))
		}
		result[district] = known[key]
	}
	return result
}

func newFigure(outline orb.MultiPolygon) figure {
	return figure{outline, compact.PolsbyPopper(outline), compact.Reock(outline)}
}
