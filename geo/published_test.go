package geo_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/paulmach/orb"

	"github.com/redist/redist/geo"
)

// kmlRing is a unit square whose west side is at x.
func kmlRing(x int) string {
	return fmt.Sprintf("<LinearRing><coordinates>%d,0 %d,0 %[2]d,1 %[1]d,1 %[1]d,0</coordinates></LinearRing>", x, x+1)
}

func placemark(x int, inner string) string {
	return "<Placemark>" + inner +
		"<Polygon><outerBoundaryIs>" + kmlRing(x) + "</outerBoundaryIs></Polygon></Placemark>"
}

func named(name string) string { return "<name>" + name + "</name>" }

func kmlFolder(name string, inner ...string) string {
	return "<Folder>" + named(name) + strings.Join(inner, "\n") + "</Folder>"
}

func kmlFile(inner ...string) string {
	return `<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>Map</name>` +
		strings.Join(inner, "\n") + "</Document></kml>"
}

const (
	pin = "<Placemark><name>9</name><Point><coordinates>0,0</coordinates></Point></Placemark>"

	esriJSON = `{"spatialReference":{"wkid":4326},"fields":[{"name":"CD","alias":"District"},
{"name":"Edited","alias":"Edited","type":"esriFieldTypeDate"}],"features":[
{"attributes":{"CD":1,"Edited":1640995200000},"geometry":{"hasM":true,"rings":[
[[1,1,null],[2,1,0],[2,2,0],[1,2,0],[1,1,0]],[[0,0],[0,3],[3,3],[3,0]],[],[[5,0],[5,1],[6,1],[5,0]]]}},
{"attributes":{"CD":2,"Edited":null},"geometry":null}]}`

	wktTable = "the_geom,CD\n\"MULTIPOLYGON (((0 0,1 0,1 1,0 1,0 0)))\",1\n\"POLYGON ((1 0,2 0,2 1,1 1,1 0))\",2\n"
)

var (
	twoSquares = shapes{rect(0, 0, 1, 1), rect(1, 0, 2, 1)}
	plainKML   = kmlFile(placemark(0, named("1")), placemark(1, named("2")))
	chambers   = kmlFile(
		kmlFolder("House", kmlFolder("West", placemark(0, named("1"))), kmlFolder("East", placemark(1, named("2")))),
		kmlFolder("Senate", placemark(0, named("A")), placemark(1, named("B"))))
)

