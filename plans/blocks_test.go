package plans_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/plans"
	"github.com/redist/redist/remedy"
)

// threeUnits are squares in a row. Each has two blocks, which are its halves: see [sixBlocks].
func threeUnits(t *testing.T) string {
	return testgrid.Write(t, "units.shp", testgrid.Layer(3, 1, numbers("TOTPOP", 100, 100, 100),
		geo.TextColumn("COUNTY", strings.Fields("Ash Elm Elm")),
		numbers("VAP", 80, 80, 80), numbers("BVAP", 10, 50, 0), numbers("HVAP", 4, 4, 4), numbers("WVAP", 60, 20, 70),
		numbers("PRES20D", 20, 40, 10), numbers("PRES20R", 30, 8, 40), numbers("Income", 500, 300, 700)))
}

// sixBlocks returns a table with the named columns. In the middle unit, all Black adults live in the west.
func sixBlocks(t *testing.T, columns string) string {
	values := map[string]string{
		"POP": "50 50 70 30 100 0", "ADJ": "50 50 72 30 100 -2", "LATER": "50 50 105 45 100 0",
		"vap": "40 40 60 20 80 0", "vap_black": "5 5 50 0 0 0", "vap_hisp": "2 2 1 3 4 0",
		"vap_white": "30 30 4 16 70 0",
		"X":         ".0025 .0075 .0125 .0175 .0225 .0275", "Y": ".005 .005 .005 .005 .005 .005",
		"PLACE_NAME": "NA Alton Alton Alton NA Alton",
	}
	text := "GEOID," + strings.ReplaceAll(columns, " ", ",") + "\n"
	for block := range 6 {
		text += blockID(block)
		for name := range strings.FieldsSeq(columns) {
			text += "," + strings.Fields(values[name])[block]
		}
		text += "\n"
	}
	return testgrid.File(t, "blocks.csv", text)
}

const allColumns = "POP vap vap_black vap_hisp vap_white X Y PLACE_NAME"

func blockID(block int) string { return fmt.Sprintf("%s%d", testgrid.ID(block/2), 1000+block) }

func blockList(t *testing.T, picture string) string {
	text := "GEOID,District\n"
	for block, label := range testgrid.Labels(picture) {
		text += blockID(block) + "," + label + "\n"
	}
	return testgrid.File(t, picture+".csv", text)
}

// lineAt returns two outlines that part the three units at x, with some more columns.
func lineAt(t *testing.T, x float64, columns ...*geo.Column) string {
	layer := outlines(districts("DISTRICT", "12"), box(0, 0, x, 1), box(x, 0, 3, 1))
	layer.Columns = append(layer.Columns, columns...)
	return testgrid.Write(t, "line.shp", layer)
}

func describe(t *testing.T, in plans.Inputs) (*plans.Result, plans.Scores) {
	t.Helper()
	result := load(t, in).Describe(plans.DefaultSettings())
	return result, result.Scores[result.Plans[0].Name]
}

func TestTotalsComeFromBlocks(t *testing.T) {
	for _, plan := range []string{lineAt(t, 1.5), blockList(t, "111222")} {
		in := plans.Inputs{Precincts: threeUnits(t), Blocks: sixBlocks(t, allColumns), Plans: []string{plan}}
		result, scores := describe(t, in)
		testgrid.Equal(t, "counting", result.State.Counting, plans.Counting{
			From: plans.CensusBlocks, Blocks: 6,
			Population: plans.CensusBlocks, Race: plans.CensusBlocks, Votes: plans.SharedOut,
		})
		west, east := scores.Districts["1"], scores.Districts["2"]
		testgrid.Equal(t, "people", []float64{*west.Population, *east.Population}, []float64{170, 130})
		testgrid.Equal(t, "Black shares", []float64{west.MinorityShares["Black"], east.MinorityShares["Black"]},
			[]float64{60.0 / 140, 0})
		// The west has three quarters of the middle unit's adults, and so 30 and 6 of its votes.
		testgrid.Equal(t, "votes", *west.DemShare, 50.0/86)
		testgrid.Equal(t, "votes by election", scores.Elections["PRES20"].DemShares["1"], 50.0/86)
		testgrid.Equal(t, "only votes are in doubt", west.Ranges,
			&plans.DistrictRanges{DemShare: &plans.Range{Low: 48.0 / 86, High: 56.0 / 86}})
		testgrid.Equal(t, "counties split", *scores.CountiesSplit, 1)
		values := result.Plans[0].Districts[0].Values
		testgrid.Equal(t, "features", []float64{values["BVAP"], values["Income"]},
			[]float64{60.0 / 140, (100*500 + 70*300) / 170.0})
		total := result.State.Total
		testgrid.Equal(t, "votes are kept", []float64{total.Dem, total.Rep}, []float64{70, 78})
	}
}

