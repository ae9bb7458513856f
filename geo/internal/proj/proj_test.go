package proj

import (
	"bytes"
	"encoding/json"
	"maps"
	"math"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/redist/redist/internal/testenv"
)

func builtIn() map[string]string {
	table := make(map[string]string)
	for line := range lines(epsgTable) {
		code, wkt, _ := strings.Cut(line, "\t")
		table[code] = wkt
	}
	return table
}

// errorInMetres returns the larger of the forward and inverse errors at {lon, lat, x, y}, in metres.
func errorInMetres(s *System, p [4]float64) float64 {
	const metresPerDegree = 111e3
	x, y := s.Forward(p[0], p[1])
	lon, lat := s.Inverse(p[2], p[3])
	return max(math.Hypot(x-p[2], y-p[3])*s.unit,
		math.Hypot((lon-p[0])*math.Cos(p[1]*degree), lat-p[1])*metresPerDegree)
}

func TestEveryBuiltInSystemAgreesWithPROJ(t *testing.T) {
	if testing.Short() {
		t.Skip("runs PROJ on thousands of systems")
	}
	table := builtIn()
	cmd := exec.Command(testenv.Python(t, "osgeo.osr"), "testdata/reference.py")
	cmd.Stdin = strings.NewReader(strings.Join(slices.Sorted(maps.Keys(table)), " "))
	out, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	systems, worst := 0, 0.0
	for lines := json.NewDecoder(bytes.NewReader(out)); lines.More(); systems++ {
		var want struct {
			Name   string
			Texts  []string
			Points [][4]float64
		}
		if err := lines.Decode(&want); err != nil {
			t.Fatal(err)
		}
		for _, text := range append(want.Texts, table[want.Name]) {
			s, err := FromWKT(text)
			if err != nil {
				t.Errorf("%s: %v in %s", want.Name, err, text)
				continue
			}
			rewritten, err := FromWKT(s.format())
			if err != nil {
				t.Fatalf("%s: %v in %s", want.Name, err, s.format())
			}
			for _, p := range want.Points {
				off := max(errorInMetres(s, p), errorInMetres(rewritten, p))
				worst = max(worst, off)
				if !(off < 0.0001) {
					t.Errorf("%s is off by %g m at %v as %.40q", want.Name, off, p[:2], text)
				}
			}
		}
	}
	t.Logf("%d systems, off by at most %.2g m", systems, worst)
	if systems != len(table) || systems == 0 {
		t.Errorf("checked %d systems of %d", systems, len(table))
	}
}

// Each datum is looked up by the names that PROJ gives it in three dialects of WKT.
func TestEveryDatumShiftAgreesWithPROJ(t *testing.T) {
	if testing.Short() {
		t.Skip("runs PROJ on a hundred transformations")
	}
	codes := make(map[string]bool)
	for _, h := range shifts() {
		codes[strconv.Itoa(h.code)] = true
	}
	out, err := exec.Command(testenv.Python(t, "osgeo.osr"),
		append([]string{"testdata/shifts.py"}, slices.Collect(maps.Keys(codes))...)...).Output()
	if err != nil {
		t.Fatal(err)
	}
	datums, worst := 0, 0.0
	for lines := json.NewDecoder(bytes.NewReader(out)); lines.More(); {
		var want struct {
			Texts  []string
			Points [][4]float64
		}
		if err := lines.Decode(&want); err != nil {
			t.Fatal(err)
		}
		datums++
		for _, text := range want.Texts {
			s, err := FromWKT(text)
			if err != nil {
				t.Fatalf("%v in %s", err, text)
			}
			for _, p := range want.Points {
				lon, lat := s.ToWGS84(p[0], p[1])
				x, y := s.FromWGS84(p[2], p[3])
				off := 111e3 * max(math.Hypot(lon-p[2], lat-p[3]), math.Hypot(x-p[0], y-p[1]))
				worst = max(worst, off)
				if !(off < 0.0001) || s.NeedsShift() {
					t.Errorf("%s is off by %g m at %v", s.Datum, off, p[:2])
				}
			}
		}
	}
	t.Logf("%d datums, off by at most %.2g m", datums, worst)
	if datums != len(codes) || datums == 0 {
		t.Errorf("checked %d datums of %d", datums, len(codes))
	}
}

const modis = `PROJCS["MODIS",GEOGCS["sphere",DATUM["none",SPHEROID["sphere",6371007.181,0]],PRIMEM["Greenwich",0],` +
	`UNIT["degree",0.0174532925199433]],PROJECTION["Sinusoidal"],PARAMETER["longitude_of_center",0],UNIT["metre",1]]`

func TestPointsKnownFromDefinitions(t *testing.T) {
	for _, c := range []struct {
		reason, system string
		point          [4]float64
	}{
		{"North Carolina's origin is at its false easting, in US feet",
			"EPSG:2264", [4]float64{-79, 33.75, 2_000_000, 0}},
		{"Arizona's is in international feet", "urn:ogc:def:crs:EPSG::2223",
			[4]float64{-111 - 55.0/60, 31, 700_000, 0}},
		{"Esri has its own code for North Carolina", "urn:ogc:def:crs:ESRI::102719",
			[4]float64{-79, 33.75, 2_000_000.0026, 0}},
		{"a UTM zone's meridian", "32617", [4]float64{-81, 0, 500_000, 0}},
		{"Web Mercator is on a sphere", "http://www.opengis.net/def/crs/EPSG/0/3857",
			[4]float64{90, 45, 6378137 * math.Pi / 2, 6378137 * math.Asinh(1)}},
		{"so is MODIS", modis, [4]float64{-90, 60, -6371007.181 * math.Pi / 4, 6371007.181 * math.Pi / 3}},
	} {
		if s, err := Parse(c.system); err != nil {
			t.Errorf("%s: %v", c.reason, err)
		} else if off := errorInMetres(s, c.point); !(off < 0.001) || s.NeedsShift() {
			t.Errorf("%s: off by %g m, needs shift %v", c.reason, off, s.NeedsShift())
		}
	}
}

func TestParseRefuses(t *testing.T) {
	for text, want := range map[string]string{
		"EPSG:3413":                      "not among the built-in",
		"North Carolina":                 "not an EPSG code",
		"IGNF:2264":                      "not an EPSG code",
		modis[:80]:                       "not an EPSG code",
		strings.Repeat("A[", 1_000_000):  "not an EPSG code",
		`LOCAL_CS["site",UNIT["m",1.0]]`: "no place on the Earth",

		strings.Replace(modis, "Sinusoidal", "Robinson", 1):                `"Robinson" is not supported`,
		strings.Replace(modis, "Sinusoidal", "Lambert_Conformal_Conic", 1): "missing or impossible",
		strings.Replace(modis, `"Greenwich",0`, `"Paris",2.3`, 1):          "Paris",
		strings.Replace(modis, "0.0174532925199433", "0.0157", 1):          "not in degrees",
	} {
		if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: error %v, want %q", text, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(modis)
	f.Add(WGS84().WKT)
	f.Add(EqualArea(-79, 35).WKT)
	f.Add(`GEOGCRS["a",DATUM["b",ELLIPSOID["c",6378137,298,LENGTHUNIT["m",1]]],AXIS["x",north,ANGLEUNIT["d",0.01745329]],ID["EPSG",1]]`)
	f.Fuzz(func(t *testing.T, text string) {
		s, err := Parse(text)
		if err != nil {
			return
		}
		s.Inverse(s.Forward(-79, 35))
		if s.WKT == "" {
			t.Error("a system has no text to write")
		}
	})
}
