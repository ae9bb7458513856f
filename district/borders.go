package district

import (
	"context"
	"math"
	"slices"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/parallel"
)

// A border divides a unit's perimeter, in metres.
type border struct {
	// shared is in the order of the unit's neighbours, and outer is what none of them shares.
	shared []float64
	outer  float64
}

// measureBorders returns nil where there are no shapes.
//
// Two units share half of the perimeter that they lose when merged, which holds also
// where their borders have no vertex in common, or run a hair apart.
func (s *State) measureBorders(ctx context.Context) ([]border, error) {
	if s.Shapes == nil {
		return nil, ctx.Err()
	}
	merged := func(units ...int) float64 { return geo.Perimeter(geo.Dissolve(pick(s.Shapes, units))) }
	borders, perimeters := make([]border, len(s.IDs)), make([]float64, len(s.IDs))
	err := parallel.Each(ctx, len(borders), func(unit int) {
		borders[unit].shared, perimeters[unit] = make([]float64, len(s.Neighbors[unit])), merged(unit)
	})
	if err != nil {
		return nil, err
	}
	err = parallel.Each(ctx, len(borders), func(unit int) {
		for i, other := range s.Neighbors[unit] {
			if other > unit {
				length := toMillimetres(max(0, perimeters[unit]+perimeters[other]-merged(unit, other)) / 2)
				borders[unit].shared[i] = length
				borders[other].shared[slices.Index(s.Neighbors[other], unit)] = length
			}
		}
	})
	for unit := range borders {
		// Less than this is a fault of drawing, as it is between neighbours.
		const leastOuter = 3
		outer := perimeters[unit]
		for _, length := range borders[unit].shared {
			outer -= length
		}
		if outer > leastOuter {
			borders[unit].outer = toMillimetres(outer)
		}
	}
	return borders, err
}

func toMillimetres(metres float64) float64 {
	return math.Round(1000*metres) / 1000
}
