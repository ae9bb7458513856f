package blocks

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/colname"
	"github.com/redist/redist/internal/consulted"
	"github.com/redist/redist/internal/interior"
	"github.com/redist/redist/remedy"
)

func inDegrees(p orb.Point) bool {
	return math.Abs(p.Lon()) <= 180 && math.Abs(p.Lat()) <= 90
}

// readPoints takes a table's coordinates, which are in degrees or else in the system given.
// It warns and takes none if any is unfit, since the file may have been given for its other columns.
func (f *File) readPoints(ctx context.Context, table *geo.Table, system geo.CRS) {
	east, north := columnOf(table, colname.Longitude), columnOf(table, colname.Latitude)
	if east == nil || north == nil {
		return
	}
	refuse := func(row int, advice remedy.Text) {
		f.Warnings = append(f.Warnings, geo.Warningf("bad-points", nil,
			"%s: %s has %q and %q in columns %s and %s, which are no longitude and latitude, "+
				"so no block's point is used; %s.",
			f.Path, table.Place(row), east.Text(row), north.Text(row), east.Name, north.Name, advice))
	}
	points := make([]orb.Point, table.Len())
	for row := range points {
		x, xErr := east.Number(row)
		y, yErr := north.Number(row)
		if cmp.Or(xErr, yErr) != nil || math.IsNaN(x+y) {
			refuse(row, remedy.Textf("correct the row"))
			return
		}
		points[row] = orb.Point{x, y}
	}
	outside := func(p orb.Point) bool { return !inDegrees(p) }
	if slices.ContainsFunc(points, outside) {
		consulted.Note(ctx, remedy.CRS)
		for row, p := range points {
			points[row] = system.ToLonLat(p)
		}
	}
	if row := slices.IndexFunc(points, outside); row >= 0 {
		refuse(row, remedy.Textf("correct the row, or name the coordinate system with %s", remedy.CRS.Ask()))
		return
	}
	f.Points = points
}

// pointsInside gives each block a point of its shape.
func (f *File) pointsInside(lonlat []orb.MultiPolygon) {
	points := make([]orb.Point, len(lonlat))
	for row, shape := range lonlat {
		if len(shape) == 0 {
			f.Warnings = append(f.Warnings, geo.Warningf("bad-points", nil,
				"%s: block %s has no shape, so no block's point is used; get a whole copy of the file.",
				f.Path, f.IDs[row]))
			return
		}
		points[row] = interior.Point(shape)
	}
	f.Points = points
}
