package prepare_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/prepare"
)

const bg1, bg2, bg3 = "010010201001", "010010201002", "010010202001"

func blockGroups() *geo.Layer { return strips([]string{bg1, bg2, bg3}, []float64{0, 2, 4, 6}) }

func joining(source prepare.Source, columns ...string) prepare.Recipe {
	return prepare.Recipe{Joins: []prepare.Join{{Source: source, Columns: columns}}}
}

func TestCensusLayoutsGiveTheSameColumns(t *testing.T) {
	for name, text := range map[string]string{
		"ACSDT5Y2020.B19013-Data.csv": "\ufeff" + `"GEO_ID","NAME","B19013_001E","B19013_001M","B25035_001E","B25035_001M",
"Geography","Geographic Area Name","Estimate!!Median household income","Margin of Error!!Median household income","Estimate!!Median year structure built","Margin of Error!!Median year structure built",
"1500000US010010202001","Block Group 1, Census Tract 202","-","**","1985","4",
"1500000US010010201001","Block Group 1, Census Tract 201","250,000+","***","1939-","***",
"1500000US010010201002","Block Group 2, Census Tract 201","2,500-","***","-","**",
`,
		"api.json": `[["B19013_001E","B19013_001EA","B19013_001M","B19013_001MA","B25035_001E","NAME","state","county","tract","block group"],
["-666666666","-","-222222222","**","1985","Block Group 1","01","001","020200","1"],
["250001","250,000+","-333333333","***","0","Block Group 1","01","001","020100","1"],
["2499","2,500-","-333333333","***",null,"Block Group 2","01","001","020100","2"]]`,
	} {
		t.Run(name, func(t *testing.T) {
			result := build(t, blockGroups(), joining(file(t, name, text)))
			if diff := cmp.Diff([]string{"GEOID", "B19013_001E", "B25035_001E"}, result.Layer.Names()); diff != "" {
				t.Error(diff)
			}
			wantColumn(t, result, "B19013_001E", 250000, 2500, nan)
			wantColumn(t, result, "B25035_001E", 1939, nan, 1985)
			if len(result.Warnings) != 4 || result.Warnings[0].Kind != "open-ended" ||
				len(result.Warnings[0].Units) != 2 {
				t.Errorf("want a warning of bounds and one of gaps for each column, got %v", result.Warnings)
			}
		})
	}
}

func TestCodesForOpenEndedMedians(t *testing.T) {
	bounded := []string{"open-ended " + bg1 + " " + bg2}
	for _, c := range []struct {
		name, cells string
		want        []float64
		warnings    []string
	}{
		{"B25035_001E", "0 18 1985", []float64{1939, 2014, 1985}, bounded},
		{"B25037_E002", "1938 19.0 2016", []float64{1939, 2014, 2016}, bounded},
		{"B25035e1", "20 -666666666 1985", []float64{nan, nan, 1985},
			[]string{"unknown-code " + bg1, "no-data " + bg1 + " " + bg2}},
		{"B19013B_001E", "2499 250001 9999", []float64{2500, 250000, 9999}, bounded},
		{"B25077_001", "9999 2000001 250001", []float64{10000, 2000000, 250001}, bounded},
		{"B25064001", "99 3501 2499", []float64{100, 3500, 2499}, bounded},
		{"B01003_001E", "0 18 2499", []float64{0, 18, 2499}, nil},
	} {
		t.Run(c.name, func(t *testing.T) {
			table := "GEOID," + c.name
			for i, cell := range strings.Fields(c.cells) {
				table += "\n" + []string{bg1, bg2, bg3}[i] + "," + cell
			}
			result := build(t, blockGroups(), joining(file(t, "t.csv", table)))
			wantColumn(t, result, c.name, c.want...)
			wantWarnings(t, result, c.warnings...)
		})
	}
}

func TestJoin(t *testing.T) {
	for _, c := range []struct {
		reason, table string
		want          []float64
		warnings      []string
	}{
		{"rows in any order", "GEOID,x\n" + bg3 + ",9\n" + bg1 + ",5\n" + bg2 + ",7\n", []float64{5, 7, 9}, nil},
		{"the ID column is found by its values",
			"x,where\n5," + bg1 + "\n7," + bg2 + "\n9," + bg3 + "\n", []float64{5, 7, 9}, nil},
		{
			"a spreadsheet dropped a zero", "GEOID,x\n" + bg1[1:] + ",5\n" + bg2 + ",7\n" + bg3 + ",9\n",
			[]float64{5, 7, 9}, []string{"ids-repaired " + bg1[1:]},
		},
		{
			"the parts of an ID lost their zeros",
			"state,county,tract,block group,x\n1,1,20100,1,5\n1,1,20100,2,7\n1,1,20200,1,9\n",
			[]float64{5, 7, 9}, nil,
		},
		{
			"rows and units without a partner are both listed",
			"GEOID,x\n" + bg1 + ",5\n" + bg2 + ",7\n0400000US01,12\n",
			[]float64{5, 7, nan}, []string{"rows-unused 0400000US01", "no-data " + bg3},
		},
		{
			"a bound shows that commas are thousands",
			"GEOID,x\n" + bg1 + `,"52,125"` + "\n" + bg2 + `,"250,000+"` + "\n" + bg3 + ",900\n",
			[]float64{52125, 250000, 900}, []string{"open-ended " + bg2},
		},
	} {
		t.Run(c.reason, func(t *testing.T) {
			result := build(t, blockGroups(), joining(file(t, "t.csv", c.table)))
			wantColumn(t, result, "x", c.want...)
			wantWarnings(t, result, c.warnings...)
		})
	}
}

