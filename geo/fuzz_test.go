package geo_test

import (
	"math"
	"path/filepath"
	"strings"
	"testing"

	"github.com/redist/redist/geo"
)

// checkReadable checks that a file gives either a one-line error that names it, or a layer that can be used.
func checkReadable(t *testing.T, path string) {
	l, err := geo.Read(t.Context(), path, geo.ReadOptions{})
	if err != nil {
		wantError(t, err, filepath.Dir(path))
		return
	}
	for _, c := range l.Columns {
		for row := range l.Len() {
			if v, err := c.Number(row); err == nil && math.IsInf(v, 0) {
				t.Errorf("%s: %q is infinite", l.Place(row), c.Text(row))
			}
		}
	}
	if l.Shapes == nil {
		return
	}
	if len(l.Shapes) != l.Table.Len() {
		t.Fatalf("%d shapes for %d rows", len(l.Shapes), l.Table.Len())
	}
	l.Invalid()
	l.LinkIslands(must(l.Adjacency(t.Context(), rook)), make([]int, l.Len()))
	must(geo.Overlay(t.Context(), l.Shapes, shapes{geo.Dissolve(l.Shapes)}))
}

func FuzzShapefile(f *testing.F) {
	p := sampleParts(f)
	f.Add(p[".shp"], p[".shx"], p[".dbf"])
	f.Add(p[".shp"], []byte{}, p[".dbf"][:70])
	f.Fuzz(func(t *testing.T, shp, shx, dbf []byte) {
		checkReadable(t, parts{".shp": shp, ".shx": shx, ".dbf": dbf}.save(t)+".shp")
	})
}

// FuzzFile reaches the readers of JSON, delimited text and zips, since contents choose among them.
func FuzzFile(f *testing.F) {
	for _, seed := range []string{
		geoJSON, graphJSON, strings.Replace(topoJSON, `"state":{"type":"Polygon","arcs":[[1,2]]},`, "", 1),
		`[["a","b"],["1",null]]`,
		"Title\n\nid;x\n1;\"1.234,5\"\n2;($3)\nTotal;4%\n",
		"\xff\xfea\x00\t\x00b\x00", "sep=|\n101|1\r", zipped("a.csv", "a,b\n1,2"),
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, content string) { checkReadable(t, file(t, "data", content)) })
}

func FuzzKML(f *testing.F) {
	f.Add(chambers)
	f.Add(kmlFile(pin, placemark(0, `<description><![CDATA[<tr><td>a</td><td>1</td></tr>b = 2]]></description>`),
		placemark(1, `<ExtendedData><Data name="a"><value>2</value></Data></ExtendedData>`)))
	f.Fuzz(func(t *testing.T, content string) { checkReadable(t, file(t, "data.kml", content)) })
}

func FuzzEsriJSON(f *testing.F) {
	f.Add(esriJSON)
	f.Add(`{"layers":[{"layerDefinition":{"name":"a"},"featureSet":` + esriJSON + `}]}`)
	f.Fuzz(func(t *testing.T, content string) { checkReadable(t, file(t, "data.json", content)) })
}

func FuzzWKT(f *testing.F) {
	f.Add("SRID=4326;MULTIPOLYGON Z(((0 0 1,3 0 1,3 3 1),(2 1,2.5 1,2.5 2)),EMPTY)")
	f.Add("GEOMETRYCOLLECTION(POINT(0 0),MULTILINESTRING((0 0,1 1)),POLYGON((0 0,1 0,1 1)))")
	f.Fuzz(func(t *testing.T, cell string) {
		checkReadable(t, file(t, "data.tsv", "id\tshape\n1\tPOLYGON EMPTY\n2\t"+cell))
	})
}
