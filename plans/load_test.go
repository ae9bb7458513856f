package plans_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/plans"
)

// precincts returns four units in a row, the last of them empty.
func precincts(columns ...*geo.Column) *geo.Layer {
	people, names := numbers("TOTPOP", 10, 20, 30, 0), geo.TextColumn("NAME", []string{"Ash", "Elm", "Fir", "Oak"})
	return testgrid.Layer(4, 1, append([]*geo.Column{people, names}, columns...)...)
}

func districts(name, picture string) *geo.Column {
	return geo.TextColumn(name, testgrid.Labels(picture))
}

// withIDs replaces @ with the start of a unit's ID, so that @2 is unit 2.
func withIDs(text string) string {
	return strings.ReplaceAll(text, "@", strings.TrimSuffix(testgrid.ID(0), "0"))
}

func TestPlansAsTables(t *testing.T) {
	units := testgrid.Write(t, "units.shp", precincts())
	for _, test := range []struct{ reason, file, text, want, warning string }{
		{"Dave's Redistricting", "p.csv", "GEOID20,District\r\n@0,1\r\n@1,1\r\n@2,2\r\n@3,2\r\n", "1122", ""},
		{"pipes, rows in any order", "p.txt", "BLOCKID|DISTRICT\n@3|02\n@1|01\n@2|02\n@0|01\n", "1122", ""},
		{"no header", "p.txt", "@0\t1\n@1\t1\n@2\t2\n@3\t2\n", "1122", ""},
		{"a space after the comma", "p.txt", "GEOID, CDFP\n@0, 01\n@1, 01\n@2, 02\n@3, 02\n", "1122", ""},
		{"columns between", "p.txt",
			"GEOID,STATEFP,COUNTYFP,CDFP\n@0,09,001,01\n@1,09,001,01\n@2,09,001,02\n@3,09,001,02\n", "1122", ""},
		{"districts first, after a row number", "p.csv",
			"index,Mine,Key\n0,1,@0\n1,1,@1\n2,2,@2\n3,2,@3\n", "1122", ""},
		{"districtr's CSV", "p.csv", "\"id-ct-precincts\",assignment\n@0,1\n@1,1\n@2,2\n@3,2\n", "1122", ""},
		{"keyed by another column of the units", "p.csv", "Town,District\nAsh,1\nElm,1\nFir,2\nOak,2\n", "1122", ""},
		{"a BOM, a blank and a lettered label", "p.csv",
			"\ufeffGEOID,District\n@0,1A\n@1,\n@2,ZZ\n@3,2\n", "1A..2", "unassigned"},
		{"an empty unit may be absent", "p.csv", "GEOID,District\n@0,1\n@1,1\n@2,2\n", "112.", "unassigned"},
		{"water may be unknown", "p.csv", "GEOID,District\n@0,1\n@1,1\n@2,2\n@3,2\n09001ZZZZZZ,2\n",
			"1122", "unknown-water"},
		{"lost leading zeros", "p.csv", "GEOID,District\n9001000000,1\n9001000001,1.0\n9001000002,2\n9001000003,2\n",
			"1122", "repaired-ids"},
		{"districtr's JSON counts from 0", "p.json",
			`{"assignment":{"@0":0.0,"@1":["0"],"@2":[1,0],"@3":null},"idColumn":{"key":"GEOID"}}`,
			"112.", "overlapping-districts"},
	} {
		t.Run(test.reason, func(t *testing.T) {
			plan := testgrid.File(t, test.file, withIDs(test.text))
			study := load(t, plans.Inputs{Precincts: units, Plans: []string{plan}})
			testgrid.Equal(t, "plan", picture(study.Plans[0]), test.want)
			if test.warning != "" {
				testgrid.Warned(t, study.Warnings, test.warning)
			} else {
				testgrid.Equal(t, "warnings", study.Warnings, nil)
			}
		})
	}
}

