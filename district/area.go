package district

import "github.com/redist/redist/geo"

// These stand for the area of a unit's shape wherever a config names a column of numbers.
const (
	squareMiles = "$sq_mi"
	squareKm    = "$sq_km"
)

var squareMetres = map[string]float64{squareMiles: 1609.344 * 1609.344, squareKm: 1e6}

// areas returns each unit's area in a measure of the given square metres.
func (b *builder) areas(name string, measure float64) ([]float64, error) {
	if b.Shapes == nil {
		return nil, b.errorf("%s is the area of a unit's shape, but the units have no shapes with a known place "+
			"on the ground; name a column of areas in its place", name)
	}
	areas := make([]float64, len(b.Shapes))
	for unit, shape := range b.Shapes {
		areas[unit] = geo.Area(shape) / measure
	}
	return areas, nil
}
