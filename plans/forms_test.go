package plans_test

import (
	"archive/zip"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkt"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/plans"
)

// A drawnPlan is a plan of the grid of eight by four, with a label for each unit.
type drawnPlan struct {
	labels []string
	random *rand.Rand
}

// drawPlan grows two to six districts from random seeds, so that they are connected, and may have holes.
func drawPlan(seed uint64) drawnPlan {
	const width, units = 8, 32
	p := drawnPlan{make([]string, units), rand.New(rand.NewPCG(seed, 16))}
	for district, unit := range p.random.Perm(units)[:2+p.random.IntN(5)] {
		p.labels[unit] = strconv.Itoa(district + 1)
	}
	for slices.Contains(p.labels, "") {
		from := p.random.IntN(units)
		to := from + []int{-1, 1, -width, width}[p.random.IntN(4)]
		if to >= 0 && to < units && (to/width == from/width || to%width == from%width) && p.labels[to] == "" {
			p.labels[to] = p.labels[from]
		}
	}
	return p
}

// rows writes a line for each unit, in a random order.
func (p drawnPlan) rows(line func(id string, district int) string) (lines []string) {
	for _, unit := range p.random.Perm(len(p.labels)) {
		district, _ := strconv.Atoi(p.labels[unit])
		lines = append(lines, line(testgrid.ID(unit), district))
	}
	return lines
}

// table takes a format for a unit's ID and district, which it counts from first.
func (p drawnPlan) table(header, format string, first int) string {
	line := func(id string, district int) string { return fmt.Sprintf(format, id, district-1+first) }
	return header + strings.Join(p.rows(line), "")
}

// outlines returns the districts' shapes in the order of their numbers, and a column of those.
func (p drawnPlan) outlines(column string) *geo.Layer {
	shapes := shapesOf(strings.Join(p.labels, ""))
	return mapOf(shapes, districts(column, "123456"[:len(shapes)]))
}

// each writes every district's outline with a function, and joins the results.
func (p drawnPlan) each(separator string, write func(district int, shape orb.MultiPolygon) string) string {
	var written []string
	for i, shape := range p.outlines("").Shapes {
		written = append(written, write(i+1, shape))
	}
	return strings.Join(written, separator)
}

func (p drawnPlan) kml() string {
	placemarks := p.each("", func(d int, shape orb.MultiPolygon) string {
		var polygons strings.Builder
		for _, polygon := range shape {
			polygons.WriteString("<Polygon>")
			for i, ring := range polygon {
				side := []string{"outer", "inner"}[min(i, 1)]
				fmt.Fprintf(&polygons, "<%sBoundaryIs><LinearRing><coordinates>", side)
				for _, point := range ring {
					fmt.Fprintf(&polygons, "%g,%g,0 ", point.Lon(), point.Lat())
				}
				fmt.Fprintf(&polygons, "</coordinates></LinearRing></%sBoundaryIs>", side)
			}
			polygons.WriteString("</Polygon>")
		}
		return fmt.Sprintf("<Placemark><name>%d</name><MultiGeometry>%s</MultiGeometry></Placemark>"+
			"<Placemark><name>%[1]d</name><Point><coordinates>0,0</coordinates></Point></Placemark>", d, &polygons)
	})
	return `<kml xmlns="http://www.opengis.net/kml/2.2"><Document>` + placemarks + "</Document></kml>"
}

func (p drawnPlan) esriJSON() string {
	features := p.each(",", func(district int, shape orb.MultiPolygon) string {
		rings := slices.Concat(shape.Clone()...)
		for _, ring := range rings {
			ring.Reverse() // Esri's shells run clockwise.
		}
		return fmt.Sprintf(`{"attributes":{"OBJECTID":%d,"DISTRICT":%d},"geometry":{"rings":%s}}`,
			10-district, district, marshal(rings))
	})
	return `{"geometryType":"esriGeometryPolygon","spatialReference":{"wkid":4326},"features":[` + features + "]}"
}

// topoJSON gives every ring an arc of its own.
func (p drawnPlan) topoJSON() string {
	var arcs []orb.Ring
	geometries := p.each(",", func(district int, shape orb.MultiPolygon) string {
		polygons := make([][][]int, len(shape))
		for i, polygon := range shape {
			for _, ring := range polygon {
				polygons[i] = append(polygons[i], []int{len(arcs)})
				arcs = append(arcs, ring)
			}
		}
		return fmt.Sprintf(`{"type":"MultiPolygon","properties":{"sd":"CT-%02d"},"arcs":%s}`,
			district, marshal(polygons))
	})
	return `{"type":"Topology","arcs":` + marshal(arcs) +
		`,"objects":{"plan":{"type":"GeometryCollection","geometries":[` + geometries + "]}}}"
}

