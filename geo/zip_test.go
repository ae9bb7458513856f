package geo_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/redist/redist/geo"
)

// zipped packs pairs of name and content.
func zipped(pairs ...string) string {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	for i := 0; i < len(pairs); i += 2 {
		must(must(w.Create(pairs[i])).Write([]byte(pairs[i+1])))
	}
	must(0, w.Close())
	return b.String()
}

func TestZips(t *testing.T) {
	const table, rows = "id,cd\n1,2\n", "id|cd/1|2"
	p := sampleParts(t)
	shapefile := zipped(`d\Map.SHP`, string(p[".shp"]), `d\map.dbf`, string(p[".dbf"]),
		"__MACOSX/d/._Map.shp", "x", "d/votes.csv", table)
	for _, c := range []struct{ reason, content, choice, want string }{
		{"a layer outranks a table and Finder's litter", shapefile, "", sampleRows},
		{"the table can be chosen", shapefile, "#votes", rows},
		{"a table outranks its documentation",
			zipped("README.txt", "Hello", "B1-Column-Metadata.csv", "a,b", "B1-Data.csv", table), "", rows},
		{"a zip in a zip", zipped("inner.zip", shapefile), "", sampleRows},
		{"a choice within a choice", zipped("a.topojson", topoJSON, "b.topojson", "{}"), "#a#wards", "id/7/9"},
	} {
		if l := read(t, file(t, "No. #1.zip", c.content)+c.choice); dump(l) != c.want || len(l.Files) != 1 {
			t.Errorf("%s: got %s from %v", c.reason, dump(l), l.Files)
		}
	}
}

func TestDavesZipBringsItsNeighbors(t *testing.T) {
	lists := `{"OUT_OF_STATE":["a"],"a":["c","OUT_OF_STATE"],"b":[],"c":["a"],"d":["b"]}`
	l := read(t, file(t, "s.zip", zipped("S_graph.json", lists, "S.geojson", geoJSON)))
	if fmt.Sprint(l.Neighbors) != "[[2] [3] [0] [1]]" {
		t.Errorf("neighbours %v", l.Neighbors)
	}
	l = read(t, file(t, "s.zip", zipped("S_graph.json", `{"a":["c"]}`, "S.geojson", geoJSON)))
	if l.Neighbors != nil || kinds(l.Warnings) != "not-polygons neighbors-unused" {
		t.Errorf("an incomplete list gives %v and %v", l.Neighbors, l.Warnings)
	}
}

// zipClaiming returns a zip whose one small entry claims to unzip to that size.
func zipClaiming(size uint64) string {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	header := &zip.FileHeader{Name: "a.csv", CompressedSize64: 8, UncompressedSize64: size}
	must(must(w.CreateRaw(header)).Write([]byte("a,b\n1,2\n")))
	must(0, w.Close())
	return b.String()
}

func TestBadZips(t *testing.T) {
	two := zipped("a.csv", "a,b\n", "b.csv", "a,b\n")
	for _, c := range []struct{ content, choice, want string }{
		{two, "", "2 layers (a.csv and b.csv)"},
		{two, "#c", `"c" names no single layer`},
		{two, "#a#b", "no layers to choose among"},
		{two[:60], "", "cut off"},
		{"Not Found", "", "does not begin as a .zip"},
		{zipped("map.pdf", "x"), "", "no layer"},
		{zipped("a.csv", ""), "", "plans.zip#a.csv: the file is empty"},
		{zipped("a.zip", zipped("b.zip", two)), "", "limit of 2"},
		{zipClaiming(1 << 40), "", "limit of 2 GB"},
		{zipClaiming(1 << 30), "", "limit of 500 times"},
		{zipClaiming(3), "", "cannot be unzipped"},
	} {
		_, err := geo.Read(t.Context(), file(t, "plans.zip", c.content)+c.choice, geo.ReadOptions{})
		wantError(t, err, "plans.zip", c.want)
	}
}

func TestPaths(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "maps")
	must(0, os.Mkdir(dir, 0o777))
	for path, want := range map[string]string{dir: "is a folder", dir + "#1.csv": "maps#1.csv: file does not exist"} {
		_, err := geo.Read(t.Context(), path, geo.ReadOptions{})
		wantError(t, err, want)
	}
}