func TestJoinKeepsTextAndCodes(t *testing.T) {
	result := build(t, three(),
		joining(file(t, "t.csv", "GEOID,code,plan,x\na,037,1A,1.5\nb,001,2B,oops\nc,120,1A,2.5\n")))
	for name, want := range map[string]string{"code": "037", "plan": "1A", "x": "1.5"} {
		if column := result.Layer.Column(name); !column.DeclaredText() || column.Text(0) != want {
			t.Errorf("%s starts with %q, want the text %q", name, column.Text(0), want)
		}
	}
	wantWarnings(t, result, "kept-as-text b")
}

func TestJoinChosenColumns(t *testing.T) {
	table := file(t, "t.csv", "GEOID,part,all homes,unused\na,1,4,0\nb,0,0,0\nc,3,6,0\n")
	result := build(t, three(), joining(table, "Homes = all homes", "Share = 100 * part / [all homes]"))
	if diff := cmp.Diff([]string{"GEOID", "Homes", "Share"}, result.Layer.Names()); diff != "" {
		t.Error(diff)
	}
	wantColumn(t, result, "Share", 25, nan, 50)
}

func TestTablesOfDifferentUnitsFillOneColumn(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "acs [2020]")
	save(t, filepath.Join(dir, "east.csv"), "GEOID,x\nc,9\n")
	save(t, filepath.Join(dir, "west.csv"), "GEOID,x\na,5\nb,7\n")
	result := build(t, three(), joining(prepare.Source{File: filepath.Join(dir, "*.csv")}))
	wantColumn(t, result, "x", 5, 7, 9)
	wantWarnings(t, result)
}

func TestCollisionReplacesWithANoticeAndLeavesTheInput(t *testing.T) {
	precincts := three(numbers("Income", 10, 20, 40))
	result := build(t, precincts, joining(file(t, "t.csv", "GEOID,INCOME\na,5\nb,7\nc,9\n")))
	wantColumn(t, result, "Income", 5, 7, 9)
	wantWarnings(t, result, "column-replaced")
	if got := values(t, precincts, "Income"); len(result.Layer.Columns) != 2 || got[0] != 10 {
		t.Errorf("the result has %v, and the input has %v", result.Layer.Names(), got)
	}
}

func TestJoinRefusals(t *testing.T) {
	for _, c := range []struct{ reason, table, column, want string }{
		{"two rows for a unit", "GEOID,x\n" + bg1 + ",1\n" + bg2 + ",2\n1500000US" + bg1 + ",3\n",
			"x", "at line 2 and line 4"},
		{"IDs that a spreadsheet rounded", "GEOID,x\n1.001E+10,1\n1.001E+10,2\n", "x", "scientific notation"},
		{"one ID in common is chance", "GEOID,x\n" + bg1 + ",1\n7,2\n8,3\n", "x", "does not hold the IDs of precincts"},
		{"the names of places are no parts of an ID", "STATE,COUNTY,FIPS,x\nOhio,Adams,39001,1\n",
			"x", `column FIPS ("39001", ...) does not hold`},
		{"two columns could be the IDs", "from,to,x\n" + bg1 + "," + bg2 + ",1\n" + bg2 + "," + bg1 + ",2\n",
			"x", "it could be from and to"},
		{"the table as shown on screen",
			"Label (Grouping),Block Group 1!!Estimate\nTotal:,5\nMale:,3\nFemale:,2\n", "x", "-Data.csv"},
		{"a mistyped column", "GEOID,Income\n" + bg1 + ",1\n", "Incom", `"Income"`},
		{"a word in a formula's column", "GEOID,x\n" + bg1 + ",many\n",
			"y = 2 * x", `line 2, column x: "many" is not a number`},
		{"the IDs would be lost", "GEOID,x\n" + bg1 + ",1\n", "geoid = x", "would replace the IDs"},
	} {
		_, err := prepare.Build(t.Context(), blockGroups(), joining(file(t, "t.csv", c.table), c.column))
		wantError(t, c.reason, err, c.want)
	}
}
