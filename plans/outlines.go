package plans

import (
	"context"

	"github.com/paulmach/orb"

	"github.com/redist/redist/district"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/plans/internal/compact"
)

// A measuredOutline is a district's shape and its compactness.
type measuredOutline struct {
	shape               orb.MultiPolygon
	polsbyPopper, reock float64
}

func measureOutline(shape orb.MultiPolygon) measuredOutline {
	return measuredOutline{shape, compact.PolsbyPopper(shape), compact.Reock(shape)}
}

// An outlineCache keeps the outline of each set of units, since plans often share districts.
type outlineCache map[string]measuredOutline

// outlines returns those of a plan's districts, or nil where there are no shapes.
func (c outlineCache) outlines(
	ctx context.Context, state *district.State, plan *Plan, members [][]int,
) ([]measuredOutline, error) {
	if state.Shapes == nil {
		return nil, ctx.Err()
	}
	outlines := make([]measuredOutline, len(members))
	for district, units := range members {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if shape, published := plan.outlines[plan.Labels[district]]; published {
			outlines[district] = measureOutline(shape)
			continue
		}
		key := membersKey(units)
		if _, ok := c[key]; !ok {
			shapes := make([]orb.MultiPolygon, len(units))
			for i, unit := range units {
				shapes[i] = state.Shapes[unit]
			}
			c[key] = measureOutline(geo.Dissolve(shapes))
		}
		outlines[district] = c[key]
	}
	return outlines, nil
}
