package plans_test

import (
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/redist/redist/fsfgw"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/plans"
)

var box = testgrid.Box

func outlines(column *geo.Column, shapes ...orb.MultiPolygon) *geo.Layer {
	return &geo.Layer{Table: geo.Table{Columns: []*geo.Column{column}}, Shapes: shapes, CRS: geo.LonLat()}
}

func TestPlansAsOutlines(t *testing.T) {
	units := testgrid.Write(t, "units.shp", precincts())
	two := districts("DISTRICT", "12")
	for _, test := range []struct {
		reason        string
		layer         *geo.Layer
		want, warning string
		unit          int
	}{
		{"most of the area wins", outlines(two, box(0, 0, 1.6, 1), box(1.6, 0, 4, 1)), "1122", "split-units", 1},
		{"a unit under no district", outlines(two, box(0, 0, 1, 1), box(1, 0, 3, 1)), "122.", "unassigned", 3},
		{"a unit under two", outlines(two, box(0, 0, 2.5, 1), box(2, 0, 4, 1)), "1122", "overlapping-districts", 2},
		{"a unit mostly at sea", outlines(two, box(0, 0, 2, 1), box(2, 0, 3.1, 1)), "1122", "mostly-outside", 3},
		{"a district in two rows, and water", outlines(geo.TextColumn("CD119FP", []string{"01", "02", "01", "ZZ"}),
			box(0, 0, 1, 1), box(1, 0, 2, 1), box(2, 0, 3, 1), box(3, 0, 4, 1)), "121.", "unassigned", 3},
		{"labels with the state before them", outlines(geo.TextColumn("title", []string{"CT-01", "CT-02"}),
			box(0, 0, 2.6, 1), box(2.6, 0, 4, 1)), "1112", "split-units", 2},
	} {
		t.Run(test.reason, func(t *testing.T) {
			study := load(t, plans.Inputs{Precincts: units, Plans: []string{testgrid.Write(t, "plan.shp", test.layer)}})
			testgrid.Equal(t, "plan", picture(study.Plans[0]), test.want)
			testgrid.Equal(t, "unit named", testgrid.Warned(t, study.Warnings, test.warning),
				[]string{testgrid.ID(test.unit)})
		})
	}

	tiny := outlines(districts("DISTRICT", "123"), box(0, 0, 2, 1), box(2, 0, 2.1, 1), box(2.1, 0, 4, 1))
	in := plans.Inputs{Precincts: units, Plans: []string{testgrid.Write(t, "plan.shp", tiny)}}
	testgrid.Warned(t, load(t, in).Warnings, "lost-districts")

	in.Plans = []string{testgrid.Write(t, "plan.shp", outlines(two, box(50, 0, 52, 1), box(52, 0, 54, 1)))}
	_, err := plans.Load(t.Context(), in)
	testgrid.WantError(t, err, "plan.shp", "units.shp", "different states")
}

func TestOutlinesInAnotherCoordinateSystem(t *testing.T) {
	const system = "EPSG:3857"
	crs, err := geo.ParseCRS(system)
	if err != nil {
		t.Fatal(err)
	}
	layer := outlines(districts("DISTRICT", "12"), box(0, 0, 1, 1), box(1, 0, 4, 1))
	layer.Shapes, layer.CRS = crs.Project(layer.Shapes), crs
	in := plans.Inputs{Precincts: testgrid.Write(t, "units.shp", precincts()),
		Plans: []string{testgrid.Write(t, "plan.shp", layer)}}
	testgrid.Equal(t, "with its .prj", picture(load(t, in).Plans[0]), "1222")

	if err := os.Remove(strings.TrimSuffix(in.Plans[0], "shp") + "prj"); err != nil {
		t.Fatal(err)
	}
	_, err = plans.Load(t.Context(), in)
	testgrid.WantError(t, err, "plan.shp", "coordinate system", "crs")
	in.CRS = system
	testgrid.Equal(t, "with the system given", picture(load(t, in).Plans[0]), "1222")
}

