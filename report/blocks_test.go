package report

import (
	"fmt"
	"strings"
	"testing"

	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/plans"
)

// The line between two districts moves across the one block, of 300 people, that is the west of the third precinct.
func TestAChangeInsideAPrecinctIsTold(t *testing.T) {
	blocks, before, after := "GEOID20,POP20,PRECINCT,PLACE_NAME\n", "GEOID20,District\n", "GEOID20,District\n"
	for block, people := range []int{500, 500, 500, 500, 300, 700, 500, 500} {
		id := fmt.Sprintf("09001990000%04d", 1000+block)
		blocks += fmt.Sprintf("%s,%d,%s,%c-town\n", id, people, testgrid.ID(block/2), "AAABBCCC"[block])
		before += fmt.Sprintf("%s,%c\n", id, "11112222"[block])
		after += fmt.Sprintf("%s,%c\n", id, "11111222"[block])
	}
	r := compare(t, plans.Inputs{
		Precincts: testgrid.Write(t, "units.geojson",
			testgrid.Layer(4, 1, testgrid.Numbers("TOTPOP", 1000, 1000, 1000, 1000))),
		Plans:  []string{testgrid.File(t, "a.csv", before), testgrid.File(t, "b.csv", after)},
		Blocks: testgrid.File(t, "blocks.csv", blocks),
	}, plans.GW)
	got := summary(t, r) + string(read(t, written(t, r, Options{}), htmlFile))
	for _, want := range []string{
		"Both districts changed, moving about 300 people", "counted by Census block",
		"B-town was split between districts 1 and 2 and is now whole in district 1", "500 in 1; 300 in 2",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("lacks %q: %s", want, summary(t, r))
		}
	}
	if strings.Contains(got, "which precincts they leave out") {
		t.Error("the move is told as precincts left out")
	}
}
