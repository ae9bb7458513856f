package geotiff

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/redist/redist/geo"
)

// Keys of GeoTIFF 1.1.
const (
	keyModelType          = 1024
	keyRasterType         = 1025
	keyCitation           = 1026
	keyGeographicCRS      = 2048
	keyGeographicCitation = 2049
	keyDatum              = 2050
	keyPrimeMeridianCode  = 2051
	keyAngularUnits       = 2054
	keyEllipsoid          = 2056
	keySemiMajorAxis      = 2057
	keySemiMinorAxis      = 2058
	keyInverseFlattening  = 2059
	keyPrimeMeridian      = 2061
	keyProjectedCRS       = 3072
	keyProjectedCitation  = 3073
	keyProjection         = 3074
	keyMethod             = 3075
	keyLinearUnits        = 3076
	keyLinearUnitSize     = 3077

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
	const projectedModel, geographicModel = 1, 2
	if k.code(keyModelType) == geographicModel {
		return cmp.Or(k.epsg(keyGeographicCRS), k.geographic())
	}
	if code := k.epsg(keyProjectedCRS); code != "" {
		return k.inOwnUnit(code)
	}
	// ArcGIS and GDAL put into a citation what the keys cannot express, and then the
	// keys may only come near it: they give Web Mercator as Mercator, 20 km away.
	for _, key := range []int{keyProjectedCitation, keyCitation} {
		if _, text, ok := strings.Cut(k.texts[key], "ESRI PE String = "); ok {
			if _, err := geo.ParseCRS(text); err == nil || k.code(keyModelType) != projectedModel {
				return text
			}
		}
	}
	return k.projected()
}

var (
	// The last unit of a projected system is that of its lengths, and only the system's code comes after it.
	lengthUnit  = regexp.MustCompile(`^(.*)UNIT\["[^"]*",([^,\]]+)`)
	falseOrigin = regexp.MustCompile(`("false_(?:easting|northing)",)([^\]]+)`)
)

// inOwnUnit returns a registered system, restated if the file gives it another
// unit of length, as those do that cite a State Plane zone in metres but are in feet.
func (k geoKeys) inOwnUnit(code string) string {
	crs, err := geo.ParseCRS(code)
	parts := lengthUnit.FindStringSubmatch(crs.WKT())
	if err != nil || crs.Geographic() || parts == nil || k.metres() == 0 {
		return code
	}
	registered, _ := strconv.ParseFloat(parts[2], 64) // ParseCRS has read it
	if math.Abs(registered/k.metres()-1) < 1e-9 {
		return code
	}
	return falseOrigin.ReplaceAllStringFunc(parts[1], func(parameter string) string {
		name, text, _ := strings.Cut(parameter, ",")
		length, _ := strconv.ParseFloat(text, 64)
		return name + "," + decimal(length*registered/k.metres())
	}) + `UNIT["unnamed",` + decimal(k.metres()) + "]]"
}

// metres returns the size of the unit of length, or 0.
func (k geoKeys) metres() float64 {
	return cmp.Or(metresPer[k.code(keyLinearUnits)], k.numbers[keyLinearUnitSize])
}

// registeredDatum returns the text of the geographic system that the keys name by its code or its datum's, or "".
func (k geoKeys) registeredDatum() string {
	code := k.epsg(keyGeographicCRS)
	// The older datums are numbered 2000 above their systems.
	if datum := k.code(keyDatum); code == "" && datum >= 6120 && datum <= 6765 {
		code = strconv.Itoa(datum - 2000)
	}
	if crs, err := geo.ParseCRS(code); err == nil && crs.Geographic() {
		return crs.WKT()
	}
	return ""
}

// cited returns a part of a citation that GDAL writes as "Datum = NAME|Ellipsoid = NAME|", fit to be quoted.
func (k geoKeys) cited(key int, label string) string {
	_, text, _ := strings.Cut(k.texts[key], label)
	text, _, _ = strings.Cut(text, "|")
	return cmp.Or(strings.ReplaceAll(text, `"`, ""), "unnamed")
}

// geographic describes longitude and latitude in degrees from Greenwich, or is
// empty if the file counts them otherwise or on an unknown ellipsoid.
func (k geoKeys) geographic() string {
	const degree, degreeAsSupplied, greenwich = 9102, 9122, 8901
	unit, meridian := k.code(keyAngularUnits), k.code(keyPrimeMeridianCode)
	if unit != 0 && unit != degree && unit != degreeAsSupplied ||
		k.numbers[keyPrimeMeridian] != 0 || meridian > greenwich && meridian != userDefined {
		return ""
	}
	major, inverseFlattening := k.numbers[keySemiMajorAxis], k.numbers[keyInverseFlattening]
	if minor := k.numbers[keySemiMinorAxis]; inverseFlattening == 0 && minor > 0 && minor < major {
		inverseFlattening = major / (major - minor)
	}
	// A sphere is given on purpose, whatever datum is named with it.
	if text := k.registeredDatum(); text != "" && (major == 0 || inverseFlattening != 0) {
		return text
	}
	if major == 0 {
		const wgs84, grs80 = 7030, 7019
		switch k.code(keyEllipsoid) {
		case wgs84:
			major, inverseFlattening = 6378137, 298.257223563
		case grs80:
			major, inverseFlattening = 6378137, 298.257222101
		default:
			return ""
		}
	}
	return fmt.Sprintf(`GEOGCS["unnamed",DATUM["%s",SPHEROID["unnamed",%s,%s]],`+
		`PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]]`,
		k.cited(keyGeographicCitation, "Datum = "), decimal(major), decimal(inverseFlattening))
}

// projected describes a projection that is given by its parameters, or is empty.
func (k geoKeys) projected() string {
	metres := k.metres()
	projection, geographic := k.projection(metres), k.geographic()
	if projection == "" || geographic == "" || metres == 0 {
		return ""
	}
	// Web Mercator may be told by its name alone.
	name := k.cited(keyCitation, "") + " " + k.cited(keyProjectedCitation, "")
	return fmt.Sprintf(`PROJCS["%s",%s,%s,UNIT["unnamed",%s]]`, name, geographic, projection, decimal(metres))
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