func TestShapesAlone(t *testing.T) {
	t.Parallel()
	// District 3 is a thousandth of the state, and the same in both plans. A tenth of the state moves.
	three, town := districts("DISTRICT", "123"), box(100, 0, 102, 2)
	a := testgrid.Write(t, "a.shp", outlines(three, box(0, 0, 50, 40), box(50, 0, 100, 40), town))
	b := testgrid.Write(t, "b.shp", outlines(three, box(0, 0, 60, 40), box(60, 0, 100, 40), town))
	settings := plans.DefaultSettings()
	settings.Starts = 1
	result := compare(t, load(t, plans.Inputs{Plans: []string{a, b}}), settings)

	testgrid.Warned(t, result.Warnings, "shapes-only")
	change, scores := result.Changes[0], result.Scores["b"]
	if !result.State.ShapesOnly || result.Comparisons[0].Method != fsfgw.GW ||
		change.PeopleMoved != nil || scores.Contiguous != nil {
		t.Errorf("the result claims more than shapes: %+v", result.State)
	}
	// Cells are 3 squares wide, so a line can be 1.5 squares off.
	if change.DistrictsChanged != 2 || math.Abs(change.CoreRetention-0.9) > 0.03 {
		t.Errorf("%d districts changed and %g of the area stayed; want 2 and 0.9",
			change.DistrictsChanged, change.CoreRetention)
	}
	if cells := result.Plans[0].Districts[2].Units; cells < 20 {
		t.Errorf("the small district has %d cells", cells)
	}
	if got := *scores.Districts["2"].PolsbyPopper; math.Abs(got-math.Pi/4) > 1e-4 {
		t.Errorf("Polsby-Popper is %g, and not that of the published square", got)
	}

	far := testgrid.Write(t, "far.shp",
		outlines(three, box(200, 0, 250, 40), box(250, 0, 300, 40), box(300, 0, 350, 40)))
	_, err := plans.Load(t.Context(), plans.Inputs{Plans: []string{a, far}})
	testgrid.WantError(t, err, "far.shp", "different states")
}

func TestTwoDrawingsOfOneLineAreNoChange(t *testing.T) {
	t.Parallel()
	// The line is slanted so that it runs through the middle of some cells,
	// and the two drawings lie a twentieth of a cell apart.
	drawing := func(shift float64) string {
		west, east := box(0, 0, 50, 40), box(50, 0, 100, 40)
		for _, ring := range []orb.Ring{west[0][0], east[0][0]} {
			for i, p := range ring {
				if math.Abs(p[0]-50*testgrid.Side) < 1e-9 {
					ring[i][0] += shift*testgrid.Side + 0.3*p[1]
				}
			}
		}
		return testgrid.Write(t, "plan.shp", outlines(districts("DISTRICT", "12"), west, east))
	}
	for _, shift := range []float64{0, 0.7, 1.4} {
		study := load(t, plans.Inputs{Plans: []string{drawing(shift), drawing(shift + 0.18)}})
		testgrid.Equal(t, "cells", picture(study.Plans[1]), picture(study.Plans[0]))
	}
}

func TestAChangeInSplitUnitsAloneIsWarnedOf(t *testing.T) {
	line := func(x float64) string {
		return testgrid.Write(t, "plan.shp", outlines(districts("DISTRICT", "12"), box(0, 0, x, 1), box(x, 0, 4, 1)))
	}
	for x, want := range map[float64]bool{1.51: true, 3: false} {
		units := testgrid.Write(t, "units.shp", precincts())
		study := load(t, plans.Inputs{Precincts: units, Plans: []string{line(1.49), line(x)}})
		study.Warnings = nil // Nothing may depend on them.
		warnings := compare(t, study, plans.DefaultSettings()).Warnings
		warned := slices.ContainsFunc(warnings, func(w geo.Warning) bool { return w.Kind == "split-units-only" })
		testgrid.Equal(t, "warned", warned, want)
	}
}
