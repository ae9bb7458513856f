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
		{"longitudes a full turn away", 360 / step, cells, degrees, prepare.Raster{}, []float64{3, 7, 11}, nil},
		{"a chosen band", 0, cells, degrees + "-b 1 -b 1 -scale_1 0 1 0 1 -scale_2 0 1 0 10",
			prepare.Raster{Band: 2}, []float64{30, 70, 110}, nil},
		{
			"a scale that GDAL keeps beside the file", 0, cells,
			degrees + "-a_scale 0.5 -a_nodata none -co PROFILE=GeoTIFF",
			prepare.Raster{}, []float64{3, 7, 11}, []string{"sidecar-ignored"},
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

// GDAL says where a place lies in each system, and a raster of 10 m cells is put
// around it there. Only the middle cell holds 7.
func TestRasterCoordinateSystems(t *testing.T) {
	const lon, lat = -79.5, 35.5
	precincts := strips([]string{"a"}, []float64{0, 1})
	precincts.Shapes[0][0] = orb.Point{lon, lat}.Bound().Pad(1e-6).ToPolygon()
	point := file(t, "point.geojson", fmt.Sprintf(`{"type":"Point","coordinates":[%v,%v]}`, lon, lat))
	for name, system := range map[string]string{
		"UTM by code":            "EPSG:32617",
		"State Plane by code":    "EPSG:2264",
		"Albers by code":         "EPSG:5070",
		"Albers, as in the NLCD": "+proj=aea +lat_0=23 +lon_0=-96 +lat_1=29.5 +lat_2=45.5 +datum=WGS84",
		"sinusoidal, as MODIS":   "+proj=sinu +R=6371007.181",
		"Lambert in feet": "+proj=lcc +lat_0=33 +lon_0=-78 +lat_1=36 +lat_2=34 +x_0=500000 +y_0=1000 " +
			"+ellps=GRS80 +units=us-ft",
		"transverse Mercator":    "+proj=tmerc +lat_0=30 +lon_0=-80 +k=0.9999 +x_0=200000 +datum=NAD83",
		"UTM on a bare spheroid": "+proj=utm +zone=17 +ellps=GRS80",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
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
		})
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
