package prepare_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/redist/redist/prepare"
)

const degrees = "-a_srs EPSG:4326 "

func rasters(steps ...prepare.Raster) prepare.Recipe { return prepare.Recipe{Rasters: steps} }

func TestRaster(t *testing.T) {
	const cells = "2 4 6 8 10 12"
	for _, c := range []struct {
		reason         string
		west           float64
		cells, options string
		step           prepare.Raster
		want           []float64
		warnings       []string
	}{
		{"means", 0, cells, degrees, prepare.Raster{}, []float64{3, 7, 11}, nil},
		{"sums of halved cells", -0.5, "2 4 6 8 10 12 14", degrees,
			prepare.Raster{Sum: true}, []float64{8, 16, 24}, nil},
		{"beyond the edge is missing", 0, "2 4 6", degrees, prepare.Raster{},
			[]float64{3, 6, nan}, []string{"partly-covered b", "no-data c"}},
		{"no data is skipped, but 0 counts", -0.5, "0 0 -1 -1 -1 -1 8", degrees,
			prepare.Raster{}, []float64{0, nan, 8}, []string{"partly-covered c", "no-data b"}},
		{"the file's scale and offset", 0, cells, degrees + "-a_scale 0.5 -a_offset 1",
			prepare.Raster{}, []float64{2.5, 4.5, 6.5}, nil},
		{
			"the recipe outranks the file", 0, "2 4 6 8 10 12 0", "-a_srs EPSG:3857 -a_scale 9",
			prepare.Raster{CRS: "EPSG:4326", Scale: new(2.0), Offset: new(-1.0), NoData: new(0.0)},
			[]float64{5, 13, 21}, nil,
		},
		{"an old datum that cannot be shifted", 0, cells, "-a_srs EPSG:4267", prepare.Raster{},
			[]float64{3, 7, 11}, []string{"datum-not-shifted"}},
		{"longitudes a full turn away", 360 / step, cells, degrees, prepare.Raster{}, []float64{3, 7, 11}, nil},
		{"a chosen band", 0, cells, degrees + "-b 1 -b 1 -scale_1 0 1 0 1 -scale_2 0 1 0 10",
			prepare.Raster{Band: 2}, []float64{30, 70, 110}, nil},
		{
			"a scale that GDAL keeps beside the file", 0, cells,
			degrees + "-a_scale 0.5 -a_nodata none -co PROFILE=GeoTIFF",
			prepare.Raster{}, []float64{1.5, 3.5, 5.5}, nil,
		},
	} {
		t.Run(c.reason, func(t *testing.T) {
			t.Parallel()
			c.step.File = tiff(t, filepath.Join(t.TempDir(), "lights.tif"), c.west, c.cells, c.options)
			result := build(t, three(), rasters(c.step))
			wantColumn(t, result, "lights", c.want...)
			wantWarnings(t, result, c.warnings...)
		})
	}
}

func TestRasterCoordinateSystems(t *testing.T) {
	for name, system := range map[string]string{
		"UTM by code":            "EPSG:32617",
		"State Plane by code":    "EPSG:2264",
		"Albers by code":         "EPSG:5070",
		"Albers, as in the NLCD": "+proj=aea +lat_0=23 +lon_0=-96 +lat_1=29.5 +lat_2=45.5 +datum=WGS84",
		"sinusoidal, as MODIS":   "+proj=sinu +R=6371007.181",
		"Lambert in feet": "+proj=lcc +lat_0=33 +lon_0=-78 +lat_1=36 +lat_2=34 +x_0=500000 +y_0=1000 " +
			"+ellps=GRS80 +units=us-ft",
		"transverse Mercator":         "+proj=tmerc +lat_0=30 +lon_0=-80 +k=0.9999 +x_0=200000 +datum=NAD83",
		"Web Mercator by Esri's code": "ESRI:102100",
		"by its older one":            "ESRI:102113",
		"by Google's":                 "EPSG:900913",
		"by parameters":               "+proj=merc +a=6378137 +b=6378137 +nadgrids=@null",
		"true Mercator":               "+proj=merc +lat_ts=30 +datum=WGS84",
		"State Plane by Esri's code":  "ESRI:102719",
		"Mollweide, as the GHSL":      "ESRI:54009",
		"UTM on a bare spheroid":      "+proj=utm +zone=17 +ellps=GRS80",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			checkPlacing(t, system, orb.Point{-79.5, 35.5})
		})
	}
}

