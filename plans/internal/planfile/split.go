package planfile

import (
	"cmp"
	"math"
	"slices"

	"github.com/redist/redist/remedy"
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

// newSplit describes a unit that has been placed. It takes parts whose shares
// are amounts in the measure, and scales them to add up to 1.
func (p *placer) newSplit(unit int, by Measure, parts []Part) Split {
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
	return Split{unit, by, parts}
}

// warnOfSplits says by what the split units were placed, and how to count them exactly if they are not.
func (p *placer) warnOfSplits(most string) {
	units := make([]int, len(p.Splits))
	for i, split := range p.Splits {
		units[i] = split.Unit
	}
	if p.Blocks != nil {
		p.warnOf("split-units", units, "split between districts, and placed in the one with the most %s", most)
		return
	}
	p.warnOf("split-units", units, "split between districts, and counted whole in the one with the most %s "+
		"(for exact totals, give %s the state's PL 94-171 zip from the Census)", most, remedy.Blocks)
}