func (p drawnPlan) workbook() string {
	const main = `xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`
	const office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	relationship := func(kind, target string) string {
		return `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">` +
			`<Relationship Id="rId1" Type="` + office + "/" + kind + `" Target="` + target + `"/></Relationships>`
	}
	rows := p.table(`<row><c t="inlineStr"><is><t>GEOID</t></is></c>`+
		`<c t="inlineStr"><is><t>District</t></is></c></row>`,
		`<row><c t="inlineStr"><is><t>%s</t></is></c><c><v>%d</v></c></row>`, 1)
	return zipped(
		"[Content_Types].xml", `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"/>`,
		"_rels/.rels", relationship("officeDocument", "xl/workbook.xml"),
		"xl/workbook.xml", `<workbook `+main+` xmlns:r="`+office+`"><sheets>`+
			`<sheet name="Plan" sheetId="1" r:id="rId1"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels", relationship("worksheet", "worksheets/sheet1.xml"),
		"xl/worksheets/sheet1.xml", `<worksheet `+main+`><sheetData>`+rows+`</sheetData></worksheet>`)
}

func marshal[T any](value T) string {
	text, err := json.Marshal(value)
	if err != nil {
		panic(err)
	}
	return string(text)
}

// zipped takes names and contents in turn. Writing to memory cannot fail.
func zipped(files ...string) string {
	var archive strings.Builder
	w := zip.NewWriter(&archive)
	for file := range slices.Chunk(files, 2) {
		entry, _ := w.Create(file[0])
		_, _ = io.WriteString(entry, file[1])
	}
	_ = w.Close()
	return archive.String()
}

// texts returns the plan in each form that is written as text or a zip, by file name.
func (p drawnPlan) texts() map[string]string {
	daves := p.table("GEOID20,District\r\n", "%s,%d\r\n", 1)
	return map[string]string{
		"daves.csv":            daves,
		"daves.zip":            zipped("plan.csv", daves),
		"census.txt":           p.table("GEOID|CDFP\n", "%s|%02d\n", 1),
		"no-header.tsv":        p.table("", "%s\t%d.0\n", 1),
		"excel.csv":            strings.ReplaceAll(p.table("\ufeffid;plan\n", "%s;%d\n", 1), "\n0", "\n"),
		"blocks.txt":           p.table("GEOID,SLDUST\n", "%[1]s1000,%03[2]d\n%[1]s1001,%03[2]d\n", 1),
		"districtr.csv":        p.table(`"id-ct-vtds-6-Districts",assignment`+"\n", "%s,%d\n", 0),
		"districtr-edited.csv": p.table("Assignment,Note,ID-ct-vtds-6-Wards\n", "%[2]d,x,%[1]s\n", 0),
		"districtr.json": `{"idColumn":{"key":"GEOID"},"assignment":{` +
			strings.TrimSuffix(p.table("", "%q:[%d],", 0), ",") + "}}",
		"plan.xlsx":     p.workbook(),
		"plan.kml":      p.kml(),
		"plan.kmz":      zipped("doc.kml", p.kml()),
		"esri.json":     p.esriJSON(),
		"plan.topojson": p.topoJSON(),
		"wkt.csv": "District,WKT\n" + p.each("\n", func(district int, shape orb.MultiPolygon) string {
			return fmt.Sprintf("%d,%q", district, wkt.MarshalString(shape))
		}),
		"feature-ids.geojson": `{"type":"FeatureCollection","features":[` +
			p.each(",", func(district int, shape orb.MultiPolygon) string {
				return fmt.Sprintf(`{"type":"Feature","id":%d,"geometry":{"type":"MultiPolygon","coordinates":%s}}`,
					district, marshal(shape))
			}) + "]}",
	}
}

// layers returns the plan in each form that package geo writes, by file name.
func (p drawnPlan) layers() map[string]*geo.Layer {
	column := geo.TextColumn("DISTRICT", p.labels)
	projected := p.outlines("CD119FP")
	projected.CRS = geo.FittedCRS(projected.Shapes)
	projected.Shapes = projected.CRS.Project(projected.Shapes)
	renumbered := state(column)
	ids := renumbered.Columns[0].Texts()
	p.random.Shuffle(len(ids), func(i, j int) { ids[i], ids[j] = ids[j], ids[i] })
	renumbered.Columns[0] = geo.TextColumn("GEOID", ids)
	return map[string]*geo.Layer{
		"precincts.shp": state(column), "precincts.gpkg": state(column), "precincts.geojson": state(column),
		"renumbered.shp": renumbered, "squares.geojson": mapOf(state().Shapes, column),
		"outlines.shp": p.outlines("DISTRICT"), "outlines.gpkg": p.outlines("NAME"),
		"outlines.geojson": p.outlines("CounDist"), "projected.shp": projected,
	}
}

func TestEveryFormOfAPlanGivesTheSameAssignment(t *testing.T) {
	t.Parallel()
	units := testgrid.Write(t, "units.geojson", state())
	for seed := range uint64(12) {
		p := drawPlan(seed)
		var files []string
		texts, layers := p.texts(), p.layers()
		for _, name := range slices.Sorted(maps.Keys(texts)) {
			files = append(files, testgrid.File(t, name, texts[name]))
		}
		for _, name := range slices.Sorted(maps.Keys(layers)) {
			files = append(files, testgrid.Write(t, name, layers[name]))
		}
		var graph strings.Builder
		own := testgrid.Write(t, "own.shp", layers["precincts.shp"])
		if err := load(t, plans.Inputs{Precincts: own}).State.WriteGraph(&graph); err != nil {
			t.Fatal(err)
		}
		files = append(files, strings.TrimSuffix(own, "shp")+"dbf", testgrid.File(t, "graph.json", graph.String()))

		for _, plan := range load(t, plans.Inputs{Precincts: units, Plans: files}).Plans {
			testgrid.Equal(t, fmt.Sprintf("seed %d, %s", seed, plan.Name), picture(plan), strings.Join(p.labels, ""))
		}
	}
}
