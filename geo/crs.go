package geo

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/redist/redist/geo/internal/plane"
	"github.com/redist/redist/geo/internal/proj"
	"github.com/redist/redist/internal/parallel"
	"github.com/redist/redist/internal/words"
)

// A CRS is a coordinate reference system. The zero value is unknown, and leaves points as they are.
//
// Degrees are those of WGS 84, with which NAD83 and other modern datums, a metre
// or two away, are taken as one. An older datum is shifted if one Helmert
// transformation is good to a few metres; for the others, see [CRS.Warnings].
type CRS struct{ system *proj.System }

// ParseCRS reads a code such as "EPSG:2264" or "ESRI:102719", or well-known text as a .prj file holds it.
func ParseCRS(text string) (CRS, error) {
	system, err := proj.Parse(text)
	if err != nil {
		return CRS{}, fmt.Errorf("cannot use the coordinate system: %w", err)
	}
	return CRS{system}, nil
}

// LonLat returns degrees of longitude and latitude on WGS 84.
func LonLat() CRS { return CRS{proj.WGS84()} }

// FittedCRS returns an equal-area projection in metres that is centred on the
// shapes, with north up at the centre. The shapes may straddle the antimeridian.
func FittedCRS(lonlat []orb.MultiPolygon) CRS {
	box := plane.Bounds(unwrapped(lonlat)...)
	if box.Empty() {
		return CRS{proj.EqualArea(0, 0)}
	}
	center := box.Center()
	return CRS{proj.EqualArea(math.Remainder(center[0], 360), center[1])}
}

// Known reports whether c is not the zero value.
func (c CRS) Known() bool { return c.system != nil }

// Geographic reports whether the coordinates are degrees.
func (c CRS) Geographic() bool { return c.Known() && c.system.Geographic() }

// Warnings returns what the user of a file in this system should know: that its datum is an old one and is not shifted.
func (c CRS) Warnings(file string) []Warning {
	if !c.Known() || !c.system.NeedsShift() {
		return nil
	}
	return []Warning{Warningf("datum-not-shifted", nil,
		"%s uses the datum %s, which no simple formula converts, so it "+
			"may lie tens or hundreds of metres from files in NAD83 or WGS 84; to use it with those, first convert it "+
			"with GDAL's ogr2ogr or gdalwarp and -t_srs EPSG:4326, with PROJ's grids installed.",
		file, words.OneLine(c.system.Datum))}
}

// String returns the system's name, with its EPSG code if it has one.
func (c CRS) String() string {
	if !c.Known() {
		return "unknown"
	}
	name := strings.ReplaceAll(strings.TrimSuffix(c.system.Name, " (deprecated)"), "_", " ")
	if c.system.Code != 0 {
		name += fmt.Sprintf(" (EPSG:%d)", c.system.Code)
	}
	return name
}

// WKT returns the system as a .prj file holds it, or "" if it is unknown.
func (c CRS) WKT() string {
	if !c.Known() {
		return ""
	}
	return c.system.WKT
}

// ToLonLat converts a point of the system to degrees.
func (c CRS) ToLonLat(p orb.Point) orb.Point {
	if c.Known() {
		p[0], p[1] = c.system.ToWGS84(p[0], p[1])
	}
	return p
}

// FromLonLat converts degrees to a point of the system.
func (c CRS) FromLonLat(p orb.Point) orb.Point {
	if c.Known() {
		p[0], p[1] = c.system.FromWGS84(p[0], p[1])
	}
	return p
}

// Project returns a copy of the shapes in the system.
func (c CRS) Project(lonlat []orb.MultiPolygon) []orb.MultiPolygon {
	return must(c.ProjectContext(oneThread, lonlat))
}

// ProjectContext is [CRS.Project] on the threads that ctx allows, until it ends.
func (c CRS) ProjectContext(ctx context.Context, lonlat []orb.MultiPolygon) ([]orb.MultiPolygon, error) {
	return transform(ctx, lonlat, c.FromLonLat)
}

func transform(ctx context.Context, shapes []orb.MultiPolygon, move orb.Projection) ([]orb.MultiPolygon, error) {
	out := slices.Clone(shapes)
	err := parallel.Each(ctx, len(shapes), func(i int) {
		out[i] = shapes[i].Clone()
		for ring := range plane.Rings(out[i]) {
			for j, p := range ring {
				ring[j] = move(p)
			}
		}
	})
	if err != nil {
		return nil, err
	}
	return out, nil
}
