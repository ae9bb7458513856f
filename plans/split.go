package plans

import (
	"slices"

	"github.com/redist/redist/plans/internal/planfile"
)

// A Split is a unit that a plan's file divides between districts. The plan counts it whole in one of them.
type Split struct {
	Unit int
	By   SplitMeasure
	// Parts begins with the district that has the unit, and goes on by falling share. The shares add up to 1.
	Parts []SplitPart
}

// A SplitPart is one district's share of a split unit.
type SplitPart struct {
	// District is a label, which the plan lacks if the district won no unit.
	District string
	// Share is 0 for a part that is measured by people and has none.
	Share float64
}

// A SplitMeasure says of what the parts of a [Split] are shares.
type SplitMeasure string

// The measures.
const (
	// SplitByArea is for outlines. Area under no district is left out.
	SplitByArea = SplitMeasure(planfile.ByArea)
	// SplitByPeople is for lists of Census blocks whose population is known.
	SplitByPeople = SplitMeasure(planfile.ByPeople)
	// SplitByBlocks counts blocks, where their population is not known or the unit has none.
	SplitByBlocks = SplitMeasure(planfile.ByBlocks)
)

func newSplit(found planfile.Split) Split {
	split := Split{Unit: found.Unit, By: SplitMeasure(found.By)}
	for _, part := range found.Parts {
		split.Parts = append(split.Parts, SplitPart(part))
	}
	return split
}

// splitUnits returns the sorted units that some plan splits.
func (s *Study) splitUnits() []int {
	var units []int
	for _, plan := range s.Plans {
		for _, split := range plan.Splits {
			units = append(units, split.Unit)
		}
	}
	slices.Sort(units)
	return slices.Compact(units)
}
