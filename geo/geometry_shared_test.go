package geo_test

import (
	"encoding/json"
	"math"
	"os"
	"testing"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/testenv"
)

// districtsOf returns the district of each precinct under one of North Carolina's plans.
func districtsOf(tb testing.TB, precincts *geo.Layer, plan string) []string {
	table := readShared(tb, "nc/assignments/"+plan+".csv")
	byID := make(map[string]string)
	for row := range table.Len() {
		byID[table.Columns[0].Text(row)] = table.Columns[1].Text(row)
	}
	districts := make([]string, precincts.Len())
	for row := range districts {
		districts[row] = byID[precincts.Column("GEOID20").Text(row)]
	}
	return districts
}

func group(units shapes, label func(row int) string) map[string]shapes {
	groups := make(map[string]shapes)
	for row, shape := range units {
		groups[label(row)] = append(groups[label(row)], shape)
	}
	return groups
}

func TestDissolveGivesThePublishedCompactness(t *testing.T) {
	var scores map[string]struct {
		Districts map[string]struct {
			PolsbyPopper float64 `json:"polsby_popper"`
		}
	}
	if err := json.Unmarshal(must(os.ReadFile(testenv.Shared(t, "nc/expected/scores.json"))), &scores); err != nil || len(scores) != 5 {
		t.Fatal(len(scores), err)
	}
	l := readShared(t, "nc/precincts.shp")
	for plan, want := range scores {
		districts := districtsOf(t, l, plan)
		for label, units := range group(l.Shapes, func(row int) string { return districts[row] }) {
			outline := geo.Dissolve(units)
			got := 4 * math.Pi * geo.Area(outline) / math.Pow(geo.Perimeter(outline), 2)
			if want := want.Districts[label].PolsbyPopper; !(math.Abs(got-want) <= 0.00005) {
				t.Errorf("%s district %s: Polsby-Popper %.6f, want %.4f", plan, label, got, want)
			}
		}
	}
}
