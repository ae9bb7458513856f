package planfile

import (
	"cmp"
	"math"
	"slices"
)

// A Measure is what the parts of a split unit are measured by.
type Measure string

// The measures.
const (
	ByArea   Measure = "area"
	ByPeople Measure = "people"
	ByBlocks Measure = "blocks"
)

// A Split is a unit that a plan's file divides between districts.
type Split struct {
	Unit  int
	By    Measure
	Parts []Part
}

// A Part is one district's share of a split unit.
type Part struct {
	District string
	Share    float64
}

// addSplit records a unit that has been placed. It takes parts whose shares
// are amounts in the measure, and scales them to add up to 1.
func (p *placer) addSplit(unit int, by Measure, parts []Part) {
	total := 0.0
	for _, part := range parts {
		total += part.Share
	}
	for i := range parts {
		parts[i].Share /= total
	}
	// The district that won the unit goes first even in a tie.
	rank := func(part Part) float64 {
		if part.District == p.Labels[unit] {
			return math.Inf(1)
		}
		return part.Share
	}
	slices.SortStableFunc(parts, func(a, b Part) int { return cmp.Compare(rank(b), rank(a)) })
	p.Splits = append(p.Splits, Split{unit, by, parts})
}

// warnOfSplits says in what condition the split units are.
func (p *placer) warnOfSplits(format string, args ...any) {
	units := make([]int, len(p.Splits))
	for i, split := range p.Splits {
		units[i] = split.Unit
	}
	p.warnOf("split-units", units, format, args...)
}
