package planfile

import (
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// A shapeIndex finds the few shapes that hold a point.
type shapeIndex struct {
	shapes []orb.MultiPolygon
	bounds []orb.Bound
}

func newShapeIndex(shapes []orb.MultiPolygon) shapeIndex {
	index := shapeIndex{shapes, make([]orb.Bound, len(shapes))}
	for i, shape := range shapes {
		index.bounds[i] = shape.Bound()
	}
	return index
}

func (x shapeIndex) holding(point orb.Point) (positions []int) {
	for i, shape := range x.shapes {
		if x.bounds[i].Contains(point) && planar.MultiPolygonContains(shape, point) {
			positions = append(positions, i)
		}
	}
	return positions
}