func TestBadTables(t *testing.T) {
	units := testgrid.Write(t, "units.shp", precincts())
	for _, test := range []struct{ reason, text, want string }{
		{"a unit with people is absent", "GEOID,District\n@0,1\n@2,2\n@3,2\n", "lacks 1 unit of"},
		{"a unit is unknown", "GEOID,District\n@0,1\n@1,1\n@2,2\n@3,2\n@9,2\n", "@9"},
		{"another census", "GEOID,District\n@0,1\n@7,1\n@8,2\n@9,2\n", "census years"},
		{"another census, mostly alike", "GEOID,District\n@0,1\n@7,1\n@2,2\n@3,2\n", "census years"},
		{"another state", "GEOID,District\n37001000001,1\n37001000002,2\n", "North Carolina"},
		{"a duplicate", "GEOID,District\n@0,1\n@1,1\n@2,2\n@3,2\n@1,2\n", "duplicate ID @1"},
		{"all IDs rounded", "GEOID,District\n9.0E+09,1\n9.0E+09,2\n", "spreadsheet"},
		{"one ID rounded", "GEOID,District\n@0,1\n@1,1\n@2,2\n9.0E+09,2\n", "spreadsheet"},
		{"a row without an ID", "GEOID,District\n@0,1\n@1,1\n@2,2\n,2\n", "line 5"},
		{"two district columns", "GEOID,CD,SEND\n@0,1,1\n@1,1,2\n@2,2,2\n@3,2,2\n", "CD and SEND"},
		{"no district column", "GEOID,foo,bar\n@0,1,1\n@1,1,2\n@2,2,2\n@3,2,2\n", "foo and bar"},
		{"no districts", "GEOID,District\n@0,\n@1,ZZ\n@2,\n@3,\n", "nothing in a district"},
		{"no rows", "GEOID,District\n", "no rows"},
	} {
		t.Run(test.reason, func(t *testing.T) {
			plan := testgrid.File(t, "p.csv", withIDs(test.text))
			_, err := plans.Load(t.Context(), plans.Inputs{Precincts: units, Plans: []string{plan}})
			testgrid.WantError(t, err, "p.csv", withIDs(test.want))
		})
	}
}

func TestPlansAsPrecinctFiles(t *testing.T) {
	both := testgrid.Write(t, "both.shp", precincts(districts("CD", "1122"), districts("SEND", "1222")))
	a := testgrid.Write(t, "plan.shp", precincts(districts("DISTRICT", "1122")))
	b := testgrid.Write(t, "plan.shp", precincts(districts("DISTRICT", "1112")))
	study := load(t, plans.Inputs{Plans: []string{both + ":CD", both + ":send", a, b, a}})
	var got []string
	for _, plan := range study.Plans {
		got = append(got, plan.Name+" "+picture(plan))
	}
	folder := func(path string) string { return filepath.Base(filepath.Dir(path)) }
	testgrid.Equal(t, "plans", got, []string{"CD 1122", "SEND 1222", folder(a) + "/plan 1122",
		folder(b) + "/plan 1112", folder(a) + "/plan (2) 1122"})
}

