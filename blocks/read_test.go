package blocks_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/redist/redist/blocks"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/geo/testgrid"
)

func TestTables(t *testing.T) {
	f := read(t, testgrid.File(t, "b.csv", "GEO_ID,pop,lat,lon,PLACEFP,PLACE_NAME\n"+
		"1000000US090010001001000,5,41.5,-73.1,08000,Bridgeport\n90010001001001,,41.6,-73.2,99999,\n"))
	testgrid.Equal(t, "IDs", fmt.Sprint(f.IDs), "[090010001001000 090010001001001]")
	testgrid.Equal(t, "county", f.IDs[0].County(), "09001")
	testgrid.Equal(t, "people", count(t, f, f.Population()), []float64{5, 0})
	testgrid.Equal(t, "points", f.Points, []orb.Point{{-73.1, 41.5}, {-73.2, 41.6}})
	testgrid.Equal(t, "places", f.Places, []*blocks.Place{{Code: "08000", Name: "Bridgeport"}, nil})
}

func TestATableOfTheCensussCells(t *testing.T) {
	header, row := "GEOID20", "090010001001000"
	for cell := 1; cell <= 71; cell++ {
		header, row = header+fmt.Sprintf(",P3_%03dN", cell), row+",1"
	}
	f := read(t, testgrid.File(t, "b.csv", header+"\n"+row+"\n"))
	testgrid.Equal(t, "any part Black", count(t, f, "V_20_VAP_Black"), []float64{32})
}

func TestBadTables(t *testing.T) {
	for text, want := range map[string]string{
		"ID,POP\n1,2\n":       "15 digits",
		"ID,POP\n9.0E+13,2\n": "spreadsheet",
		"ID,POP\n090010001001000,2\n090010001001000,3\n":         "duplicate ID 090010001001000",
		"ID,POP\n090010001001000,2\n090010001001001,3\n0900,5\n": `line 4 has "0900"`,
	} {
		_, err := blocks.Read(t.Context(), testgrid.File(t, "b.csv", text), geo.ReadOptions{})
		testgrid.WantError(t, err, "b.csv", want)
		testgrid.Equal(t, "is ErrNotBlocks", errors.Is(err, blocks.ErrNotBlocks), true)
	}
	_, err := read(t, testgrid.File(t, "b.csv", "ID,POP\n090010001001000,many\n")).Count("POP")
	testgrid.WantError(t, err, "b.csv", "block 090010001001000", "column POP")
}

func TestPointsInFeetNeedTheirSystem(t *testing.T) {
	path := testgrid.File(t, "b.csv", "ID,X,Y\n370010001001000,2000000,0\n")
	f := read(t, path)
	testgrid.Warned(t, f.Warnings, "bad-points")
	testgrid.Equal(t, "points", f.Points, nil)

	system, err := geo.ParseCRS("EPSG:2264")
	if err == nil {
		f, err = blocks.Read(t.Context(), path, geo.ReadOptions{CRS: system})
	}
	if err != nil {
		t.Fatal(err)
	}
	testgrid.Equal(t, "the system's origin", fmt.Sprintf("%.4f", f.Points[0]), "[-79.0000 33.7500]")
}

func TestShapefiles(t *testing.T) {
	// The block bends around its own centroid.
	bent := orb.MultiPolygon{{{{0, 0}, {3, 0}, {3, 1}, {1, 1}, {1, 2}, {3, 2}, {3, 3}, {0, 3}, {0, 0}}}}
	layer := &geo.Layer{Shapes: []orb.MultiPolygon{bent}, CRS: geo.LonLat(), Table: geo.Table{Columns: []*geo.Column{
		geo.TextColumn("GEOID20", []string{"090010001001000"}), testgrid.Numbers("POP20", 7),
	}}}
	f := read(t, testgrid.Write(t, "blocks.shp", layer))
	testgrid.Equal(t, "the point is inside", planar.MultiPolygonContains(bent, f.Points[0]), true)

	layer.Columns = append(layer.Columns,
		geo.TextColumn("INTPTLAT20", []string{"+00.5000000"}), geo.TextColumn("INTPTLON20", []string{"+002.5000000"}))
	f = read(t, testgrid.Write(t, "tl_2020_09_tabblock20.shp", layer))
	testgrid.Equal(t, "TIGER's own point", f.Points, []orb.Point{{2.5, 0.5}})
	testgrid.Equal(t, "people", count(t, f, f.Population()), []float64{7})
}

func TestAssignmentFiles(t *testing.T) {
	files := map[string]string{}
	for kind, text := range map[string]string{
		"AIANNH":       "BLOCKID|AIANNHCE|COMPTYP\n#0||\n#1||\n",
		"VTD":          "BLOCKID|COUNTYFP|DISTRICT\n#0|001|000027\n#1|001|000028\n",
		"INCPLACE_CDP": "BLOCKID|PLACEFP\n#1|55120\n#0|\n",
		"SLDU":         "BLOCKID|DISTRICT\n#0|005\n#1|006\n",
	} {
		files["BlockAssign_ST47_TN_"+kind+".txt"] = strings.ReplaceAll(text, "#", "47001020100100")
	}
	for _, path := range []string{zipped(t, files), unzipped(t, files)} {
		f := read(t, path)
		testgrid.Equal(t, "precincts", f.Codes[0].Texts(), []string{"000027", "000028"})
		testgrid.Equal(t, "places", f.Places, []*blocks.Place{nil, {Code: "55120"}})
		chambers := blocks.Chambers(path)
		testgrid.Equal(t, "chambers", len(chambers), 1)
		testgrid.Equal(t, "its districts", read(t, chambers[0].Path).Codes[0].Texts(), []string{"005", "006"})
	}
	alone := zipped(t, map[string]string{"BlockAssign_ST47_TN_SLDU.txt": files["BlockAssign_ST47_TN_SLDU.txt"]})
	testgrid.Equal(t, "one zipped file needs no choice", blocks.Chambers(alone), nil)
}
