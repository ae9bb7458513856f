package main

import (
	"fmt"
	"maps"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/internal/cli"
	"github.com/redist/redist/internal/testenv"
	"github.com/redist/redist/plans"
)

// TestReportedInputs runs the files that were once read wrongly in silence. Each folder's case.txt tells its story.
func TestReportedInputs(t *testing.T) {
	const tables, units = "a.csv b.csv --precincts p.geojson", " --precincts p.geojson"
	for _, test := range []struct {
		folder, args string
		// want holds parts of [gist].
		want []string
	}{
		{"county-district-numbers", "A.geojson B.geojson" + units, []string{"4 districts", "Democrats 2 of 4"}},
		{"districtr-csv", "dr.json dr.csv" + units, []string{"0 changed", "labels [1 2]", "overlapping-districts"}},
		{"districtr-export", "state.geojson export.geojson", []string{"4 changed", "32000 moved"}},
		{"dra-adjusted-population", "a.csv b.csv --precincts precincts.geojson",
			[]string{"--population T_20_CENS_ADJ_Total"}},
		{"dra-adjusted-population", "a.csv b.csv --precincts precincts.geojson --population T_20_CENS_ADJ_Total",
			[]string{"first deviation 0.000"}},
		{"floterial", "b.geojson flot.geojson" + units, []string{"0 changed", " 0 moved", "overlaid-districts"}},
		{"floterial", "b.geojson flot.geojson", []string{"0 changed", "overlaid-districts"}},
		{"geojson-district-ids", "ids.geojson ids.geojson" + units, []string{"labels [1 2 3]"}},
		{"multi-member", "old.geojson new.geojson" + units,
			[]string{"Democrats 3 of 6", "gap 0.029", "first deviation 0.000"}},
		{"national-outlines", "us116.geojson us118.geojson", []string{"8 districts", "4 changed", "kept 0.75"}},
		{"outline-parts-as-rows", "A.geojson B.geojson", []string{"4 changed", "kept 0.51"}},
		{"precincts-renumbered", "old.geojson new.geojson", []string{"0 changed", " 0 moved"}},
		{"truncated-precincts", "a.geojson b.geojson --precincts whole.geojson",
			[]string{"32000 moved", "warnings []"}},
		{"two-part-precinct", tables, []string{"joined-by-parts [37001000002]"}},
		{"uncontested", tables, []string{"16 units have no votes for one party", "no gap"}},
		{"uncontested", tables + " --election USH18", []string{"16 units have no votes for one party", "no gap"}},
		{"unnamed-district-column", "a.csv dra.geojson" + units, []string{"4 districts", "32000 moved"}},
		{"unnamed-district-column", "a.csv bare.geojson" + units, []string{"4 districts", "32000 moved"}},
		{"unnamed-district-column", "a.csv db.geojson" + units, []string{"4 districts", "0 changed"}},
		{"unnamed-district-column", "An.geojson Bn.geojson", []string{"4 districts", "kept 0.50"}},
		{"vest-runoff-special-recount", "a.csv b.csv --precincts precincts.geojson --election SEN21",
			[]string{"features [DemShare Income]", "US Senate runoff 2021"}},
		{"vest-runoff-special-recount", "a.csv b.csv --precincts alarm.geojson",
			[]string{"Under18 DemShare]", "SEN_ROFF18"}},
		{"water-link", tables, []string{"joined-across-water [37001ZZZZZZ]"}},
		{"wisconsin-minnesota-votes", tables, []string{"President 2020", "Democrats 2 of 4", "gap 0.000"}},
		{"wisconsin-minnesota-votes", "a.csv b.csv --precincts mn.geojson", []string{"Democrats 2 of 4", "gap 0.000"}},
		{"zero-unassigned", tables, []string{"4 districts", "Democrats 2 of 4", "8 units (population 8,000)"}},
	} {
		t.Run(test.folder, func(t *testing.T) {
			t.Chdir(testenv.Shared(t, "reports/"+test.folder))
			args := strings.Fields("compare --chance 0 --starts 1 --no-report --json " + test.args)
			holds(t, gist(decode[plans.Result](t, redist(t, args...).succeeds(t))), test.want...)
		})
	}
	t.Chdir(testenv.Shared(t, "reports/truncated-precincts"))
	redist(t, "assign", "a.geojson", "--precincts", "p.geojson").fails(t, cli.Failure, "exceededTransferLimit")
}

// gist tells of a comparison of two plans, and mostly of the second.
func gist(r plans.Result) string {
	change, first, scores := r.Changes[0], r.Scores[r.Plans[0].Name], r.Scores[r.Plans[1].Name]
	text := fmt.Sprintf("%d districts, %d changed, kept %.2f, labels %v, features %v, %v",
		len(scores.Districts), change.DistrictsChanged, change.CoreRetention,
		slices.Sorted(maps.Keys(scores.Districts)), r.Features, r.State.Choices)
	if change.PeopleMoved != nil {
		text += fmt.Sprintf(", %.0f moved, first deviation %.3f", *change.PeopleMoved, *first.PopulationDeviation)
	}
	if scores.DemSeats != nil {
		text += fmt.Sprintf(", Democrats %d of %d", *scores.DemSeats, *scores.DemSeats+*scores.RepSeats)
	}
	if scores.EfficiencyGap != nil {
		text += fmt.Sprintf(", gap %.3f", math.Abs(*scores.EfficiencyGap))
	} else {
		text += ", no gap"
	}
	var warnings []string
	for _, w := range r.Warnings {
		warnings = append(warnings, fmt.Sprint(w.Kind, " ", w.Units, " ", w.Message))
	}
	return text + fmt.Sprint(", warnings ", warnings)
}

func TestAReportOnPuertoRicoNamesNeitherOfTheStatesParties(t *testing.T) {
	column := func(name string, base, step float64) *geo.Column {
		values := make([]float64, 16)
		for unit := range values {
			values[unit] = base + step*float64(unit)
		}
		return testgrid.Numbers(name, values...)
	}
	units := testgrid.Write(t, "units.geojson", testgrid.Layer(4, 4,
		geo.TextColumn("STATEFP", slices.Repeat([]string{"72"}, 16)),
		column("TOTPOP", 1000, 0), column("VAP", 800, 0), column("BVAP", 100, 30),
		column("E_20_GOV_Dem", 100, 20), column("E_20_GOV_Rep", 400, -20)))
	folder := filepath.Join(t.TempDir(), "report")
	text := redist(t, "compare", "--precincts", units, "--chance", "5", "--out", folder,
		testgrid.File(t, "a.csv", testgrid.Table("1122 1122 1122 1122")),
		testgrid.File(t, "b.csv", testgrid.Table("1111 1111 2222 2222"))).succeeds(t)
	page, err := os.ReadFile(filepath.Join(folder, "report.html"))
	if err != nil {
		t.Fatal(err)
	}
	text += regexp.MustCompile(`(?s)<script.*?</script>`).ReplaceAllString(string(page), "")
	holds(t, text, "parties are its own", "opportunity districts")
	if found := regexp.MustCompile(`(?i).{0,60}(democrat|republican).{0,60}`).FindString(text); found != "" {
		t.Errorf("the report says %q", found)
	}
}
