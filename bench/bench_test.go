package main

import (
	"path/filepath"
	"slices"
	"testing"

	"github.com/redist/redist/plans"
)

// An unchanged district costs nothing, and would flatter the times.
func TestEveryDistrictOfTheSyntheticStateChanges(t *testing.T) {
	path := filepath.Join(t.TempDir(), "state.shp")
	if err := writeState(path, 1400, 7); err != nil {
		t.Fatal(err)
	}
	study, err := plans.Load(t.Context(), plans.Inputs{
		Plans: []string{path + ":OLD", path + ":NEW"}, ID: "ID", Features: featureNames(),
	})
	if err != nil {
		t.Fatal(err)
	}
	before, after := study.Plans[0].Members(), study.Plans[1].Members()
	if len(before) != 14 || len(after) != 14 || len(study.State.Features) != featureCount {
		t.Fatalf("%d and %d districts, %d features", len(before), len(after), len(study.State.Features))
	}
	for d, units := range before {
		if len(units) != 100 ||
			slices.ContainsFunc(after, func(other []int) bool { return slices.Equal(units, other) }) {
			t.Errorf("district %d has %d units, or is unchanged", d, len(units))
		}
	}
}

func TestTotalGWSkipsOtherMethods(t *testing.T) {
	total, err := totalGW([]byte(`{"comparisons": [{"method": "gw", "distance": 1}, {"method": "fgw", "distance": 2},
		{"method": "gw", "distance": 4}]}`))
	if total != 5 || err != nil {
		t.Errorf("got %v, %v", total, err)
	}
}
