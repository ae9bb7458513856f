package proj

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
)

// ErrUnsupported is wrapped by the error for a system that is soundly named but cannot be converted here.
var ErrUnsupported = errors.New("not supported")

// FromWKT parses well-known text of version 1, in ESRI's or the OGC's dialect,
// or of version 2. Coordinates are taken as east then north, as files store
// them, whatever order of axes the text gives.
func FromWKT(text string) (*System, error) {
	text = strings.Trim(text, "\ufeff\x00 \t\r\n")
	root, rest, err := parseNode(text, 0)
	if err != nil {
		return nil, err
	}
	n := root.find("PROJCS", "PROJCRS", "PROJECTEDCRS", "GEOGCS", "GEOGCRS", "GEOGRAPHICCRS", "GEODCRS", "GEODETICCRS")
	if n == nil {
		return nil, errors.New("the text describes no place on the Earth")
	}
	s := &System{Name: n.text(0), Datum: n.find("DATUM", "GEODETICDATUM", "ENSEMBLE").text(0)}
	if id := n.child("AUTHORITY", "ID"); strings.EqualFold(id.text(0), "EPSG") {
		s.Code, _ = strconv.Atoi(id.text(1)) // the code is only a label
	}
	if err := s.readEarth(n); err != nil {
		return nil, err
	}
	if strings.HasPrefix(n.keyword, "PROJ") {
		if err := s.readProjection(n); err != nil {
			return nil, err
		}
	}
	s.WKT = text[:len(text)-len(rest)]
	if root.keyword != "PROJCS" && root.keyword != "GEOGCS" {
		s.WKT = s.format()
	}
	return s, nil
}

func (s *System) readEarth(n *node) error {
	shape := n.find("SPHEROID", "ELLIPSOID")
	a, inverseFlattening := shape.number(1)*shape.unit(1), shape.number(2)
	if !(a > 6e6 && a < 7e6 && (inverseFlattening == 0 || inverseFlattening > 100)) {
		return errors.New("the text gives no ellipsoid of the Earth's size")
	}
	s.ellipsoid = newEllipsoid(a, inverseFlattening)
	s.shift = shiftFor(s.Datum, s.ellipsoid)
	if m := n.find("PRIMEM", "PRIMEMERIDIAN"); m != nil && m.number(1) != 0 {
		return fmt.Errorf("longitudes from the meridian of %q are %w", m.text(0), ErrUnsupported)
	}
	angles := n.find("GEOGCS", "GEOGCRS", "GEOGRAPHICCRS", "GEODCRS", "GEODETICCRS")
	if !(math.Abs(angles.unit(angles.child("AXIS").unit(degree))/degree-1) < 1e-4) {
		return fmt.Errorf("angles that are not in degrees are %w", ErrUnsupported)
	}
	return nil
}

func (s *System) readProjection(n *node) error {
	s.unit = n.unit(n.child("AXIS").unit(1))
	if !(s.unit > 0) {
		return errors.New("the text gives no unit of length")
	}
	conversion := n
	if c := n.child("CONVERSION"); c != nil {
		conversion = c
	}
	name := conversion.child("PROJECTION", "METHOD").text(0)
	s.method = methodNamed(name)
	if s.method == "" {
		return fmt.Errorf("the projection %q is %w", name, ErrUnsupported)
	}
	if s.method == mercatorMethod && isWebMercator(n) {
		s.method = webMercatorMethod
	}
	s.parameters = make(parameters)
	for _, c := range conversion.children {
		if p := parameterNamed(c.text(0)); c.keyword == "PARAMETER" && p != "" {
			s.parameters[p] = c.number(1) * c.unit(s.unitOf(p))
		}
	}
	if key(name) == "behrmann" {
		s.parameters[parallel1] = 30 * degree
	}
	s.build()
	x, y := s.Forward(s.parameters[centralMeridian]/degree+0.1, 0.9*s.parameters[originLatitude]/degree)
	if lon, lat := s.Inverse(x, y); math.IsNaN(x+y+lon+lat) || math.IsInf(x+y, 0) {
		return fmt.Errorf("the parameters of the projection %q are missing or impossible", name)
	}
	return nil
}

