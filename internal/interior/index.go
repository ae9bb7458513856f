package interior

import (
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// An Index finds the few shapes that hold a point.
type Index struct {
	shapes []orb.MultiPolygon
	bounds []orb.Bound
}

// NewIndex returns an index that knows the shapes by their positions.
func NewIndex(shapes []orb.MultiPolygon) Index {
	index := Index{shapes, make([]orb.Bound, len(shapes))}
	for i, shape := range shapes {
		index.bounds[i] = shape.Bound()
	}
	return index
}

// Holding returns the shapes that hold a point.
func (x Index) Holding(point orb.Point) (positions []int) {
	for i, shape := range x.shapes {
		if x.bounds[i].Contains(point) && planar.MultiPolygonContains(shape, point) {
			positions = append(positions, i)
		}
	}
	return positions
}
