package geotiff

import (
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

func TestMaskIsNotIgnored(t *testing.T) {
	path := translate(t, "-ot Byte -mask 1 --config GDAL_TIFF_INTERNAL_MASK YES")
	if _, _, err := readPath(t, path, 1); err == nil || !strings.Contains(err.Error(), "mask") {
		t.Errorf("got %v", err)
	}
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