// isWebMercator sees through version 1 of WKT, which has no name for the method.
func isWebMercator(n *node) bool {
	name := key(n.text(0))
	return strings.Contains(n.child("EXTENSION").text(1), "+b=6378137") ||
		slices.ContainsFunc([]string{"pseudomercator", "webmercator", "google", "popularvisualisation"},
			func(word string) bool { return strings.Contains(name, word) })
}

func (s *System) unitOf(p parameter) float64 {
	switch p {
	case falseEasting, falseNorthing:
		return s.unit
	case scaleFactor:
		return 1
	}
	return degree
}

func methodNamed(name string) method {
	switch key(name) {
	case "albers", "albersconicequalarea", "albersequalarea":
		return albersMethod
	case "lambertazimuthalequalarea":
		return azimuthalMethod
	case "cylindricalequalarea", "lambertcylindricalequalarea", "behrmann":
		return cylindricalMethod
	case "hotineobliquemercator", "hotineobliquemercatorvarianta",
		"hotineobliquemercatorazimuthnaturalorigin", "rectifiedskeworthomorphicnaturalorigin":
		return hotineMethod
	case "hotineobliquemercatorazimuthcenter", "hotineobliquemercatorvariantb",
		"obliquemercator", "rectifiedskeworthomorphiccenter":
		return hotineCenterMethod
	case "lambertconformalconic1sp", "lambertconicconformal1sp":
		return lambert1Method
	case "lambertconformalconic", "lambertconformalconic2sp",
		"lambertconicconformal2sp", "lambertconicconformal2spmichigan":
		return lambert2Method
	case "mercator", "mercator1sp", "mercatorvarianta":
		return mercatorMethod
	case "mercator2sp", "mercatorvariantb":
		return mercator2Method
	case "mercatorauxiliarysphere", "popularvisualisationpseudomercator":
		return webMercatorMethod
	case "mollweide":
		return mollweideMethod
	case "sinusoidal":
		return sinusoidalMethod
	case "transversemercator", "gausskruger":
		return transverseMethod
	}
	return ""
}

func parameterNamed(name string) parameter {
	switch k := key(name); {
	case k == "standardparallel1", k == "latitudeof1ststandardparallel":
		return parallel1
	case k == "standardparallel2", k == "latitudeof2ndstandardparallel":
		return parallel2
	case strings.HasPrefix(k, "latitudeof"):
		return originLatitude
	case strings.HasPrefix(k, "longitudeof"), k == "centralmeridian":
		return centralMeridian
	case strings.HasPrefix(k, "azimuth"):
		return azimuth
	case k == "rectifiedgridangle", k == "anglefromrectifiedtoskewgrid", k == "xyplanerotation":
		return gridAngle
	case strings.HasPrefix(k, "scalefactor"), k == "ellipsoidscalingfactor":
		return scaleFactor
	case strings.Contains(k, "easting"):
		return falseEasting
	case strings.Contains(k, "northing"):
		return falseNorthing
	}
	return ""
}

// format writes version 1 of WKT, the only one that every reader of a .prj file knows.
func (s *System) format() string {
	authority := ""
	if s.Code != 0 {
		authority = fmt.Sprintf(`,AUTHORITY["EPSG","%d"]`, s.Code)
	}
	earth := fmt.Sprintf(`DATUM["%s",SPHEROID["unnamed",%.15g,%.15g]],`+
		`PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]`,
		s.Datum, s.ellipsoid.a, s.ellipsoid.inverseFlattening)
	if s.Geographic() {
		return fmt.Sprintf(`GEOGCS["%s",%s%s]`, s.Name, earth, authority)
	}
	var b strings.Builder
	fmt.Fprintf(&b, `PROJCS["%s",GEOGCS["%s",%s],PROJECTION["%s"]`, s.Name, s.Datum, earth, s.method)
	centered := slices.Contains([]method{albersMethod, azimuthalMethod, hotineMethod, hotineCenterMethod}, s.method)
	for _, p := range slices.Sorted(maps.Keys(s.parameters)) {
		name := p
		if centered && p == originLatitude {
			name = "latitude_of_center"
		} else if centered && p == centralMeridian {
			name = "longitude_of_center"
		}
		fmt.Fprintf(&b, `,PARAMETER["%s",%.15g]`, name, s.parameters[p]/s.unitOf(p))
	}
	fmt.Fprintf(&b, `,UNIT["unit",%.15g]%s]`, s.unit, authority)
	return b.String()
}