func TestBadPrecinctFiles(t *testing.T) {
	plan := func(name string, columns ...*geo.Column) string {
		return testgrid.Write(t, name, precincts(append(columns, districts("DISTRICT", "1122"))...))
	}
	good, noTable, cut := plan("a.shp", numbers("rate", .1, .2, .3, .4)), plan("b.shp"), plan("b.shp")
	if err := os.Remove(strings.TrimSuffix(noTable, "shp") + "dbf"); err != nil {
		t.Fatal(err)
	}
	if err := os.Truncate(cut, 300); err != nil {
		t.Fatal(err)
	}
	for _, test := range []struct {
		reason, plan string
		want         []string
	}{
		{"a missing .dbf", noTable, []string{"b.dbf"}},
		{"a cut-off file", cut, []string{"b.shp"}},
		{"other data", plan("b.shp", numbers("rate", .1, .2, .9, .4)),
			[]string{"b.shp", testgrid.ID(2), "column rate", "the precincts setting"}},
		{"NaN in the file that does not serve as the units", plan("b.shp",
			geo.TextColumn("rate", []string{".1", "NaN", ".3", ".4"})), []string{"b.shp", testgrid.ID(1), "NaN"}},
		{"other units", testgrid.Write(t, "b.shp", testgrid.Layer(5, 1, districts("DISTRICT", "11222"))),
			[]string{"b.shp", "different units", testgrid.ID(4)}},
		{"a mistyped column", good + ":DISTRIKT", []string{"a.shp", `did you mean "DISTRICT"`}},
		{"no district column", testgrid.Write(t, "b.shp", precincts()),
			[]string{"b.shp:COLUMN", "the precincts setting"}},
	} {
		t.Run(test.reason, func(t *testing.T) {
			_, err := plans.Load(t.Context(), plans.Inputs{Plans: []string{good, test.plan}})
			testgrid.WantError(t, err, test.want...)
		})
	}
	_, err := plans.Load(t.Context(), plans.Inputs{Plans: []string{testgrid.File(t, "p.csv", testgrid.Table("1122"))}})
	testgrid.WantError(t, err, "p.csv", "add the precincts setting")
}

func TestPlansAsBlocks(t *testing.T) {
	// Unit 1 has two blocks in district 1, and one with more people in district 2.
	block := func(text string) string { return strings.ReplaceAll(text, "#", "09001990000100") }
	plan := testgrid.File(t, "p.txt", block("GEOID,CDFP\n#0,01\n#1,01\n#2,01\n#3,02\n#4,02\n#5,ZZ\n"))
	people := testgrid.File(t, "pop.csv", block("GEOID,P0010001\n#0,10\n#1,1\n#2,1\n#3,18\n#4,30\n#5,0\n"))
	census := testgrid.File(t, "vtd.txt", block("BLOCKID|COUNTYFP|DISTRICT\n"+
		"#0|001|000000\n#1|001|000001\n#2|001|000001\n#3|001|000001\n#4|001|000002\n#5|001|000003\n"))
	wholeIDs := testgrid.File(t, "vtd.csv",
		withIDs(block("block,precinct\n#0,@0\n#1,@1\n#2,@1\n#3,@1\n#4,@2\n#5,@3\n")))
	units := testgrid.Write(t, "units.shp", precincts())
	for want, in := range map[string]plans.Inputs{
		"112.": {Blocks: census},
		"122.": {Blocks: wholeIDs, BlockPopulation: people},
	} {
		in.Precincts, in.Plans = units, []string{plan}
		study := load(t, in)
		testgrid.Equal(t, "plan", picture(study.Plans[0]), want)
		testgrid.Equal(t, "split", testgrid.Warned(t, study.Warnings, "split-units"), []string{testgrid.ID(1)})
	}

	tracts := testgrid.File(t, "p.csv",
		withIDs("BLOCK,DISTRICT,POP100\n@01000,1,5\n@11000,1,1\n@11001,1,1\n@12000,2,9\n@21000,2,3\n@31000,2,0\n"))
	testgrid.Equal(t, "by prefix", picture(load(t, plans.Inputs{Precincts: units, Plans: []string{tracts}}).Plans[0]),
		"1222")

	_, err := plans.Load(t.Context(), plans.Inputs{Precincts: units, Plans: []string{plan}})
	testgrid.WantError(t, err, "p.txt", "the blocks setting")
	nobody := testgrid.File(t, "p.csv", withIDs("BLOCK,DISTRICT,POP100\n@01000,1,\n@11000,1,\n"))
	_, err = plans.Load(t.Context(), plans.Inputs{Precincts: units, Plans: []string{nobody}})
	testgrid.WantError(t, err, "p.csv", "POP100", "every block")
	_, err = plans.Load(t.Context(), plans.Inputs{Precincts: units, Plans: []string{tracts}, Blocks: census})
	testgrid.WantError(t, err, "p.csv", "vtd.txt", "census years")
}
