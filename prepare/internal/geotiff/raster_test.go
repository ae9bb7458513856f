package geotiff

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/paulmach/orb"
)

// tags holds, by tag, a []uint32, a []float64 or a string.
type tags map[uint16]any

// build writes a GeoTIFF of the bytes 1 2 / 3 4 in one strip, with changes. A nil
// value removes a tag.
func build(strip []byte, changes tags) []byte {
	all := tags{
		tagWidth: []uint32{2}, tagHeight: []uint32{2}, tagBitsPerSample: []uint32{8},
		tagStripOffsets: []uint32{8}, tagStripByteCounts: []uint32{uint32(len(strip))},
		tagPixelScale: []float64{1, 1, 0}, tagTiepoint: []float64{0, 0, 0, 10, 20, 0},
		tagGeoKeys: []uint32{1, 1, 0, 2, keyModelType, 0, 1, 2, keyGeographicCRS, 0, 1, 4326},
	}
	maps.Copy(all, changes)
	maps.DeleteFunc(all, func(_ uint16, v any) bool { return v == nil })
	le := binary.LittleEndian
	file := append([]byte("II*\x00...."), strip...)
	entries := le.AppendUint16(nil, uint16(len(all)))
	for _, tag := range slices.Sorted(maps.Keys(all)) {
		kind, value := uint16(4), all[tag]
		switch v := value.(type) {
		case []float64:
			kind = 12
		case string:
			kind, value = 2, []byte(v+"\x00")
		}
		data, _ := binary.Append(nil, le, value)
		entries = le.AppendUint16(le.AppendUint16(entries, tag), kind)
		entries = le.AppendUint32(entries, uint32(len(data))/uint32(typeWidths[uint64(kind)]))
		if len(data) > 4 {
			file, data = append(file, data...), le.AppendUint32(nil, uint32(len(file)))
		}
		entries = append(entries, append(data, 0, 0, 0)[:4]...)
	}
	le.PutUint32(file[4:], uint32(len(file)))
	return append(append(file, entries...), 0, 0, 0, 0)
}

var plain = []byte{1, 2, 3, 4}

func deflated(data []byte) []byte {
	var out bytes.Buffer
	w := zlib.NewWriter(&out)
	_, _ = w.Write(data)
	w.Close()
	return out.Bytes()
}

// readAll returns a raster and up to 100 by 100 of its cells, each row read in two pieces.
func readAll(file []byte, band int) (*Raster, []float64, error) {
	r, err := Open(bytes.NewReader(file), int64(len(file)), band)
	if err != nil {
		return nil, nil, err
	}
	var cells []float64
	row := make([]float64, min(r.Width, 100))
	for y := range min(r.Height, 100) {
		cut := y % len(row)
		if err := r.ReadRow(row[cut:], cut, y); err != nil {
			return nil, nil, err
		}
		if err := r.ReadRow(row[:cut], 0, y); err != nil {
			return nil, nil, err
		}
		cells = append(cells, row...)
	}
	return r, cells, nil
}

var readable = []struct {
	reason string
	file   []byte
	want   []float64
}{
	{"plain", build(plain, nil), []float64{1, 2, 3, 4}},
	{"signed bytes", build([]byte{255, 128, 127, 0}, tags{tagSampleFormat: []uint32{formatSigned}}),
		[]float64{-1, -128, 127, 0}},
	{
		"half floats: normal, negative, subnormal, infinite",
		build([]byte{0, 0x3e, 0, 0xc0, 1, 0, 0, 0x7c},
			tags{tagSampleFormat: []uint32{formatFloat}, tagBitsPerSample: []uint32{16}}),
		[]float64{1.5, -2, 0x1p-24, math.NaN()},
	},
	{
		"the lowest float32 as nodata, cut to six digits",
		build(append([]byte{0xff, 0xff, 0x7f, 0xff}, make([]byte, 12)...),
			tags{tagSampleFormat: []uint32{formatFloat},
				tagBitsPerSample: []uint32{32}, tagGDALNoData: "-3.40282e+38"}),
		[]float64{math.NaN(), 0, 0, 0},
	},
	{
		"differences start again on each row",
		build(deflated(plain),
			tags{tagCompression: []uint32{compressionDeflate}, tagPredictor: []uint32{predictorHorizontal}}),
		[]float64{1, 3, 3, 7},
	},
	{
		"nodata is tested before scaling, and another band's scale is not taken",
		build(plain, tags{tagGDALNoData: "2", tagGDALMetadata: `<GDALMetadata><Item sample="0" role="scale">2</Item>` +
			`<Item sample="0" role="offset">-4</Item><Item sample="1" role="scale">9</Item></GDALMetadata>`}),
		[]float64{-2, math.NaN(), 2, 4},
	},
	{"a block left out is zero", build(nil, nil), []float64{0, 0, 0, 0}},
	{"or nodata, where there is one", build(nil, tags{tagGDALNoData: "nan"}), slices.Repeat([]float64{math.NaN()}, 4)},
}

