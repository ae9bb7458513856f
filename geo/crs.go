package geo

import (
	"strings"

	"github.com/paulmach/orb"
)

// A CRS is a coordinate reference system. The zero value is unknown.
type CRS struct{ wkt string }

// LonLat returns degrees of longitude and latitude on WGS 84.
func LonLat() CRS {
	return CRS{`GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]`}
}

// Known reports whether c is not the zero value.
func (c CRS) Known() bool { return strings.HasPrefix(c.wkt, "GEOGCS") }

// WKT returns the system as a .prj file holds it.
func (c CRS) WKT() string { return c.wkt }

// ToLonLat converts a point to degrees.
func (c CRS) ToLonLat(p orb.Point) orb.Point { return p }

func (l *Layer) system() CRS { return l.CRS }