func TestFormsOfTwoSquares(t *testing.T) {
	each := func(format string) string {
		return kmlFile(placemark(0, fmt.Sprintf(format, 1)), placemark(1, fmt.Sprintf(format, 2)))
	}
	const byName = "Name/1/2"
	for _, c := range []struct{ reason, name, content, choice, want string }{
		{"names alone, as Google Earth saves", "a.kml", plainKML, "", byName},
		{"untyped data", "a.kml", each(`<ExtendedData><Data name="CD"><displayName>x</displayName>` +
			`<value>%d</value></Data></ExtendedData>`), "", "CD/1/2"},
		{"the Census Bureau's markup", "a.kml", each(`<name>&lt;at&gt;&lt;openparen&gt;%d&lt;closeparen&gt;</name>` +
			`<ExtendedData><SchemaData><SimpleData name="NAME">0%[1]d</SimpleData></SchemaData></ExtendedData>`),
			"", "NAME|Placemark_Name/01|1/02|2"},
		{"ArcGIS's table in a table", "a.kml", each(`<description><![CDATA[<table><tr><td>Title</td></tr><tr><td>` +
			`<table><tr><td>CD</td><td>%d</td></tr><tr><td>REP</td><td>&lt;Null&gt;</td></tr></table>` +
			`</td></tr></table>]]></description>`), "", "CD|REP/1|/2|"},
		{"lines of fields", "a.kml", each(`<description>&lt;B>CD&lt;/B> = %d&lt;BR>Pop: 7</description>`),
			"", "CD|Pop/1|7/2|7"},
		{"HTML that nobody escaped", "a.kml", each(`<description>Ward&nbsp;%d<br> & more</description>`),
			"", "Description/Ward 1 & more/Ward 2 & more"},
		{"a declared encoding", "a.kml", `<?xml version="1.0" encoding="ISO-8859-2"?>` + each(named("\xa3%d")),
			"", "Name/Ł1/Ł2"},
		{"spaces about commas, altitudes, an open ring", "a.kml",
			strings.Replace(plainKML, "0,0 1,0 1,1 0,1 0,0", "\n0, 0, 5\t1 ,0,5, 1,1\r\n0,1 ", 1), "", byName},
		{"prefixes", "a.xml", strings.NewReplacer("</", "</k:", "<", "<k:").Replace(plainKML), "", byName},
		{"a folder for each district, with labels", "a.kml",
			kmlFile(kmlFolder("1", placemark(0, ""), pin), kmlFolder("2", placemark(1, "")), kmlFolder("Labels", pin)),
			"", "Folder/1/2"},
		{"a chosen folder", "a.kml", chambers, "#senate", "Name/A/B"},
		{"with those under it", "a.kmz", zipped("doc.kml", chambers), "#House", "Name|Folder/1|West/2|East"},
		{"a KMZ with a table among its files", "a.kmz", zipped("doc.kml", plainKML, "files/a.txt", "x"), "", byName},
		{"a KMZ whose root only links", "a.kmz",
			zipped("doc.kml", kmlFile("<NetworkLink/>"), "layers/a.kml", plainKML), "", byName},
		{"a KMZ in a zip", "a.zip", zipped("a.kmz", zipped("doc.kml", plainKML), "readme.txt", "x"), "", byName},
		{"KML chosen from beside a table", "a.zip", zipped("a.csv", "a,b\n1,2", "b.kml", plainKML), "#b", byName},

		{"Socrata's table", "a.csv", wktTable, "", "CD/1/2"},
		{"PostGIS's dialect, without a header", "a.txt", "A\tSRID=4269;polygon((0 0 9,1 0 9,1 1 9,0 1 9))\n" +
			"B\tSRID=4269;GEOMETRYCOLLECTION(MULTIPOINT(0 0,(1 1)),POLYGON ZM((1 0 0 0,2 0 0 0,2 1 0 0,1 1 0 0)))\n",
			"", "1/A/B"},
		{"one of two columns", "a.csv", "CD|box|shape\n1|POLYGON EMPTY|POLYGON((0 0,1 0,1 1,0 1))\n" +
			"2|POLYGON EMPTY|POLYGON((1 0,2 0,2 1,1 1))", "#shape", "CD/1/2"},
	} {
		t.Run(c.reason, func(t *testing.T) {
			l := read(t, file(t, c.name, c.content)+c.choice)
			if diff := cmp.Diff(twoSquares, must(l.LonLat())); diff != "" || dump(l) != c.want {
				t.Error(dump(l), diff)
			}
		})
	}
}

func TestNetworkLinkIsNamed(t *testing.T) {
	l := read(t, file(t, "a.kml", kmlFile(placemark(0, ""),
		"<NetworkLink><Link><href>b.kml</href></Link></NetworkLink>")))
	if kinds(l.Warnings) != "link-not-followed" || !strings.Contains(l.Warnings[0].Message, "b.kml") {
		t.Errorf("warnings %v", l.Warnings)
	}
}

// Only delimited text can end early and still be well formed.
func TestAFileThatIsCutShortIsRefused(t *testing.T) {
	contents := map[string]string{
		"a.kml": plainKML, "a.kmz": zipped("doc.kml", plainKML), "a.json": esriJSON, "a.geojson": geoJSON,
		"a.xlsx": must(workbook("ID|CD/1|2").WriteToBuffer()).String(),
	}
	path := filepath.Join(t.TempDir(), "a.gpkg")
	must(geo.Write(path, awkwardLayer()))
	contents["a.gpkg"] = string(must(os.ReadFile(path)))
	for name, content := range contents {
		path := filepath.Join(t.TempDir(), name)
		for size := len(content) - 1; size > 0; size -= 1 + len(content)/23 {
			if _, err := geo.Read(t.Context(), put(t, path, []byte(content[:size])), geo.ReadOptions{}); err == nil {
				t.Errorf("%s is read from %d of its %d bytes", name, size, len(content))
			}
		}
	}
}

func TestEsriJSON(t *testing.T) {
	shell := polygon(0, 0, 0, 3, 3, 3, 3, 0)
	want := shapes{append(withHole(shell, rect(1, 1, 2, 2)), polygon(5, 0, 5, 1, 6, 1)...), {}}
	collection := `{"layers":[{"layerDefinition":{"name":"Plan"},"featureSet":` + esriJSON + `}]}`
	for _, content := range []string{esriJSON, collection} {
		l := read(t, file(t, "query", content))
		if diff := cmp.Diff(want, l.Shapes); diff != "" || dump(l) != "CD|Edited/1|2022-01-01/2|" {
			t.Error(dump(l), diff)
		}
		if l.Column("CD").Title != "District" || l.Column("Edited").Numeric() || l.Warnings != nil {
			t.Errorf("title %q, warnings %v", l.Column("CD").Title, l.Warnings)
		}
	}
	if l := read(t, file(t, "a.json", `{"features":[{"attributes":{"a":1}}]}`)); dump(l) != "a/1" || l.Shapes != nil {
		t.Errorf("a query without geometry gives %s and %v", dump(l), l.Shapes)
	}
}

