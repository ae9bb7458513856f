package plans_test

import (
	"fmt"
	"maps"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/internal/testenv"
	"github.com/redist/redist/plans"
)

// realState returns the inputs for some of a state's real plans, with its blocks if asked.
func realState(t *testing.T, state string, withBlocks bool, names ...string) plans.Inputs {
	in := plans.Inputs{Precincts: testenv.Shared(t, "states/Geojson_"+state+".v06.zip"), Election: "PRES20"}
	for _, name := range names {
		in.Plans = append(in.Plans, testenv.Shared(t, "stories/"+state+"/"+name))
	}
	if withBlocks {
		in.Blocks = testenv.Shared(t, "blocks/"+state+"_2020_block_vtd.csv")
		in.BlockPopulation = testenv.Shared(t, "blocks/"+state+"_2020_block_data.csv")
	}
	return in
}

// cells returns a column of a table.
func cells(t *testing.T, path, column string) []string {
	t.Helper()
	layer, err := geo.Read(t.Context(), path, geo.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return layer.Column(column).Texts()
}

// addUp totals a column of a table of blocks by district.
func addUp(t *testing.T, path, idColumn, column string, districtOf map[string]string) map[string]float64 {
	t.Helper()
	totals, ids := map[string]float64{}, cells(t, path, idColumn)
	for row, cell := range cells(t, path, column) {
		x, err := strconv.ParseFloat(cell, 64)
		if err != nil {
			t.Fatal(err)
		}
		totals[districtOf[ids[row]]] += x
	}
	return totals
}

func populations(scores plans.Scores) map[string]float64 {
	people := map[string]float64{}
	for label, d := range scores.Districts {
		people[label] = *d.Population
	}
	return people
}

func TestRhodeIslandsHouseByBlocks(t *testing.T) {
	t.Parallel()
	in := realState(t, "RI", true, "RI_SLDL_bef.csv.zip", "statehouse-RI5.json")
	districtOf, labels := map[string]string{}, cells(t, in.Plans[0], "SLDL")
	for row, id := range cells(t, in.Plans[0], "GEO") {
		districtOf[id] = strings.TrimLeft(labels[row], "0")
	}
	result := compare(t, load(t, in), plans.DefaultSettings())
	testgrid.Equal(t, "people", populations(result.Scores[result.Plans[0].Name]),
		addUp(t, in.BlockPopulation, "GEOID", "POP", districtOf))

	// The outlines are the same plan, simplified.
	change := result.Changes[0]
	if *change.PeopleMoved == 0 || uncertainPeople(change) != *change.PeopleMoved || change.DistrictsChanged > 0 {
		t.Errorf("%g people moved, %g of them in doubt, and %d districts changed; want some, all and none",
			*change.PeopleMoved, uncertainPeople(change), change.DistrictsChanged)
	}
	for label, d := range result.Scores["statehouse-RI5"].Districts {
		truth := *result.Scores[result.Plans[0].Name].Districts[label].Population
		if *d.Population != truth && !d.Ranges.Population.Contains(truth) {
			t.Errorf("district %s has %g people, outside the outline's range of %v", label, truth, d.Ranges.Population)
		}
	}
}

// The figures were counted apart, by testing each block's point against each outline with GDAL.
func TestRealOutlinesByBlocks(t *testing.T) {
	t.Parallel()
	for _, test := range []struct {
		state, population string
		want              map[string]float64
		gap               float64
	}{
		{"RI", "", map[string]float64{"1": 548078, "2": 549301}, 0.0002},
		{"NV", "", map[string]float64{"1": 773758, "2": 777403, "3": 775299, "4": 778154}, 0.003},
		{"NV", "T_20_CENS_ADJ_Total", nil, 0.0002}, // Nevada's file counts prisoners at their homes.
	} {
		in := realState(t, test.state, true, "2022.geojson")
		in.Population = test.population
		_, scores := describe(t, in)
		if test.want != nil {
			testgrid.Equal(t, test.state, populations(scores), test.want)
		}
		check := scores.Checks[0]
		gap := math.Abs(check.Districts[check.Worst].Gap)
		t.Logf("%s %s: %.4f%% from the file's %s", test.state, test.population, 100*gap, check.Column)
		if check.Column != "TotalPop" || gap > test.gap {
			t.Errorf("%s: %s is %g away", test.state, check.Column, gap)
		}
	}
}

func TestHawaiisGroupsByBlocks(t *testing.T) {
	t.Parallel()
	in := realState(t, "HI", false)
	in.Blocks = testenv.Shared(t, "blocks/hi_2020_block.csv")
	districtOf, list := map[string]string{}, "GEOID20,District\n"
	for row, id := range cells(t, in.Blocks, "GEOID20") {
		districtOf[id] = strconv.Itoa(1 + row/5%3) // This splits most block groups.
		list += id + "," + districtOf[id] + "\n"
	}
	plan := testgrid.File(t, "p.csv", list)
	in.Plans = []string{plan, plan}
	result := compare(t, load(t, in), plans.DefaultSettings())
	testgrid.Warned(t, result.Warnings, "block-counts-differ") // The blocks count those of one race alone.
	for column, count := range map[string]func(plans.Tally) float64{
		"pop":       func(t plans.Tally) float64 { return t.People },
		"vap":       func(t plans.Tally) float64 { return t.Adults },
		"pop_black": func(t plans.Tally) float64 { return t.Residents["Black"] },
		"vap_black": func(t plans.Tally) float64 { return t.VotingAge["Black"] },
		"vap_hisp":  func(t plans.Tally) float64 { return t.VotingAge["Hispanic"] },
		"vap_asian": func(t plans.Tally) float64 { return t.VotingAge["Asian"] },
		"vap_aian":  func(t plans.Tally) float64 { return t.VotingAge["Native American"] },
		"vap_nhpi":  func(t plans.Tally) float64 { return t.VotingAge["Pacific Islander"] },
		"vap_white": func(t plans.Tally) float64 { return t.Adults - t.VotingAge["All minorities"] },
	} {
		got := map[string]float64{}
		for _, overlap := range result.Changes[0].Overlaps {
			got[overlap.From] += count(overlap.Tally)
		}
		testgrid.Equal(t, column, got, addUp(t, in.Blocks, "GEOID20", column, districtOf))
	}
}

func TestTennesseesSenate(t *testing.T) {
	t.Parallel()
	in := realState(t, "TN", false, "tl_2022_47_sldu.zip", "BlockAssign_ST47_TN.zip", "tl_2022_47_cd118.zip")
	in.Plans[1] += ":SLDU"
	result, scores := describe(t, in)
	testgrid.Equal(t, "districts", []int{len(scores.Districts), len(result.Plans[1].Districts)}, []int{33, 33})
	testgrid.Equal(t, "contiguous", *scores.Contiguous, true)
	testgrid.Equal(t, "the counties that the congressional plan splits, which are ten",
		result.Scores["tl_2022_47_cd118"].Ranges.CountiesSplit, &plans.Range{Low: 8, High: 10})
	if deviation := scores.Ranges.PopulationDeviation; *scores.PopulationDeviation < 0.15 || deviation.Low > 0.1 {
		t.Errorf("whole precincts give %g, and the range %v leaves no room for a lawful plan",
			*scores.PopulationDeviation, deviation)
	}
}

func TestTheFilesOwnFiguresLieWithinTheRanges(t *testing.T) {
	t.Parallel()
	type tally struct {
		inside, all int
		widths      []float64
	}
	tallies := map[string]*tally{"population": {}, "dem_share": {}, "minority_share Black": {}}
	for state := range strings.FieldsSeq("AL AZ CO IA KS MD NM NV RI SC TN") {
		in := realState(t, state, false)
		folder := testenv.Shared(t, "stories/"+state)
		for _, pattern := range []string{"*.geojson", "*.shp", "2021_*.zip"} {
			found, _ := filepath.Glob(filepath.Join(folder, pattern)) // The patterns are sound.
			in.Plans = append(in.Plans, found...)
		}
		if state == "MD" || state == "NV" {
			in.Population = "T_20_CENS_ADJ_Total" // Their files count prisoners at their homes.
		}
		result, _ := describe(t, in)
		for name, scores := range result.Scores {
			for _, check := range scores.Checks {
				tally := tallies[strings.TrimSpace(string(check.Figure)+" "+check.Group)]
				if tally == nil {
					continue
				}
				for label, stated := range check.Districts {
					r, scale := allowed(scores.Districts[label], check.Figure)
					const rounding = 0.00005
					tally.all++
					tally.widths = append(tally.widths, (r.High-r.Low)/scale)
					if max(r.Low-stated.Value, stated.Value-r.High)/scale <= rounding {
						tally.inside++
					} else {
						t.Logf("%s %s, district %s: %s is %g, outside %v",
							state, name, label, check.Column, stated.Value, r)
					}
				}
			}
		}
	}
	for _, figure := range slices.Sorted(maps.Keys(tallies)) {
		tally := tallies[figure]
		slices.Sort(tally.widths)
		summary := fmt.Sprintf("%s: %d of %d inside; width %.2f%% at the median, %.2f%% at nine tenths", figure,
			tally.inside, tally.all, 100*tally.widths[tally.all/2], 100*tally.widths[tally.all*9/10])
		if t.Log(summary); tally.all < 100 || 100*tally.inside < 99*tally.all {
			t.Error(summary)
		}
	}
}

// allowed returns the range of a district's population, vote or Black share, and what its width is a share of.
func allowed(d plans.DistrictScores, figure plans.Figure) (r plans.Range, scale float64) {
	var ranges plans.DistrictRanges
	if d.Ranges != nil {
		ranges = *d.Ranges
	}
	ours, found, scale := *d.Population, ranges.Population, *d.Population
	switch figure {
	case plans.DemShareFigure:
		ours, found, scale = *d.DemShare, ranges.DemShare, 1
	case plans.MinorityShareFigure:
		ours, found, scale = d.MinorityShares["Black"], nil, 1
		if r, ok := ranges.MinorityShares["Black"]; ok {
			found = &r
		}
	case plans.PopulationFigure:
	}
	if found == nil {
		return plans.Range{Low: ours, High: ours}, scale
	}
	return *found, scale
}
