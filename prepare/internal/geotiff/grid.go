package geotiff

import (
	"math"

	"github.com/paulmach/orb"
)

// A Grid places cells in the raster's coordinate system.
type Grid struct {
	Origin       orb.Point // the outer corner of cell (0, 0)
	Across, Down orb.Point // the step to the next column, and to the next row
}

// Cell returns a point's column and row, with fractions: cell (i, j) spans
// i to i+1 and j to j+1.
func (g Grid) Cell(p orb.Point) orb.Point {
	x, y, area := p[0]-g.Origin[0], p[1]-g.Origin[1], g.signedArea()
	return orb.Point{(x*g.Down[1] - y*g.Down[0]) / area, (y*g.Across[0] - x*g.Across[1]) / area}
}

// Point is the inverse of Cell.
func (g Grid) Point(column, row float64) orb.Point {
	return orb.Point{
		g.Origin[0] + column*g.Across[0] + row*g.Down[0],
		g.Origin[1] + column*g.Across[1] + row*g.Down[1],
	}
}

func (g Grid) signedArea() float64 { return g.Across[0]*g.Down[1] - g.Across[1]*g.Down[0] }

// sound reports whether the cells have a size and a place.
func (g Grid) sound() bool {
	all := g.signedArea() + g.Origin[0] + g.Origin[1]
	return g.signedArea() != 0 && !math.IsNaN(all) && !math.IsInf(all, 0)
}

// readGrid returns the zero grid if the file has none.
func readGrid(d *directory, keys geoKeys) (Grid, error) {
	var g Grid
	matrix, scale, tie := d.doubles(tagTransformation), d.doubles(tagPixelScale), d.doubles(tagTiepoint)
	switch {
	case len(scale) >= 2 && len(tie) >= 6:
		g = Grid{orb.Point{tie[3], tie[4]}, orb.Point{scale[0], 0}, orb.Point{0, -scale[1]}}
		g.Origin = g.Point(-tie[0], -tie[1])
	case len(matrix) == 16:
		g = Grid{orb.Point{matrix[3], matrix[7]}, orb.Point{matrix[0], matrix[4]}, orb.Point{matrix[1], matrix[5]}}
	default:
		return g, nil
	}
	const pixelIsPoint = 2 // coordinates are of the centres of cells
	if keys.code(keyRasterType) == pixelIsPoint {
		g.Origin = g.Point(-0.5, -0.5)
	}
	if !g.sound() {
		return g, damaged("its cells have no size or place")
	}
	return g, nil
}
