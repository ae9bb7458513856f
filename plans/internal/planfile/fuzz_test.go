package planfile

import (
	"slices"
	"strings"
	"testing"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/internal/unitid"
)

func FuzzDistrictr(f *testing.F) {
	f.Add(`{"assignment":{"a":0,"b":[1,2],"c":null,"d":[],"e":-1},"idColumn":{"key":"GEOID"}}`)
	f.Add(`{"assignment":{"a":"x"}}`)
	f.Add(`{"assignment":[1]}`)
	f.Fuzz(func(t *testing.T, text string) {
		layer, err := parseDistrictr("plan.json", []byte(text))
		if layer != nil && (err != nil || len(layer.Columns) != 2) {
			t.Fatalf("got %d columns and the error %v", len(layer.Columns), err)
		}
	})
}

func FuzzDistrictrTable(f *testing.F) {
	for _, cell := range []string{"0", "0_1", "", "-1", "1_", "x", "1]", "1e99"} {
		f.Add(cell)
	}
	f.Fuzz(func(t *testing.T, cell string) {
		layer := &geo.Layer{Table: geo.Table{Columns: []*geo.Column{
			geo.TextColumn("id-ct-vtds-2-Districts", []string{"a"}), geo.TextColumn("assignment", []string{cell}),
		}}}
		if convertDistrictrTable(layer) != nil {
			return
		}
		if got := layer.Columns[1].Text(0); got != "" && (!unitid.Digits(got) || got == "0") {
			t.Fatalf("%q became district %q", cell, got)
		}
	})
}

// FuzzOutlineAttributes gives four squares any two columns, for detection to make what it can of.
func FuzzOutlineAttributes(f *testing.F) {
	f.Add("COUNTY,a,a,b,b", "DISTRICT,1,2,1,2")
	f.Add("GEOID,0901,0902,4401,44ZZ", "CD,01,02,01,ZZ")
	f.Add("id,0,1,2,3", "population,0,5,5,5")
	f.Add("fill,a,b,c,d", "NAME,NC-01,,Water,NC-01")
	f.Fuzz(func(t *testing.T, first, second string) {
		layer := testgrid.Layer(4, 1)
		layer.Columns = nil
		for _, text := range []string{first, second} {
			cells := append(strings.Split(text, ","), "", "", "", "")
			layer.Columns = append(layer.Columns, geo.TextColumn(cells[0], cells[1:5]))
		}
		source := &Source{Layer: layer}
		source.numberIfUnlabelled()
		outlines, err := source.Outlines(t.Context())
		if err == nil && (len(outlines.Labels) != len(outlines.Shapes) || slices.Contains(outlines.Labels, "")) {
			t.Fatalf("%d shapes have the labels %q", len(outlines.Shapes), outlines.Labels)
		}
	})
}