func TestWhatBlocksLackIsSharedOut(t *testing.T) {
	in := plans.Inputs{Precincts: threeUnits(t), Plans: []string{lineAt(t, 1.5)}}
	in.BlockPopulation = sixBlocks(t, "POP X Y")
	result, scores := describe(t, in)
	west := scores.Districts["1"]
	testgrid.Equal(t, "race", result.State.Counting.Race, plans.SharedOut)
	testgrid.Equal(t, "Black share", west.MinorityShares["Black"], (10+0.7*50)/(80+0.7*80))
	testgrid.Equal(t, "its range", west.Ranges.MinorityShares["Black"], plans.Range{Low: 36.0 / 136, High: 60.0 / 136})

	in.BlockPopulation, in.Plans = sixBlocks(t, "LATER"), []string{blockList(t, "111222")}
	result, scores = describe(t, in)
	testgrid.Warned(t, result.Warnings, "block-counts-differ")
	testgrid.Equal(t, "another census only divides the units' own", *scores.Districts["1"].Population, 170.0)

	in.BlockPopulation = sixBlocks(t, "ADJ")
	result, scores = describe(t, in)
	testgrid.Equal(t, "negative", testgrid.Warned(t, result.Warnings, "negative-population"), []string{blockID(5)})
	testgrid.Equal(t, "an adjusted count stands", *scores.Districts["2"].Population, 128.0)
}

func TestAChangeWithinAUnit(t *testing.T) {
	// The middle unit stays in district 1, which has most of its people.
	for _, files := range [][]string{{lineAt(t, 2), lineAt(t, 1.5)}, {blockList(t, "111122"), blockList(t, "111222")}} {
		in := plans.Inputs{Precincts: threeUnits(t), Blocks: sixBlocks(t, allColumns), Plans: files}
		result := compare(t, load(t, in), plans.DefaultSettings())
		change := result.Changes[0]
		testgrid.Equal(t, "districts, units and people", []float64{
			float64(change.DistrictsChanged), float64(change.UnitsMoved), *change.PeopleMoved, uncertainPeople(change),
		}, []float64{2, 0, 30, 0})
		testgrid.Equal(t, "the distance is of whole units", result.Comparisons[0].Distance, 0.0)
		testgrid.Equal(t, "flow", change.Pairs[0].Left, []plans.Flow{{District: "2", People: new(30.0), Share: 0.15}})

		// Alton's empty block in district 2 does not divide it.
		var alton []string
		for _, o := range placeChange(t, result, "Alton") {
			alton = append(alton, fmt.Sprintf("%s %s %g %g", o.From, o.To, o.People, o.VotingAge["Black"]))
		}
		testgrid.Equal(t, "Alton", alton, []string{"1 1 120 55", "1 2 30 0"})
	}
}

