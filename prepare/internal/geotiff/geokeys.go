package geotiff

import (
	"fmt"
	"strconv"
	"strings"
)

// Keys of GeoTIFF 1.1.
const (
	keyModelType         = 1024
	keyRasterType        = 1025
	keyCitation          = 1026
	keyGeographicCRS     = 2048
	keyAngularUnits      = 2054
	keyEllipsoid         = 2056
	keySemiMajorAxis     = 2057
	keySemiMinorAxis     = 2058
	keyInverseFlattening = 2059
	keyPrimeMeridian     = 2061
	keyProjectedCRS      = 3072
	keyProjectedCitation = 3073
	keyProjection        = 3074
	keyMethod            = 3075
	keyLinearUnits       = 3076
	keyLinearUnitSize    = 3077

	userDefined = 32767
)

// methods names the projection methods as well-known text does.
var methods = map[int]string{
	1:  "Transverse_Mercator",
	7:  "Mercator_1SP",
	8:  "Lambert_Conformal_Conic_2SP",
	9:  "Lambert_Conformal_Conic_1SP",
	10: "Lambert_Azimuthal_Equal_Area",
	11: "Albers_Conic_Equal_Area",
	24: "Sinusoidal",
}

// parameters lists, for each parameter of a projection, the keys in which writers
// put it: that of the natural origin, the false origin or the centre.
var parameters = []struct {
	name string
	keys []int
}{
	{"standard_parallel_1", []int{3078}},
	{"standard_parallel_2", []int{3079}},
	{"central_meridian", []int{3080, 3084, 3088}},
	{"latitude_of_origin", []int{3081, 3085, 3089}},
	{"false_easting", []int{3082, 3086, 3090}},
	{"false_northing", []int{3083, 3087, 3091}},
	{"scale_factor", []int{3092, 3093}},
}

// metresPer gives the length of the metre, the foot and the US survey foot by EPSG code.
var metresPer = map[int]float64{9001: 1, 9002: 0.3048, 9003: 1200.0 / 3937}

type geoKeys struct {
	numbers map[int]float64
	texts   map[int]string
}

func readKeys(d *directory) geoKeys {
	k := geoKeys{map[int]float64{}, map[int]string{}}
	table, doubles, text := d.array(tagGeoKeys), d.doubles(tagGeoDoubles), d.text(tagGeoText)
	for i := 4; i+3 < table.len(); i += 4 { // the first four numbers are a header
		key, tag := int(uint16(table.at(i))), table.at(i+1)
		count, value := int(uint16(table.at(i+2))), int(uint16(table.at(i+3)))
		switch {
		case tag == 0:
			k.numbers[key] = float64(value)
		case tag == tagGeoDoubles && value < len(doubles):
			k.numbers[key] = doubles[value]
		case tag == tagGeoText && value < len(text):
			k.texts[key] = strings.TrimSuffix(text[value:min(value+count, len(text))], "|")
		}
	}
	return k
}

func (k geoKeys) code(key int) int { return int(k.numbers[key]) }

// epsg returns the registered system that a key names, or "".
func (k geoKeys) epsg(key int) string {
	if code := k.code(key); code > 0 && code < userDefined {
		return "EPSG:" + strconv.Itoa(code)
	}
	return ""
}

// system returns the coordinate system as "EPSG:n" or well-known text, or "".
func (k geoKeys) system() string {
	const geographicModel = 2
	if k.code(keyModelType) == geographicModel {
		if code := k.epsg(keyGeographicCRS); code != "" {
			return code
		}
		return k.geographic()
	}
	if code := k.epsg(keyProjectedCRS); code != "" {
		return code
	}
	if text := k.projected(); text != "" {
		return text
	}
	// ArcGIS and GDAL put what the keys cannot express into a citation.
	for _, key := range []int{keyProjectedCitation, keyCitation} {
		if _, text, ok := strings.Cut(k.texts[key], "ESRI PE String = "); ok {
			return text
		}
	}
	return ""
}

// geographic describes longitude and latitude in degrees from Greenwich, or is
// empty if the file counts them otherwise or on an unknown ellipsoid.
func (k geoKeys) geographic() string {
	const degree, degreeAsSupplied = 9102, 9122
	unit := k.code(keyAngularUnits)
	if unit != 0 && unit != degree && unit != degreeAsSupplied || k.numbers[keyPrimeMeridian] != 0 {
		return ""
	}
	major, inverseFlattening := k.numbers[keySemiMajorAxis], k.numbers[keyInverseFlattening]
	if minor := k.numbers[keySemiMinorAxis]; inverseFlattening == 0 && minor > 0 && minor < major {
		inverseFlattening = major / (major - minor)
	}
	if major == 0 {
		const wgs84, nad83, wgs84Ellipsoid, grs80 = 4326, 4269, 7030, 7019
		switch system, ellipsoid := k.code(keyGeographicCRS), k.code(keyEllipsoid); {
		case system == wgs84 || ellipsoid == wgs84Ellipsoid:
			major, inverseFlattening = 6378137, 298.257223563
		case system == nad83 || ellipsoid == grs80:
			major, inverseFlattening = 6378137, 298.257222101
		default:
			return ""
		}
	}
	return fmt.Sprintf(`GEOGCS["unnamed",DATUM["unnamed",SPHEROID["unnamed",%s,%s]],`+
		`PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]]`,
		decimal(major), decimal(inverseFlattening))
}

// projected describes a projection that is given by its parameters, or is empty.
func (k geoKeys) projected() string {
	metres := metresPer[k.code(keyLinearUnits)]
	if metres == 0 {
		metres = k.numbers[keyLinearUnitSize]
	}
	projection, geographic := k.projection(metres), k.geographic()
	if projection == "" || geographic == "" || metres == 0 {
		return ""
	}
	return fmt.Sprintf(`PROJCS["unnamed",%s,%s,UNIT["unnamed",%s]]`, geographic, projection, decimal(metres))
}

func (k geoKeys) projection(metres float64) string {
	const utmNorth = 16000 // plus the zone
	if zone := k.code(keyProjection) - utmNorth; zone >= 1 && zone <= 60 {
		return fmt.Sprintf(`PROJECTION["Transverse_Mercator"],PARAMETER["central_meridian",%d],`+
			`PARAMETER["scale_factor",0.9996],PARAMETER["false_easting",%s]`,
			6*zone-183, decimal(500_000/metres))
	}
	method, ok := methods[k.code(keyMethod)]
	if !ok {
		return ""
	}
	parts := []string{fmt.Sprintf("PROJECTION[%q]", method)}
	for _, parameter := range parameters {
		for _, key := range parameter.keys {
			if value, ok := k.numbers[key]; ok {
				parts = append(parts, fmt.Sprintf("PARAMETER[%q,%s]", parameter.name, decimal(value)))
				break
			}
		}
	}
	return strings.Join(parts, ",")
}

func decimal(v float64) string { return strconv.FormatFloat(v, 'f', -1, 64) }
