package index

import (
	"cmp"
	"math"
	"slices"

	"github.com/redist/redist/report/internal/format"
)

// LeastKept returns the redrawn districts up to the limit: all in their
// order if they are few, and otherwise those that kept the least.
func (p *Pair) LeastKept(limit int) (districts []DistrictPair, all bool) {
	redrawn := slices.DeleteFunc(p.Changed(), func(d DistrictPair) bool { return !p.IsRedrawing(d) })
	if len(redrawn) <= limit {
		return redrawn, true
	}
	slices.SortStableFunc(redrawn, func(d, e DistrictPair) int { return cmp.Compare(d.Kept, e.Kept) })
	return redrawn[:limit], false
}

// Shifted returns the features whose values to list for a district pair, those that moved
// most first: the ones that are named or, if the method names none, the top few.
func (p *Pair) Shifted(d DistrictPair, limit int) []format.Feature {
	const few = 4
	r := p.Result
	names := p.Measured(d, r.Lead).Drivers
	if !r.NamesFeatures(r.Lead) {
		names, limit = r.Features, min(limit, few)
	}
	var features []format.Feature
	for _, name := range names {
		if _, ok := d.Shifts[name]; ok {
			features = append(features, r.Feature(name))
		}
	}
	movement := func(f format.Feature) float64 {
		if f.Slight(d.Shifts[f.Name]) {
			return -1
		}
		return math.Abs(d.Shifts[f.Name].Size)
	}
	slices.SortStableFunc(features, func(f, g format.Feature) int { return cmp.Compare(movement(g), movement(f)) })
	return features[:min(len(features), limit)]
}