func TestPrecinctsWithoutPeopleBorrowTheBlocks(t *testing.T) {
	units := testgrid.Layer(3, 1, numbers("PRES20D", 200, 400, 100), numbers("PRES20R", 300, 80, 400))
	units.Columns[0] = geo.TextColumn("PRECINCT_ID", strings.Fields("a b c"))
	in := plans.Inputs{
		Precincts: testgrid.Write(t, "u.shp", units), Blocks: sixBlocks(t, "POP X Y"), Plans: []string{lineAt(t, 1.5)},
	}
	testgrid.Equal(t, "units", load(t, in).State.Population, []float64{100, 100, 100})
	result, scores := describe(t, in)
	testgrid.Equal(t, "district", *scores.Districts["1"].Population, 170.0)
	testgrid.Equal(t, "the blocks' county", result.State.Places[0].Name, "Fairfield County")
	testgrid.Equal(t, "counties split", *scores.CountiesSplit, 1)
}

func TestADistrictWithinAUnitIsKept(t *testing.T) {
	in := plans.Inputs{Precincts: threeUnits(t), Blocks: sixBlocks(t, "POP"), Plans: []string{blockList(t, "111233")}}
	_, scores := describe(t, in)
	testgrid.Equal(t, "its people", *scores.Districts["2"].Population, 30.0)
}

func TestBlocksOfPartOfTheStateAreNotCounted(t *testing.T) {
	some := testgrid.File(t, "b.csv", "GEOID,POP,X,Y\n"+blockID(0)+",100,.005,.005\n")
	result, scores := describe(t, plans.Inputs{Precincts: threeUnits(t), Blocks: some, Plans: []string{lineAt(t, 1.6)}})
	testgrid.Warned(t, result.Warnings, "unused-setting")
	testgrid.Equal(t, "whole units", *scores.Districts["1"].Population, 200.0)
}

func TestBlocksOfAnotherCensus(t *testing.T) {
	plan := testgrid.File(t, "p.csv", withIDs("GEOID10,District\n@01000,1\n@11000,1\n@21000,2\n@71000,2\n"))
	_, err := plans.Load(t.Context(), plans.Inputs{Precincts: threeUnits(t), Plans: []string{plan}})
	testgrid.WantError(t, err, "p.csv", "75%", "census years")
}