func TestTablesThatStayTables(t *testing.T) {
	for _, c := range []struct{ name, content, want string }{
		{"a.csv", "id,at\n1,POINT (0 0)\n", "id|at/1|POINT (0 0)"},
		{"a.csv", "id,note\n1,Polygon (redrawn in 2021)\n", "id|note/1|Polygon (redrawn in 2021)"},
		{"a.tab", "id\tcd\n1\t2\n", "id|cd/1|2"},
		{"a.zip", zipped("a.csv", "id,cd\n1,2\n", "a.kml", plainKML, "a.gdb/gdb", "x"), "id|cd/1|2"},
	} {
		if l := read(t, file(t, c.name, c.content)); dump(l) != c.want || l.Shapes != nil {
			t.Errorf("got %s and %v, want %s", dump(l), l.Shapes, c.want)
		}
	}
}

func TestTableTakesThePRJBesideIt(t *testing.T) {
	path := file(t, "a.csv", "WKT,CD\n\"POLYGON ((2000000 0,2000100 0,2000000 100))\",1\n,2\n")
	put(t, strings.TrimSuffix(path, "csv")+"prj", []byte(must(geo.ParseCRS("EPSG:2264")).WKT()))
	if got := must(read(t, path).LonLat()); geo.Length(orb.LineString{got[0][0][0][0], {-79, 33.75}}) > 0.001 {
		t.Errorf("the origin is at %v", got)
	}
	put(t, strings.TrimSuffix(path, "csv")+"shp", nil)
	if crs := read(t, path).CRS; crs.Known() {
		t.Errorf("it takes %v from a shapefile of the same name", crs)
	}
}

func TestFeatureNumbersAreKeptIfThereIsNothingElse(t *testing.T) {
	for features, want := range map[string]string{
		`{"id":1},{"id":2,"properties":{}}`:      "id/1/2",
		`{"id":1,"properties":{"a":5}},{"id":2}`: "a/5/",
		`{},{}`:                                  "//",
	} {
		l := read(t, file(t, "a.json", `{"type":"FeatureCollection","features":[`+features+`]}`))
		if dump(l) != want {
			t.Errorf("%s: got %s, want %s", features, dump(l), want)
		}
	}
}

