package district

import (
	"testing"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/geo/testgrid"
)

var numbers = testgrid.Numbers

func newState(t *testing.T, layer *geo.Layer, config Config, options Options) *State {
	t.Helper()
	state, err := NewState(t.Context(), layer, config, options)
	if err != nil {
		t.Fatal(err)
	}
	return state
}

func ids(units ...int) []string {
	names := make([]string, len(units))
	for i, unit := range units {
		names[i] = testgrid.ID(unit)
	}
	return names
}

// sources describes each feature as NAME=COLUMN/PER.
func sources(features []*Variable) []string {
	var described []string
	for _, f := range features {
		described = append(described, f.Name+"="+f.Column+"/"+f.Per)
	}
	return described
}