func TestAPlanAmongTheAssignmentFiles(t *testing.T) {
	folder := t.TempDir()
	for kind, picture := range map[string]string{"CD": "111111", "SLDU": "112222", "VTD": "001122"} {
		list, err := os.ReadFile(blockList(t, picture))
		if err == nil {
			err = os.WriteFile(filepath.Join(folder, "BlockAssign_ST09_CT_"+kind+".txt"), list, 0o600)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	units := threeUnits(t)
	specs := []string{folder + ":sldu", folder, lineAt(t, 2)}
	study := load(t, plans.Inputs{Precincts: units, Plans: specs, District: "CD"})
	testgrid.Equal(t, "plans", picture(study.Plans[0])+" "+picture(study.Plans[1]), "122 111")

	_, err := plans.Load(t.Context(), plans.Inputs{Precincts: units, Plans: []string{folder}})
	testgrid.WantError(t, err, "which chamber", "SLDU (state senate)")
	testgrid.Equal(t, "candidates", remedy.Of(err).Remedies()[0].Candidates, []string{"CD", "SLDU"})
	_, err = plans.Load(t.Context(), plans.Inputs{Precincts: folder})
	testgrid.WantError(t, err, "holds Census blocks")
}

// A line follows the border between two rows of 20 units.
// Each unit has a block in its middle, and one 20 m from the line.
func TestASimplifiedLineIsNoChange(t *testing.T) {
	const width, metre = 20, 1 / 1112.0
	units := testgrid.Layer(width, 2, numbers("TOTPOP", slices.Repeat([]float64{100}, 2*width)...))
	table := "GEOID,POP,X,Y,District\n"
	for unit := range 2 * width {
		row := float64(unit / width)
		for block, y := range []float64{row + 0.5, 1 + (2*row-1)*20*metre} {
			x := (float64(unit%width) + 0.5) * testgrid.Side
			table += fmt.Sprintf("%s100%d,%d,%g,%g,%g\n",
				testgrid.ID(unit), block, 90-80*block, x, y*testgrid.Side, row+1)
		}
	}
	// The drawing strays 30 m to the north, but for a notch that takes in the middle of some units.
	drawing := func(notched float64) string {
		const y = 1 + 30*metre
		south := geo.Dissolve([]orb.MultiPolygon{box(0, 0, width, y), box(0, 0, notched, 1.6)})
		north := geo.Dissolve([]orb.MultiPolygon{box(notched, y, width, 2), box(0, 1.6, width, 2)})
		return testgrid.Write(t, "p.shp", outlines(districts("DISTRICT", "12"), south, north))
	}
	list := testgrid.File(t, "list.csv", table)
	for notched, want := range map[float64][]float64{0.1: {0, 200, 200}, 1: {2, 290, 190}} {
		in := plans.Inputs{Precincts: testgrid.Write(t, "u.shp", units), Blocks: list}
		in.Plans = []string{list, drawing(notched)}
		result := compare(t, load(t, in), plans.DefaultSettings())
		change := result.Changes[0]
		testgrid.Equal(t, "districts changed, people moved, and of those in doubt",
			[]float64{float64(change.DistrictsChanged), *change.PeopleMoved, uncertainPeople(change)}, want)
		testgrid.Equal(t, "the outline's people are in doubt", result.Scores["p"].Districts["1"].Ranges != nil, true)
	}
}

func TestRangesWithoutBlocks(t *testing.T) {
	in := plans.Inputs{Precincts: threeUnits(t), Plans: []string{lineAt(t, 1.6)}}
	_, scores := describe(t, in)
	west := scores.Districts["1"].Ranges
	testgrid.Equal(t, "people", []plans.Range{*west.Population, *scores.Districts["2"].Ranges.Population},
		[]plans.Range{{Low: 100, High: 200}, {Low: 100, High: 200}})
	testgrid.Equal(t, "votes", *west.DemShare, plans.Range{Low: 20.0 / 58, High: 60.0 / 90})
	testgrid.Equal(t, "Black adults", west.MinorityShares["Black"], plans.Range{Low: 10.0 / 110, High: 60.0 / 130})
	testgrid.Equal(t, "the plan", scores.Ranges, &plans.PlanRanges{
		PopulationDeviation: &plans.Range{Low: 0, High: 100.0 / 150}, DemSeats: &plans.Range{Low: 0, High: 2},
		MajorityMinority: map[string]plans.Range{"All minorities": {Low: 0, High: 1}},
	})

	in.Plans = []string{lineAt(t, 1.3)}
	_, scores = describe(t, in)
	testgrid.Equal(t, "counties", scores.Ranges.CountiesSplit, &plans.Range{Low: 0, High: 1})

	in.Plans = []string{lineAt(t, 1.99)}
	_, scores = describe(t, in)
	testgrid.Equal(t, "a hundredth of the area may hold a fifth of the people",
		*scores.Districts["1"].Ranges.Population, plans.Range{Low: 180, High: 200})

	for _, whole := range []string{lineAt(t, 2), testgrid.File(t, "p.csv", testgrid.Table("112"))} {
		in.Plans = []string{whole}
		_, scores = describe(t, in)
		testgrid.Equal(t, "whole units", scores.Ranges, nil)
	}
}

// However a list of blocks splits the units, each truth lies within the ranges that less knowledge gives.
func TestRangesHoldTheTruth(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	units, all, people := threeUnits(t), sixBlocks(t, allColumns), sixBlocks(t, "POP")
	for range 30 {
		drawn := []byte("1....2")
		for block := 1; block < 5; block++ {
			drawn[block] = "12"[random.IntN(2)]
		}
		drawn[1], drawn[4] = '1', '2' // Each district has a unit.
		in := plans.Inputs{Precincts: units, Blocks: all, Plans: []string{blockList(t, string(drawn))}}
		_, truth := describe(t, in)
		for _, in.Blocks = range []string{people, ""} {
			_, scores := describe(t, in)
			for label, d := range scores.Districts {
				for group, want := range truth.Districts[label].MinorityShares {
					r := plans.Range{Low: d.MinorityShares[group], High: d.MinorityShares[group]}
					if d.Ranges != nil {
						r = d.Ranges.MinorityShares[group]
					}
					if want < r.Low-1e-9 || want > r.High+1e-9 {
						t.Errorf("%s, district %s: %s is %g, outside %v", drawn, label, group, want, r)
					}
				}
			}
		}
	}
}

func TestAFilesOwnFigures(t *testing.T) {
	plan := lineAt(t, 1.5, numbers("TotalPop", 170, 130), numbers("F18_POP", 140, 100), numbers("F18_AP_BLK", 60, 0),
		numbers("BlackPct", 0.9, 0.9), numbers("HispPct", 100*5.0/140, 7))
	in := plans.Inputs{Precincts: threeUnits(t), Blocks: sixBlocks(t, allColumns), Plans: []string{plan}}
	summary := func(scores plans.Scores) (lines []string) {
		for _, c := range scores.Checks {
			gap := math.Abs(c.Districts[c.Worst].Gap)
			lines = append(lines, fmt.Sprintf("%s %.3f %v", c.Column, gap, c.Unexplained))
		}
		return lines
	}
	_, scores := describe(t, in)
	testgrid.Equal(t, "with blocks", summary(scores),
		[]string{"TotalPop 0.000 []", "F18_AP_BLK / F18_POP 0.000 []", "HispPct 0.000 []"})

	in.Blocks, in.Plans = "", []string{lineAt(t, 1.6, numbers("POPULATION", 170, 130))}
	_, scores = describe(t, in)
	testgrid.Equal(t, "a gap that a split unit explains", summary(scores), []string{"POPULATION 0.231 []"})

	in.Plans = []string{lineAt(t, 2, numbers("POPULATION", 170, 130))}
	result, scores := describe(t, in)
	testgrid.Equal(t, "one that nothing does", summary(scores), []string{"POPULATION 0.231 [1 2]"})
	testgrid.Warned(t, result.Warnings, "stated-figures-differ")
	testgrid.Equal(t, "ours stands", *scores.Districts["1"].Population, 200.0)
}

func TestPublishedOutlinesGiveCompactnessAndContiguity(t *testing.T) {
	// District 1 runs along the foot of the middle unit, which goes to district 2.
	bridge := geo.Dissolve([]orb.MultiPolygon{box(0, 0, 1, 1), box(1, 0, 2, 0.2), box(2, 0, 3, 1)})
	plan := testgrid.Write(t, "p.shp", outlines(districts("DISTRICT", "12"), bridge, box(1, 0.2, 2, 1)))
	table := testgrid.File(t, "t.csv", testgrid.Table("121"))
	result, scores := describe(t, plans.Inputs{Precincts: threeUnits(t), Plans: []string{plan, table}})
	testgrid.Equal(t, "pieces",
		[]int{scores.Districts["1"].Pieces, result.Scores["t"].Districts["1"].Pieces}, []int{1, 2})
	testgrid.Warned(t, result.Warnings, "units-in-pieces")
	if got, want := *scores.Districts["2"].PolsbyPopper, 4*math.Pi*0.8/(3.6*3.6); math.Abs(got-want) > 1e-3 {
		t.Errorf("Polsby-Popper is %g, and the published rectangle's is %g", got, want)
	}

	atSea := testgrid.Write(t, "sea.shp", outlines(districts("DISTRICT", "12"), box(0, 0, 2, 2), box(2, 0, 3, 1)))
	result, _ = describe(t, plans.Inputs{Precincts: threeUnits(t), Plans: []string{plan, atSea}})
	testgrid.Warned(t, result.Warnings, "uneven-outlines")
}
