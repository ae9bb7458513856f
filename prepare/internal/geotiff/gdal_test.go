package geotiff

import (
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/paulmach/orb"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/testenv"
)

// The sides are no multiple of a tile, so that the last tiles and strips are partial.
const sourceWidth, sourceHeight = 37, 21

func sourceCell(x, y int) float64 { return float64((x*x*7 + y*13 + x*y) % 251) }

// translate has GDAL write the source grid as a GeoTIFF, and returns its path.
func translate(t *testing.T, options string) string {
	t.Helper()
	var grid strings.Builder
	fmt.Fprintf(&grid, "ncols %d\nnrows %d\nxllcorner 100\nyllcorner 8\ncellsize 2\n", sourceWidth, sourceHeight)
	for i := range sourceWidth * sourceHeight {
		fmt.Fprintln(&grid, sourceCell(i%sourceWidth, i/sourceWidth))
	}
	dir := t.TempDir()
	source, target := filepath.Join(dir, "in.asc"), filepath.Join(dir, "out.tif")
	if err := os.WriteFile(source, []byte(grid.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	run(t, "gdal_translate", append(strings.Fields(options), source, target)...)
	return target
}

func run(t *testing.T, program string, args ...string) {
	t.Helper()
	if out, err := exec.Command(testenv.Program(t, program), args...).CombinedOutput(); err != nil {
		t.Fatalf("%s: %v\n%s", program, err, out)
	}
}

func readPath(t *testing.T, path string, band int) (*Raster, []float64, error) {
	t.Helper()
	file, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return readAll(file, band)
}

func TestFilesThatGDALWrites(t *testing.T) {
	const (
		tiles = " -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16"
		big   = " -co ENDIANNESS=BIG"
		// Of three bands, the second is the source times 2.
		bands = " -b 1 -b 1 -b 1 -scale_1 0 1 0 1 -scale_2 0 1 0 2 -scale_3 0 1 0 3"
	)
	for _, c := range []struct {
		options string
		band    int
		factor  float64
	}{
		{"-ot Byte -co BLOCKYSIZE=4", 1, 1},
		{"-ot Byte -co COMPRESS=LZW -co PREDICTOR=2 -co BLOCKYSIZE=4", 1, 1},
		{"-ot UInt16 -scale 0 1 0 250 -co COMPRESS=DEFLATE -co PREDICTOR=2" + big, 1, 250},
		{"-ot Int16 -scale 0 1 0 -100 -co COMPRESS=LZW -co PREDICTOR=2" + tiles, 1, -100},
		{"-ot UInt32 -scale 0 1 0 16777216 -co BIGTIFF=YES" + tiles + big, 1, 16777216},
		{"-ot Int32 -scale 0 1 0 -65537 -co COMPRESS=ZSTD -co PREDICTOR=2 -co BIGTIFF=YES", 1, -65537},
		{"-ot Int64 -scale 0 1 0 -4294967296 -co COMPRESS=LZW -co PREDICTOR=2", 1, -4294967296},
		{"-ot UInt64 -co COMPRESS=DEFLATE" + big, 1, 1},
		{"-ot Float32 -scale 0 1 0 0.25 -co NBITS=16", 1, 0.25},
		{"-ot Float32 -scale 0 1 0 -0.125 -co COMPRESS=DEFLATE -co PREDICTOR=3" + tiles, 1, -0.125},
		{"-ot Float32 -co COMPRESS=LZW -co PREDICTOR=2", 1, 1},
		{"-ot Float64 -scale 0 1 0 0.1 -co COMPRESS=LZW -co PREDICTOR=3", 1, 0.1},
		{"-ot Float64 -co COMPRESS=LZW" + big + tiles, 1, 1},
		{"-ot Float32 -of COG -co OVERVIEW_COUNT=2", 1, 1},
		{"-ot Int16 -co INTERLEAVE=PIXEL" + bands, 2, 2},
		{"-ot Int16 -co INTERLEAVE=PIXEL -co COMPRESS=LZW -co PREDICTOR=2" + bands + tiles, 2, 2},
		{"-ot Float32 -co INTERLEAVE=PIXEL -co COMPRESS=DEFLATE -co PREDICTOR=3" + bands, 2, 2},
		{"-ot Float32 -co INTERLEAVE=BAND -co COMPRESS=DEFLATE" + bands + tiles, 3, 3},
		{"-ot Byte -a_scale 0.5 -mo AREA_OR_POINT=Point -a_srs EPSG:4326", 1, 0.5},
	} {
		t.Run(c.options, func(t *testing.T) {
			t.Parallel()
			r, got, err := readPath(t, translate(t, c.options), c.band)
			if err != nil {
				t.Fatal(err)
			}
			want := make([]float64, sourceWidth*sourceHeight)
			for i := range want {
				want[i] = c.factor * sourceCell(i%sourceWidth, i/sourceWidth)
			}
			if diff := cmp.Diff(want, got, cmpopts.EquateApprox(1e-15, 0)); diff != "" {
				t.Error(diff)
			}
			if want := (Grid{orb.Point{100, 50}, orb.Point{2, 0}, orb.Point{0, -2}}); r.Grid != want {
				t.Errorf("grid %v, want %v", r.Grid, want)
			}
		})
	}
}

func readFile(t *testing.T, path string) (*File, []float64) {
	t.Helper()
	f, err := OpenFile(path, 1)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(f.Close)
	values := make([]float64, f.Width*f.Height)
	for y := range f.Height {
		// Windows that begin anywhere in a byte of a mask.
		row, cut := values[y*f.Width:][:f.Width], y%f.Width
		if err := errors.Join(f.ReadRow(row[cut:], cut, y), f.ReadRow(row[:cut], 0, y)); err != nil {
			t.Fatal(err)
		}
	}
	return f, values
}

func TestMasksHideCells(t *testing.T) {
	const (
		// The second band is 0 wherever the first is 100 or less.
		twoBands = "-ot Byte -b 1 -b 1 -scale_1 0 1 0 1 -scale_2 100 101 0 255"
		inside   = " --config GDAL_TIFF_INTERNAL_MASK YES"
	)
	want := make([]float64, sourceWidth*sourceHeight)
	for i := range want {
		if want[i] = sourceCell(i%sourceWidth, i/sourceWidth); want[i] <= 100 {
			want[i] = math.NaN()
		}
	}
	source := translate(t, twoBands)
	for _, options := range []string{
		"-b 1 -mask 2 --config GDAL_TIFF_INTERNAL_MASK NO",
		"-b 1 -mask 2 -co BLOCKYSIZE=4" + inside,
		"-b 1 -mask 2 -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16" + inside,
		"-b 1 -mask 2 -of COG -co OVERVIEW_COUNT=2",
		"-co ALPHA=YES",
	} {
		path := filepath.Join(t.TempDir(), "masked.tif")
		run(t, "gdal_translate", append(strings.Fields(options), source, path)...)
		if f, got := readFile(t, path); !cmp.Equal(got, want, cmpopts.EquateNaNs()) || f.Bands != 1 {
			t.Errorf("%s: got %d bands of %v", options, f.Bands, got[:sourceWidth])
		}
	}
}

func TestSidecars(t *testing.T) {
	const (
		bare     = "-co PROFILE=BASELINE --config GDAL_PAM_ENABLED NO"
		degrees  = "-a_srs EPSG:4326"
		world    = "2\r\n0\r\n0\r\n-2\r\n101\r\n49\r\n"
		shifted  = "2 0 0 -2 103 49"
		pam      = "<PAMDataset>%s</PAMDataset>"
		esri     = `<Metadata domain="xml:ESRI" format="xml"><GeodataXform>%s</GeodataXform></Metadata>`
		unmarked = "at [100 50] holds 7"
	)
	feet, err := geo.ParseCRS("EPSG:2264")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ reason, options, name, content, want string }{
		{"everything beside a plain TIFF", "-co PROFILE=BASELINE -a_scale 2 -a_offset 1 " + degrees, "", "",
			"WGS 84 at [100 50] holds 15 applied out.tif.aux.xml"},
		{"an .aux.xml file outranks the tags", "-a_scale 3 -a_nodata 5 " + degrees, "out.tif.aux.xml", fmt.Sprintf(pam,
			`<SRS>EPSG:4269</SRS><GeoTransform>90, 2, 0, 40, 0, -2</GeoTransform>`+
				`<PAMRasterBand band="1"><NoDataValue>7.0E+00</NoDataValue></PAMRasterBand>`),
			"NAD83 at [90 40] holds NaN applied"},
		{"but not for another band", degrees, "out.tif.aux.xml",
			fmt.Sprintf(pam, `<PAMRasterBand band="2"><Scale>9</Scale></PAMRasterBand>`), unmarked + "."},
		{"ArcGIS's system", "", "out.tif.aux.xml",
			fmt.Sprintf(pam, fmt.Sprintf(esri, "<SpatialReference><WKT>"+feet.WKT()+"</WKT></SpatialReference>")),
			"Carolina"},
		{"ArcGIS's control points", degrees, "out.tif.aux.xml",
			fmt.Sprintf(pam, fmt.Sprintf(esri, "<SourceGCPs><Double>1</Double></SourceGCPs>")),
			"control points; convert"},
		{"an .aux.xml file cut short", degrees, "out.tif.aux.xml", "<PAMDataset><SR",
			"aux.xml beside it: it is damaged"},
		{"a world file", bare, "OUT.TFW", world, unmarked + " applied"},
		{"one that agrees with the tags", degrees, "out.tfw", world, unmarked + "."},
		{"one that does not", degrees, "out.wld", shifted, unmarked + " ignored out.wld"},
		{"none", bare, "", "", "says where its cells lie"},
		{"a .prj file", "", "out.prj", feet.WKT(), "(ftUS) at [100 50] holds 7 applied out.prj"},
		{"one that contradicts the tags", degrees, "out.prj", feet.WKT(), "WGS 84 " + unmarked + " ignored out.prj"},
		{"Erdas's file", degrees, "out.aux", "EHFA_HEADER_TAG", "ignored out.aux"},
		{"a mask that is no TIFF", degrees, "out.tif.msk", "x", "out.tif.msk beside it"},
	} {
		t.Run(c.reason, func(t *testing.T) {
			t.Parallel()
			path := translate(t, c.options)
			if c.name != "" {
				sidecar := filepath.Join(filepath.Dir(path), c.name)
				if err := os.WriteFile(sidecar, []byte(c.content), 0o600); err != nil {
					t.Fatal(err)
				}
			}
			if got := describeFile(path); !strings.Contains(got, c.want) {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}

// describeFile gives a raster's system, origin, second cell and sidecars, or its error.
func describeFile(path string) string {
	f, err := OpenFile(path, 1)
	if err != nil {
		return err.Error()
	}
	defer f.Close()
	cell := make([]float64, 1)
	if err := f.ReadRow(cell, 1, 0); err != nil {
		return err.Error()
	}
	crs, _ := geo.ParseCRS(f.System) // unknown if there is none
	name, _, _ := strings.Cut(crs.String(), " (EPSG")
	text := fmt.Sprint(name, " at ", f.Grid.Origin, " holds ", cell[0])
	for _, sidecar := range f.Applied {
		text += " applied " + filepath.Base(sidecar.Path)
	}
	for _, sidecar := range f.Ignored {
		text += " ignored " + filepath.Base(sidecar.Path)
	}
	return text + "."
}

func FuzzAuxiliary(f *testing.F) {
	f.Add(`<PAMDataset><SRS>a</SRS><GeoTransform>9,2,0,4,0,-2</GeoTransform>` +
		`<PAMRasterBand band="1"><NoDataValue>nan</NoDataValue><Scale>2</Scale></PAMRasterBand></PAMDataset>`)
	f.Fuzz(func(t *testing.T, text string) {
		r := Raster{Grid: Grid{Across: orb.Point{1, 0}, Down: orb.Point{0, 1}}, Scale: 1}
		if _, err := r.amend(text, 1); err == nil && (!r.Grid.sound() || math.IsNaN(r.Scale*0+r.Offset*0)) {
			t.Errorf("accepted the grid %v, scale %v and offset %v", r.Grid, r.Scale, r.Offset)
		}
	})
}

type countingReader struct {
	io.ReaderAt
	bytes int
}

func (c *countingReader) ReadAt(p []byte, offset int64) (int, error) {
	c.bytes += len(p)
	return c.ReaderAt.ReadAt(p, offset)
}

func TestOnlyTheTileInUseIsReadAndOnlyOnce(t *testing.T) {
	// The source stands in the corner of a sparse raster of 400 million cells.
	path := translate(t, "-ot Byte -a_nodata 255 -srcwin 0 0 20000 20000 "+
		"-co TILED=YES -co SPARSE_OK=YES -co COMPRESS=DEFLATE")
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	size, _ := file.Seek(0, io.SeekEnd)
	counter := &countingReader{ReaderAt: file}
	r, err := Open(counter, size, 1)
	if err != nil {
		t.Fatal(err)
	}
	counter.bytes = 0
	row := make([]float64, 300) // a written tile and the start of one left out
	for y := range sourceHeight {
		if err := r.ReadRow(row, 0, y); err != nil {
			t.Fatal(err)
		}
		if row[5] != sourceCell(5, y) || !math.IsNaN(row[100]) || !math.IsNaN(row[299]) {
			t.Fatalf("row %d has %v, %v and %v", y, row[5], row[100], row[299])
		}
	}
	if want := int(r.blocks.sizes.at(0)); counter.bytes != want || len(r.blocks.cache) != 1 {
		t.Errorf("read %d bytes and kept %d tiles; want %d and 1", counter.bytes, len(r.blocks.cache), want)
	}
}
