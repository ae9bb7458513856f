package geo_test

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/testenv"
)

// parts are the files of a shapefile, by extension.
type parts map[string][]byte

const sampleRows = "NAME|POP/Peña|1.5/Elm|/Oak|3"

func sampleParts(tb testing.TB) parts {
	l := &geo.Layer{
		CRS: geo.LonLat(), Shapes: shapes{rect(0, 0, 1, 1), {}, withHole(rect(1, 0, 5, 5), rect(2, 2, 3, 3))},
	}
	l.Columns = []*geo.Column{
		geo.TextColumn("NAME", []string{"Peña", "Elm", "Oak"}), geo.NumberColumn("POP", []float64{1.5, math.NaN(), 3}),
	}
	base := filepath.Join(tb.TempDir(), "map")
	must(geo.Write(base+".shp", l))
	p := make(parts)
	for _, ext := range []string{".shp", ".shx", ".dbf", ".prj", ".cpg"} {
		p[ext] = must(os.ReadFile(base + ext))
	}
	return p
}

// save writes the parts and returns their path without an extension.
func (p parts) save(tb testing.TB) string {
	base := filepath.Join(tb.TempDir(), "map")
	for ext, data := range p {
		put(tb, base+ext, data)
	}
	return base
}

func (p parts) replace(ext, from, to string) {
	p[ext] = bytes.Replace(p[ext], []byte(from), []byte(to), 1)
}

func TestShapefileVariants(t *testing.T) {
	latin := func(p parts) { p.replace(".dbf", "ña", "\xf1a ") }
	for _, c := range []struct {
		reason        string
		edit          func(parts)
		want, warning string
	}{
		{"no index", func(p parts) { delete(p, ".shx") }, sampleRows, ""},
		{"a cut-off index", func(p parts) { p[".shx"] = p[".shx"][:110] }, sampleRows, ""},
		{"bytes after the last record",
			func(p parts) { delete(p, ".shx"); p[".shp"] = append(p[".shp"], "leftovers of editing"...) },
			sampleRows, ""},
		{"a part in other letters", func(p parts) { p[".Dbf"] = p[".dbf"]; delete(p, ".dbf") }, sampleRows, ""},
		{"no end-of-file byte", func(p parts) { p[".dbf"] = p[".dbf"][:len(p[".dbf"])-1] }, sampleRows, ""},
		{"UTF-8 that nothing declares", func(p parts) { delete(p, ".cpg") }, sampleRows, ""},
		{"a declared code page", func(p parts) { latin(p); p[".cpg"] = []byte("ANSI 1252\r\n") }, sampleRows, ""},
		{"a DOS language byte",
			func(p parts) { p.replace(".dbf", "ña", "\xa4a "); p[".dbf"][29] = 1; delete(p, ".cpg") }, sampleRows, ""},
		{"a .cpg that lies", latin, sampleRows, "encoding-assumed"},
		{"a deleted record", func(p parts) { p.replace(".dbf", " Elm", "*Elm") }, "NAME|POP/Peña|1.5/Oak|3", ""},
		{"no table", func(p parts) { delete(p, ".dbf") }, "///", "no-attributes"},
	} {
		p := sampleParts(t)
		c.edit(p)
		l := read(t, p.save(t)+".shp")
		last := l.Len() - 1
		if dump(l) != c.want || kinds(l.Warnings) != c.warning ||
			len(l.Shapes[last][0]) != 2 || l.Place(last) != "record 3" {
			t.Errorf("%s: got %s with %v and %v", c.reason, dump(l), l.Shapes, l.Warnings)
		}
	}
}

func TestShapefileByAnyPart(t *testing.T) {
	p := sampleParts(t)
	base := p.save(t)
	for ext := range p {
		l := must(geo.Read(t.Context(), base+ext, geo.ReadOptions{TableOnly: ext == ".dbf"}))
		if dump(l) != sampleRows || (l.Shapes == nil) != (ext == ".dbf") || len(l.Files) != len(p) {
			t.Errorf("%s: got %s from %v", ext, dump(l), l.Files)
		}
		for _, f := range l.Files {
			if f.SHA256 != fmt.Sprintf("%x", sha256.Sum256(p[strings.TrimPrefix(f.Name, base)])) {
				t.Errorf("%s has the wrong checksum", f.Name)
			}
		}
	}
	delete(p, ".shp")
	base = p.save(t)
	if l := read(t, base+".dbf"); dump(l) != sampleRows || l.Shapes != nil {
		t.Errorf("a lone table: got %s", dump(l))
	}
	_, err := geo.Read(t.Context(), base+".shx", geo.ReadOptions{})
	wantError(t, err, "map.shp is missing")
}

