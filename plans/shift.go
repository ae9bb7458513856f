package plans

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/redist/redist/district"
)

// A Shift is a feature's value in two districts, in its own unit.
type Shift struct {
	Before float64 `json:"before"`
	After  float64 `json:"after"`
	// Size is After less Before, in standard deviations of the feature's values across
	// the state's units. For a count, it is the change in the mean count of a unit.
	Size float64 `json:"size"`
}

func (l *ledger) shifts(spreads []float64, a, b []int) map[string]Shift {
	shifts := map[string]Shift{}
	for r, feature := range l.Features {
		before, after := feature.Over(a), feature.Over(b)
		change := after - before
		if feature.Aggregate == Sum {
			change = after/float64(l.units(b)) - before/float64(l.units(a))
		}
		if size := change / spreads[r]; !math.IsNaN(size) && !math.IsInf(size, 0) {
			shifts[feature.Name] = Shift{before, after, size}
		}
	}
	return shifts
}

// spreadsOf returns each feature's standard deviation across the units, in its own unit.
func spreadsOf(features []*district.Variable) []float64 {
	spreads := make([]float64, len(features))
	for r, feature := range features {
		spreads[r] = stat.PopStdDev(slices.DeleteFunc(slices.Clone(feature.Values), math.IsNaN), nil)
	}
	return spreads
}