func TestRasterDatumsAreShifted(t *testing.T) {
	checkPlacing(t, "EPSG:27700", orb.Point{-1.5, 53})
	checkPlacing(t, "+proj=tmerc +lat_0=49 +lon_0=-2 +k=0.9996 +datum=OSGB36", orb.Point{-1.5, 53})
}

// checkPlacing has GDAL say where a place lies in a system, and puts a raster
// of 10 m cells around it there. Only the middle cell holds 7.
func checkPlacing(t *testing.T, system string, place orb.Point) {
	t.Helper()
	precincts := strips([]string{"a"}, []float64{0, 1})
	precincts.Shapes[0][0] = place.Bound().Pad(1e-6).ToPolygon()
	point := file(t, "point.geojson", fmt.Sprintf(`{"type":"Point","coordinates":[%v,%v]}`, place[0], place[1]))
	table := string(run(t, "ogr2ogr", "-f", "CSV", "-lco", "GEOMETRY=AS_XY",
		"-t_srs", system, "/vsistdout/", point.File))
	var x, y float64
	if _, err := fmt.Sscanf(strings.Split(table, "\n")[1], "%g,%g", &x, &y); err != nil {
		t.Fatalf("%v in %q", err, table)
	}
	grid := file(t, "grid.asc", fmt.Sprintf("ncols 3\nnrows 3\nxllcorner %f\nyllcorner %f\ncellsize 10\n"+
		"1 1 1\n1 7 1\n1 1 1\n", x-15, y-15))
	path := filepath.Join(t.TempDir(), "x.tif")
	run(t, "gdal_translate", "-a_srs", system, grid.File, path)
	wantColumn(t, build(t, precincts, rasters(prepare.Raster{File: path})), "x", 7)
}

// The raster goes round the world in four cells, and the precinct is a third in the last and two thirds in the first.
func TestRasterAcrossTheAntimeridian(t *testing.T) {
	precincts := strips([]string{"a"}, []float64{0, 1})
	precincts.Shapes[0][0] = orb.Bound{Min: orb.Point{179, 50}, Max: orb.Point{-178, 51}}.ToPolygon()
	grid := file(t, "grid.asc", "ncols 4\nnrows 1\nxllcorner -180\nyllcorner 0\ncellsize 90\n3 100 100 9\n")
	for _, options := range []string{degrees, "-a_srs EPSG:3857 -a_ullr -20037508.34279 1e7 20037508.34279 0"} {
		path := filepath.Join(t.TempDir(), "x.tif")
		run(t, "gdal_translate", append(strings.Fields(options), grid.File, path)...)
		result := build(t, precincts, rasters(prepare.Raster{File: path}))
		wantColumn(t, result, "x", 5)
		wantWarnings(t, result)
	}
}

func TestRasterRefusals(t *testing.T) {
	dir := t.TempDir()
	for _, c := range []struct{ reason, path, want string }{
		{"several bands", tiff(t, filepath.Join(dir, "bands.tif"), 0, "1 2", degrees+"-b 1 -b 1"),
			"bands.tif: it has 2 bands"},
		{"no coordinate system", tiff(t, filepath.Join(dir, "bare.tif"), 0, "1 2", ""),
			"bare.tif: its coordinate system is not given"},
		{"another place", tiff(t, filepath.Join(dir, "far.tif"), 50, "1 2", degrees),
			"no unit of precincts gets a value for far"},
		{"another format", file(t, "x.nc", "CDF\x01 and so on and so on").File, "x.nc: not a GeoTIFF"},
	} {
		_, err := prepare.Build(t.Context(), three(), rasters(prepare.Raster{File: c.path}))
		wantError(t, c.reason, err, c.want)
	}
}
