package geo_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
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
	err := json.Unmarshal(must(os.ReadFile(testenv.Shared(t, "nc/expected/scores.json"))), &scores)
	if err != nil || len(scores) != 5 {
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

func overlayOnPrecincts(tb testing.TB, name string) (*geo.Layer, [][]geo.Overlap) {
	precincts, sources := readShared(tb, "nc/precincts.shp"), readShared(tb, name)
	crs := geo.FittedCRS(precincts.Shapes)
	projected := crs.Project(must(sources.LonLat()))
	return precincts, must(geo.Overlay(tb.Context(), crs.Project(precincts.Shapes), projected))
}

func TestOverlayGivesThePublishedAssignments(t *testing.T) {
	for _, name := range []string{"plan20.shp", "plan21.shp", "plan22ct.shp", "plan23.geojson", "plan25.topojson"} {
		precincts, overlaps := overlayOnPrecincts(t, "nc/districts/"+name)
		want := districtsOf(t, precincts, strings.TrimSuffix(name, filepath.Ext(name)))
		// The files label their districts in different ways, so compare the partitions.
		pairs := make(map[string]bool)
		for row, list := range overlaps {
			most := slices.MaxFunc(list, func(a, b geo.Overlap) int { return cmp.Compare(a.Area, b.Area) })
			pairs[fmt.Sprint(most.Source, " ", want[row])] = true
		}
		if districts := len(slices.Compact(slices.Sorted(slices.Values(want)))); len(pairs) != districts {
			t.Errorf("%s: %d pairs of outline and district, want %d", name, len(pairs), districts)
		}
	}
}

func TestInvalidFindsWhatGEOSFinds(t *testing.T) {
	for name, want := range map[string][]int{
		"states/HI_precincts.zip": {150, 257}, "states/CT_precincts.zip": nil, "nc/precincts.shp": nil,
	} {
		if got := readShared(t, name).Invalid(); !slices.Equal(got, want) {
			t.Errorf("%s: invalid rows %v, want %v", name, got, want)
		}
	}
}
