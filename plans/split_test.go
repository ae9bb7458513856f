package plans_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/plans"
)

func TestSplitsKeepEachDistrictsShare(t *testing.T) {
	units := testgrid.Write(t, "units.shp", precincts())
	// Unit 1 has three blocks in district 1, and one in district 2.
	blocks := func(people ...any) string {
		const rows = "BLOCK,DISTRICT,POP100\n@01000,1,5\n@11000,1,%d\n@11001,1,0\n@11002,1,0\n@12000,2,%d\n" +
			"@21000,2,3\n@31000,2,0\n"
		return testgrid.File(t, "p.csv", withIDs(fmt.Sprintf(rows, people...)))
	}
	thirds := outlines(districts("DISTRICT", "123"), box(0, 0, 1.25, 1), box(1.25, 0, 1.375, 1), box(1.375, 0, 4, 1))
	type parts = []plans.SplitPart
	part := func(district string, share float64) plans.SplitPart {
		return plans.SplitPart{District: district, Share: share}
	}
	for _, test := range []struct {
		reason, plan string
		by           plans.SplitMeasure
		want         parts
	}{
		{"outlines, one of which wins no unit", testgrid.Write(t, "p.shp", thirds),
			plans.SplitByArea, parts{part("3", 0.625), part("1", 0.25), part("2", 0.125)}},
		{"people", blocks(1, 9), plans.SplitByPeople, parts{part("2", 0.9), part("1", 0.1)}},
		{"a tie, which blocks settle", blocks(4, 4), plans.SplitByPeople, parts{part("1", 0.5), part("2", 0.5)}},
		{"nobody lives there", blocks(0, 0), plans.SplitByBlocks, parts{part("1", 0.75), part("2", 0.25)}},
	} {
		got := load(t, plans.Inputs{Precincts: units, Plans: []string{test.plan}}).Plans[0].Splits
		for _, split := range got {
			for i, p := range split.Parts {
				split.Parts[i].Share = math.Round(p.Share*1e4) / 1e4 // Projection bends the squares a little.
			}
		}
		testgrid.Equal(t, test.reason, got, []plans.Split{{Unit: 1, By: test.by, Parts: test.want}})
	}
}
