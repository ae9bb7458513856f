package district

import (
	"math"
	"slices"
)

// A Variable is a feature measured on a state's units.
type Variable struct {
	Feature
	// Aggregate says how [Variable.Over] combines units.
	Aggregate Aggregate
	// Values holds each unit's value in the feature's own unit, with NaN where it is missing.
	Values []float64
	// Standardized is what is compared: gaps are filled and any logarithm is
	// taken, and the state then has mean 0 and variance 1. It is nil for minorities.
	Standardized []float64
	// Subject is the same for variables that tell the same thing, and Noun names
	// this one in the middle of a sentence. Both are "" where its meaning is not evident.
	Subject, Noun string

	ratio  *ratio
	people []float64
}

// An Aggregate is a way to get a district's value from its units.
type Aggregate string

// The aggregates. Ratio and Sum are exact; the means are estimates.
const (
	Ratio        Aggregate = "ratio"         // The total of a numerator over the total of its denominator.
	Sum          Aggregate = "sum"           // The total of a count.
	WeightedMean Aggregate = "weighted-mean" // The mean of the units, weighted by population.
	Mean         Aggregate = "mean"          // The mean of the units, where population is not known.
)

// A ratio gives a feature as scale × part / total.
type ratio struct {
	parts, totals []float64
	scale         float64
}

// Over returns the value for a set of units, in the feature's own unit. Units
// with no value are left out, and the result is NaN if none is left.
func (v *Variable) Over(units []int) float64 {
	var sum, weight float64
	for _, unit := range units {
		x, w := v.Values[unit], 1.0
		// The conversions forbid fused multiply-adds, so that every machine gets the same bits.
		switch v.Aggregate {
		case Ratio:
			x, w = float64(v.ratio.scale*v.ratio.parts[unit]), v.ratio.totals[unit]
		case WeightedMean:
			x, w = float64(x*v.people[unit]), v.people[unit]
		}
		if !math.IsNaN(x) && !math.IsNaN(w) {
			sum += x
			weight += w
		}
	}
	switch {
	case weight == 0:
		return math.NaN()
	case v.Aggregate == Sum:
		return sum
	}
	return sum / weight
}

// Terms returns each unit's counts above and below the line of a [Ratio], with 0
// for both where either is missing. They are nil for any other aggregate.
func (v *Variable) Terms() (parts, totals []float64) {
	if v.Aggregate != Ratio {
		return nil, nil
	}
	parts, totals = slices.Clone(v.ratio.parts), slices.Clone(v.ratio.totals)
	for unit := range parts {
		if math.IsNaN(parts[unit] + totals[unit]) {
			parts[unit], totals[unit] = 0, 0
		}
	}
	return parts, totals
}