func TestReadRow(t *testing.T) {
	for _, c := range readable {
		_, got, err := readAll(c.file, 1)
		if err != nil || !cmp.Equal(got, c.want, cmpopts.EquateNaNs()) {
			t.Errorf("%s: got %v, %v; want %v", c.reason, got, err, c.want)
		}
	}
}

func TestGrid(t *testing.T) {
	for _, c := range []struct {
		reason  string
		changes tags
		want    orb.Point // the cell at 11, 18
	}{
		{"rows run south", nil, orb.Point{1, 2}},
		{"a tie point away from the corner", tags{tagTiepoint: []float64{1, 1, 0, 10, 20, 0}}, orb.Point{2, 3}},
		{"the tie point is a cell's centre",
			tags{tagGeoKeys: []uint32{1, 1, 0, 1, keyRasterType, 0, 1, 2}}, orb.Point{1.5, 2.5}},
		{"turned a quarter",
			tags{tagPixelScale: nil, tagTransformation: []float64{0, 2, 0, 10, -1, 0, 0, 20, 0, 0, 0, 0, 0, 0, 0, 1}},
			orb.Point{2, 0.5}},
	} {
		r, _, err := readAll(build(plain, c.changes), 1)
		if err != nil {
			t.Fatal(err)
		}
		if got := r.Grid.Cell(orb.Point{11, 18}); got != c.want {
			t.Errorf("%s: got %v, want %v", c.reason, got, c.want)
		}
	}
}

var (
	huge    = []uint32{math.MaxUint32}
	deflate = []uint32{compressionDeflate}
	refused = []struct {
		reason string
		file   []byte
		want   string
	}{
		{"empty", nil, "not a GeoTIFF"},
		{"a web page saved in its place", []byte("<!DOCTYPE html><html>Log in</html>"), "not a GeoTIFF"},
		{"cut short", build(plain, nil)[:40], "cut short"},
		{"a short strip", build(plain[:3], nil), "is short"},
		{"a strip that unpacks to too little",
			build(deflated(plain[:3]), tags{tagCompression: deflate}), "does not unpack"},
		{"a wrong checksum", build(append(deflated(plain)[:len(deflated(plain))-1], 0), tags{tagCompression: deflate}),
			"does not unpack"},
		{"a size that would exhaust memory",
			build(plain, tags{tagCompression: deflate, tagWidth: huge, tagHeight: huge}), "too large"},
		{"a strip longer than the file",
			build(plain, tags{tagCompression: deflate, tagStripByteCounts: huge}), "past its end"},
		{"fewer strips than rows", build(plain, tags{tagRowsPerStrip: []uint32{1}}), "are missing"},
		{"JPEG", build(plain, tags{tagCompression: []uint32{7}}), "gdal_translate -co COMPRESS"},
		{"four bits per cell", build(plain, tags{tagBitsPerSample: []uint32{4}}), "gdal_translate -ot"},
		{"a plain picture", build(plain, tags{tagTiepoint: nil}), "where its cells lie"},
		{"cells of no size", build(plain, tags{tagPixelScale: []float64{0, 0, 0}}), "no size"},
	}
)

func TestRefusals(t *testing.T) {
	for _, c := range refused {
		if _, _, err := readAll(c.file, 1); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", c.reason, err, c.want)
		}
	}
	if _, _, err := readAll(build(plain, nil), 2); err == nil || !strings.Contains(err.Error(), "no band 2") {
		t.Errorf("a band that is not there: got %v", err)
	}
}

func FuzzOpen(f *testing.F) {
	for _, c := range readable {
		f.Add(c.file)
	}
	for _, c := range refused {
		f.Add(c.file)
	}
	f.Add([]byte("MM\x00+\x00\x08\x00\x00\x00\x00\x00\x00\x00\x00\x00\x10\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00"))
	f.Fuzz(func(t *testing.T, file []byte) {
		r, cells, err := readAll(file, 1)
		if err != nil {
			return
		}
		if err := r.ReadRow(cells[:1], r.Width-1, r.Height-1); err != nil && !strings.Contains(err.Error(), "damaged") {
			t.Errorf("the last cell: %v", err)
		}
	})
}
