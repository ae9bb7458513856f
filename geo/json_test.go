package geo_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/redist/redist/geo"
)

const (
	geoJSON = `{"type":"FeatureCollection","features":[
{"type":"Feature","id":"a","properties":{"name":"Pe\u00f1a \"N\"","datasets":{"E_20_PRES":{"Dem":370010201001000123}},"x":{"y":1}},
 "geometry":{"coordinates":[[[0,0,9],[1,0,9],[1,1,9],[0,1,9]]],"type":"Polygon"}},
{"type":"Feature","id":"b","properties":{"x":{"y":"NA"},"datasets":{"E_20_PRES":{"Dem":NaN}}},"geometry":null},
{"type":"Feature","id":"c","properties":null,"geometry":{"type":"GeometryCollection","geometries":[
 {"type":"Point","coordinates":[1,1]},{"type":"MultiPolygon","coordinates":[[[[1,0],[2,0],[2,1],[1,1],[1,0]]]]}]}},
{"type":"Feature","id":"d","geometry":{"type":"Point","coordinates":[1,1]}}],
"datasets":{"E_20_PRES":{"title":"President 2020"}}}`

	topoJSON = `{"type":"Topology","transform":{"scale":[0.5,0.5],"translate":[10,20]},
"arcs":[[[2,0],[0,2]],[[2,2],[-2,0],[0,-2],[2,0]],[[2,0],[2,0],[0,2],[-2,0]]],
"objects":{"state":{"type":"Polygon","arcs":[[1,2]]},"wards":{"type":"GeometryCollection","geometries":[
{"type":"Polygon","id":7,"arcs":[[0,1]]},{"type":"MultiPolygon","id":9,"arcs":[[[2,-1]]]}]}}}`

	graphJSON = `{"directed":false,"graph":[],"nodes":[{"POP":5,"id":"x"},{"POP":6,"id":2},{"POP":7,"id":0}],
"adjacency":[[{"id":0,"shared_perim":1.5}],[],[{"id":2},{"id":0}]]}`
)

func TestGeoJSON(t *testing.T) {
	l := read(t, file(t, "units.geojson", geoJSON))
	if want := `name|E_20_PRES_Dem|x_y|id/Peña "N"|370010201001000123|1|a/|NaN|NA|b/|||c/|||d`; dump(l) != want {
		t.Errorf("got %s", dump(l))
	}
	if diff := cmp.Diff(shapes{rect(0, 0, 1, 1), {}, rect(1, 0, 2, 1), {}}, l.Shapes); diff != "" {
		t.Error(diff)
	}
	votes := l.Column("E_20_PRES_Dem")
	if _, err := votes.Number(1); err == nil || votes.Title != "President 2020" || !votes.Numeric() {
		t.Errorf("votes titled %q give %v for NaN", votes.Title, err)
	}
	if !l.Column("x_y").Numeric() || !l.Column("name").DeclaredText() ||
		!l.CRS.Known() || kinds(l.Warnings) != "not-polygons" {
		t.Errorf("wrong types, system %v or warnings %v", l.CRS, l.Warnings)
	}
}

func TestGeoJSONInFeet(t *testing.T) {
	const polygon = `"type":"Polygon","coordinates":[[[2000000,0],[2000100,0],[2000000,100]]]}`
	l := read(t, file(t, "a.json",
		`{"crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::2264"}},`+polygon))
	if got := fmt.Sprintf("%.6f", must(l.LonLat())[0][0][0][0]); got != "[-79.000000 33.750000]" {
		t.Errorf("the origin is at %s", got)
	}
	_, err := read(t, file(t, "a.json", `{`+polygon)).LonLat()
	wantError(t, err, "a.json cannot be told", "the crs setting")
}

func TestTopoJSON(t *testing.T) {
	path := file(t, "map.topojson", topoJSON)
	_, err := geo.Read(t.Context(), path, geo.ReadOptions{})
	wantError(t, err, "2 objects", "state", "wards", "map.topojson#state")
	l := read(t, path+"#wards")
	want := shapes{polygon(11, 20, 11, 21, 10, 21, 10, 20), rect(11, 20, 12, 21)}
	if diff := cmp.Diff(want, l.Shapes); diff != "" || dump(l) != "id/7/9" {
		t.Error(dump(l), diff)
	}
}

func TestGraph(t *testing.T) {
	links := graphJSON[:strings.Index(graphJSON, `"adjacency"`)] +
		`"links":[{"source":"x","target":0},{"source":0,"target":2}]}`
	for _, content := range []string{graphJSON, links} {
		l := read(t, file(t, "graph.json", content))
		if dump(l) != "POP|id/5|x/6|2/7|0" || fmt.Sprint(l.Neighbors) != "[[2] [2] [0 1]]" || l.Shapes != nil {
			t.Errorf("got %s with neighbours %v", dump(l), l.Neighbors)
		}
	}
}

func TestBadJSON(t *testing.T) {
	var sparse strings.Builder
	for i := range 5000 {
		fmt.Fprintf(&sparse, `{"properties":{"p%d":1}},`, i)
	}
	reusedArc := `{"type":"Topology","arcs":[[` + strings.Repeat("[0,0],", 2000) + `[0,0]]],` +
		`"objects":{"a":{"type":"Polygon","arcs":[[` + strings.Repeat("0,", 2000) + `0]]}}}`
	for _, c := range []struct{ content, want string }{
		{geoJSON[:200], "cut off"},
		{`{"a":1,}`, "line 1 is not valid"},
		{strings.Replace(geoJSON, `"id":"b",`, `"id":"b",,`, 1), "line 4"},
		{strings.Replace(geoJSON, "[1,0,9]", "[NaN,0]", 1), "feature 1: a coordinate"},
		{strings.Replace(geoJSON, "[1,0,9]", "[1]", 1), "feature 1: a coordinate"},
		{`{"type":"Polygon","coordinates":[[0,0],[1,1]]}`, "coordinate"},
		{`{"type":"Feature","geometry":{"type":"Point","coordinates":[0,0]}}`, "not polygons"},
		{strings.Repeat("[", 1e6), "limit of 64"},
		{`{"type":"FeatureCollection","features":[` + sparse.String() + `{}]}`, "different properties"},
		{`{"type":"Topology","arcs":[],"objects":{"a":{"type":"Polygon","arcs":[[-5]]}}}`, "no arc"},
		{reusedArc, "many times over"},
		{strings.Replace(graphJSON, `{"id":2}`, `{"id":3}`, 1), `"3" names a node`},
		{strings.Replace(graphJSON, `"id":"x"`, `"id":2`, 1), "node 2 has a missing or repeated id"},
		{`[["a","b"],["1"]]`, "row 2 has 1 values"},
	} {
		_, err := geo.Read(t.Context(), file(t, "map.json", c.content), geo.ReadOptions{})
		wantError(t, err, "map.json: ", c.want)
	}
}