func TestRefusalsNameTheCause(t *testing.T) {
	page := func(members string) string { return `{"type":"FeatureCollection","features":[{}],` + members + `}` }
	esri := func(from, to string) string { return strings.Replace(esriJSON, from, to, 1) }
	for _, c := range []struct{ name, content, want string }{
		{"a.kml", chambers, `2 folders (House and Senate); choose one by adding #`},
		{"a.kml", plainKML[:len(plainKML)-20], "cut off"},
		{"a.kml", strings.TrimSuffix(plainKML, "</Document></kml>"), "cut off"},
		{"a.kml", kmlFile(pin), "not polygons"},
		{"a.kml", kmlFile("<NetworkLink><Link><href>more.kml</href></Link></NetworkLink>"), `a link to "more.kml"`},
		{"a.kml", strings.Replace(plainKML, "2,1", "2;1", 1), "line 2: a coordinate"},
		{"a.kml", strings.Replace(plainKML, "2,0 2,1", "2,0,2,1", 1), "line 2: a coordinate"},
		{"a.kml", "<kml>" + strings.Repeat("<Folder>", 1e5), "limit of 100"},
		{"a.kml", "<!DOCTYPE html><html>Sign in", "web page"},
		{"a.kmz", "Not Found", "does not begin as a .kmz"},

		{"a.json", esri(`"fields"`, `"exceededTransferLimit":true,"fields"`), "stopped after 2 features"},
		{"a.json", page(`"properties":{"exceededTransferLimit":true}`), "incomplete"},
		{"a.json", page(`"numberMatched":2666,"numberReturned":1`), "1 of the 2,666 features"},
		{"a.json", `{"error":{"code":499,"message":"Token Required"}}`, `server's error, "Token Required"`},
		{"a.json", esri(`"rings"`, `"curveRings"`), "feature 1: its borders have curves"},
		{"a.json", esri(`"fields"`, `"transform":{},"fields"`), "quantizationParameters"},
		{"a.json", esri("[0,3]", "[0]"), "feature 1: a coordinate"},

		{"a.csv", strings.Replace(wktTable, "1 1,1 0))", "1", 1), `line 3, column "the_geom": its shape is cut off`},
		{"a.csv", strings.Replace(wktTable, `"POLYGON`, `"CURVEPOLYGON`, 1), "has curves"},
		{"a.csv", strings.Replace(wktTable, "2 0,", "2 0 ; ", 1), "not well-known text"},
		{"a.csv", strings.NewReplacer(`"M`, `"SRID=4326;M`, `"P`, `"SRID=2264;P`).Replace(wktTable), "line 3 has SRID"},
		{"a.csv", "a;b\n1;" + strings.Repeat("GEOMETRYCOLLECTION(", 1e4), "limit of 8"},

		{"a.zip", zipped("x/b.gdb/a1.gdbtable", "", "x/b.gdb/gdb", ""), "file geodatabase; unzip it and convert it"},
		{"a.zip", zipped("b.DAT", "x", "b.ID", "x", "b.MAP", "x", "b.TAB", "x"), `"b.gpkg" "b.TAB"`},
		{"a.tab", "!table\n!version 300\n", "MapInfo table; convert it with GDAL: ogr2ogr"},
		{"a.mif", "Version 300\n", "MapInfo"},
		{"a.csv.gz", "\x1f\x8b\x08", "unpack it"},
		{"a.csv.crdownload", "a,b\n1,2\n", "has not finished"},
		{"a.geojson", "version https://git-lfs.github.com/spec/v1\n", "git lfs pull"},
	} {
		_, err := geo.Read(t.Context(), file(t, c.name, c.content), geo.ReadOptions{})
		wantError(t, err, c.name, c.want)
	}
	folder := filepath.Join(t.TempDir(), "b.gdb")
	must(0, os.Mkdir(folder, 0o777))
	for _, path := range []string{folder, folder + string(filepath.Separator)} {
		_, err := geo.Read(t.Context(), path, geo.ReadOptions{})
		wantError(t, err, "file geodatabase", `"b.gpkg" "`+folder+`"`)
	}
	for _, whole := range []string{`"exceededTransferLimit":false`, `"numberMatched":9,"numberReturned":9`} {
		read(t, file(t, "a.json", page(whole)))
	}
}

func TestWhatGDALPublishesIsRead(t *testing.T) {
	want := &geo.Layer{CRS: geo.LonLat(), Shapes: shapes{
		withHole(rect(-80, 35, -79, 36), rect(-79.75, 35.25, -79.5, 35.5)),
		append(rect(-79, 35, -78, 36), rect(-79.75, 35.25, -79.5, 35.5)...),
	}}
	want.Columns = []*geo.Column{geo.TextColumn("CD", []string{"01", "Peña & <B>"}),
		geo.NumberColumn("N", []float64{1.5, 2})}
	dir := t.TempDir()
	from := filepath.Join(dir, "from.gpkg")
	must(geo.Write(from, want))
	for name, options := range map[string]string{
		"a.kml": "-f KML", "b.kml": "-f LIBKML", "c.kmz": "-f LIBKML", "d.csv": "-lco GEOMETRY=AS_WKT -dim XYZM",
		"e.csv": "-lco GEOMETRY=AS_WKT -lco SEPARATOR=SEMICOLON -lco CREATE_CSVT=YES -t_srs EPSG:2264",
	} {
		path := filepath.Join(dir, name)
		ogr2ogr(t, append(strings.Fields(options), path, from)...)
		l := read(t, path)
		if dump(l) != dump(want) {
			t.Errorf("%s: got %s", name, dump(l))
		}
		for i, shape := range must(l.LonLat()) {
			if got, want := geo.Area(shape), geo.Area(want.Shapes[i]); !(math.Abs(got/want-1) < 1e-6) {
				t.Errorf("%s: shape %d has area %v, want %v", name, i, got, want)
			}
		}
	}
}

func TestColumnsAreFoundHoweverAccentsAreEncoded(t *testing.T) {
	const composed, decomposed = "Poblaci\u00f3n", "Poblacio\u0301n"
	for stored, asked := range map[string]string{composed: decomposed, decomposed: strings.ToUpper(composed)} {
		l := read(t, file(t, "a.csv", "Poblacion,"+stored+"\n1,2\n"))
		if c := l.Column(asked); c == nil || c.Name != stored {
			t.Errorf("%+q finds %v", asked, c)
		}
	}
}
