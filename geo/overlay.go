package geo

import (
	"context"

	"github.com/paulmach/orb"

	"github.com/redist/redist/geo/internal/plane"
)

// An Overlap is the area that a shape has in common with one source shape.
type Overlap struct {
	Source int
	Area   float64
}

// Overlay returns, for each target, the area that it has in common with each
// source that it overlaps, in the order of the sources. Both must be in one
// planar system, best an equal-area one such as [FittedCRS]. An invalid shape
// covers every place that one of its parts encloses, once.
//
// It fails only if ctx ends.
func Overlay(ctx context.Context, targets, sources []orb.MultiPolygon) ([][]Overlap, error) {
	overlaps := make([][]Overlap, len(targets))
	err := plane.Overlay(ctx, targets, sources, func(target, source int, area float64) {
		overlaps[target] = append(overlaps[target], Overlap{source, area})
	})
	if err != nil {
		return nil, err
	}
	return overlaps, nil
}

// Dissolve returns the union of the shapes, which may be planar or in degrees,
// with counter-clockwise shells and clockwise holes.
//
// Faults of drawing do not become border. With size the root of the median
// shape's area, gaps between shapes that are narrower than size/2,000 are
// closed, and so are long thin holes between them narrower than size/100.
func Dissolve(shapes []orb.MultiPolygon) orb.MultiPolygon { return plane.Dissolve(shapes) }