func TestBadShapefiles(t *testing.T) {
	const firstRecord = 108
	for _, c := range []struct {
		edit func(parts)
		want string
	}{
		{func(p parts) { p[".shp"] = p[".shp"][:300] }, "map.shp: the file is cut off"},
		{func(p parts) { p[".dbf"] = p[".dbf"][:len(p[".dbf"])-4] },
			"map.dbf: the file is cut off: it holds 2 of its 3"},
		{func(p parts) { p[".dbf"][4] = 2 }, "3 shapes but map.dbf has 2"},
		{func(p parts) { copy(p[".dbf"][4:], "\xff\xff\xff\xff") }, "3 of its 4294967295"},
		{func(p parts) { copy(p[".shp"][firstRecord+40:], "\xff\xff\xff\x7f") }, "record 1 is damaged"},
		{func(p parts) { copy(p[".shp"][firstRecord+54:], "\xff\xff") }, "record 1 has a coordinate"},
		{func(p parts) { p[".shp"][firstRecord] = 3 }, "lines, not polygons"},
		{func(p parts) { p[".shp"] = []byte("<html>") }, "not a shapefile"},
		{func(p parts) { delete(p, ".shp") }, "does not exist"},
	} {
		p := sampleParts(t)
		c.edit(p)
		_, err := geo.Read(t.Context(), p.save(t)+".shp", geo.ReadOptions{})
		wantError(t, err, c.want)
	}
}

// sameAsGDAL compares a layer with GeoJSON that GDAL wrote.
func sameAsGDAL(t *testing.T, l *geo.Layer, text []byte) {
	t.Helper()
	want := must(geojson.UnmarshalFeatureCollection(text)).Features
	if len(want) != l.Len() {
		t.Fatalf("%d rows, want %d", l.Len(), len(want))
	}
	for row, feature := range want {
		shape, _ := feature.Geometry.(orb.MultiPolygon)
		if p, ok := feature.Geometry.(orb.Polygon); ok {
			shape = orb.MultiPolygon{p}
		}
		diff := cmp.Diff(canonical(shape), canonical(l.Shapes[row]), cmpopts.EquateApprox(1e-14, 1e-15))
		if diff != "" {
			t.Fatalf("row %d:\n%s", row, diff)
		}
		for name, value := range feature.Properties {
			column := l.Column(name)
			if column == nil {
				t.Fatalf("no column %s", name)
			}
			var got any
			if column.Numeric() && column.Text(row) != "" {
				got = must(column.Number(row))
			} else if column.Text(row) != "" {
				got = column.Text(row)
			}
			if !cmp.Equal(got, value, cmpopts.EquateApprox(1e-14, 0)) {
				t.Fatalf("row %d, %s: got %#v, want %#v", row, name, got, value)
			}
		}
	}
}

// canonical closes each ring and winds it counter-clockwise, as plain numbers.
func canonical(shape orb.MultiPolygon) (polygons [][][]float64) {
	for _, p := range shape.Clone() {
		var rings [][]float64
		for _, r := range p {
			if !r.Closed() {
				r = append(r, r[0])
			}
			if r.Orientation() == orb.CW {
				r.Reverse()
			}
			rings = append(rings, points(orb.MultiPolygon{{r}}))
		}
		polygons = append(polygons, rings)
	}
	return polygons
}

func TestShapefilesReadAsGDALReadsThem(t *testing.T) {
	var cases []struct{ Name, Layer string }
	err := json.Unmarshal(must(os.ReadFile(testenv.Shared(t, "shapefiles/manifest.json"))), &cases)
	if err != nil || len(cases) == 0 {
		t.Fatal(err)
	}
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) {
			dir := testenv.Shared(t, "shapefiles/"+c.Name)
			path := filepath.Join(dir, c.Layer)
			if strings.HasSuffix(c.Name, "_zip") {
				path = filepath.Join(dir, c.Name+".zip")
			}
			if c.Name == "two_layers_zip" {
				_, err := geo.Read(t.Context(), path, geo.ReadOptions{})
				wantError(t, err, "blockgroups2.shp", ".zip#blockgroups.shp")
				path += "#blockgroups"
			}
			sameAsGDAL(t, read(t, path), must(os.ReadFile(filepath.Join(dir, c.Name+".expected.geojson"))))
		})
	}
}
