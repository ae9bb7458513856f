package main

import (
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/internal/cli"
)

// halves writes the west and the east of a grid of 4 by 2 as two outlines.
func halves(t *testing.T, columns ...*geo.Column) string {
	return testgrid.Write(t, "halves.geojson", &geo.Layer{
		Table: geo.Table{Columns: columns}, CRS: geo.LonLat(),
		Shapes: []orb.MultiPolygon{testgrid.Box(0, 0, 2, 2), testgrid.Box(2, 0, 4, 2)},
	})
}

func eightUnits(t *testing.T, columns ...*geo.Column) string {
	people := testgrid.Numbers("TOTPOP", 100, 100, 100, 100, 100, 100, 100, 3)
	return testgrid.Write(t, "units.geojson", testgrid.Layer(4, 2, append(columns, people)...))
}

func TestOutlinesWithMeasurementsNeedNoDistrictColumn(t *testing.T) {
	id, people := testgrid.Numbers("id", 1, 2), testgrid.Numbers("pop", 7, 8)
	got := redist(t, "assign", halves(t, people, id), "--precincts", eightUnits(t)).succeeds(t)
	testgrid.Equal(t, "rows", strings.Fields(got)[1:], strings.Fields(testgrid.Table("1122 1122"))[1:])

	for reason, sign := range map[string]*geo.Column{
		"as Dave's Redistricting exports": testgrid.Numbers("opacity", 0.5, 0.5),
		"as Maptitude exports":            testgrid.Numbers("DEVIATION", -0.5, 0.5),
		"named as districts":              geo.TextColumn("NAME", []string{"District 1", "District 2"}),
	} {
		t.Run(reason, func(t *testing.T) {
			holds(t, redist(t, "inspect", halves(t, people, id, sign)).succeeds(t), "Holds district outlines")
		})
	}
}

func TestOutlinesAreRefusedAsPrecincts(t *testing.T) {
	districts := testgrid.Numbers("DISTRICT", 1, 2)
	plan := halves(t, districts)
	for _, units := range []string{halves(t, districts),
		halves(t, districts, geo.TextColumn("GEOID", []string{"0901", "0902"}))} {
		redist(t, "assign", plan, "--precincts", units).fails(t, cli.Failure, units, "looks like district outlines",
			"give it as a plan")
	}
}

func TestCodeForNoDistrictIsPointedOut(t *testing.T) {
	assign := func(picture string) string {
		return redist(t, "assign", testgrid.File(t, "plan.csv", testgrid.Table(picture)), "--precincts",
			eightUnits(t)).stderr
	}
	holds(t, assign("1122 1120"), "1 unit (population 3) is all of district 0", testgrid.ID(7))
	if got := assign("1122 1122"); strings.Contains(got, "warning") {
		t.Errorf("a sound plan is doubted: %s", got)
	}
}

func TestCountsAreNotOfferedAsDistrictColumns(t *testing.T) {
	units := eightUnits(t, testgrid.Numbers("Pacific", 0, 0, 3, 3, 7, 7, 12, 12),
		testgrid.Numbers("mine", 1, 1, 2, 2, 1, 1, 2, 3))
	redist(t, "assign", units, "--precincts", units).fails(t, cli.Failure, "few enough values: mine")
}

func TestEmptyFolderNameIsMisuse(t *testing.T) {
	redist(t, "compare", "a.csv", "b.csv", "--out", "").fails(t, cli.Misuse, "--out is empty")
}
