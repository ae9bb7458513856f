package findings

import (
	"math"
	"slices"

	"github.com/redist/redist/plans"
)

// Where a plan splits units whose people are not known block by block, a district's figures have a
// range. A change of party or of majority that lies within it is marked, and is never told as a fact.

// winnerInDoubt reports whether a district's range of the vote holds a half.
func winnerInDoubt(d plans.DistrictScores) bool {
	return d.DemShare != nil && inDoubtAt(d, *d.DemShare)
}

// inDoubtAt reports whether it would, if the district's share of the vote were another.
func inDoubtAt(d plans.DistrictScores, share float64) bool {
	if d.DemShare == nil || d.Ranges == nil || d.Ranges.DemShare == nil {
		return false
	}
	return d.Ranges.DemShare.Contains(0.5 + (*d.DemShare - share))
}

// winnersInDoubt lists the changed districts that either plan leaves in doubt.
func (p *pair) winnersInDoubt() []Labels {
	return slices.DeleteFunc(p.changedOrUnpaired(), func(d Labels) bool {
		return !winnerInDoubt(p.before.Districts[d.From]) && !winnerInDoubt(p.after.Districts[d.To])
	})
}

// majorityInDoubt reports whether a group's share of a district could be on the other side of half.
func (p *pair) majorityInDoubt(d plans.DistrictScores, group string, ofCitizens bool) bool {
	share, known := sharesOf(d, ofCitizens)[group]
	// A table of whole units may stand for a plan that splits them, and citizens are counted by a survey.
	exact := p.result.State.Counting.Race == plans.CensusBlocks && !ofCitizens
	if known && !exact && math.Abs(share-0.5) < narrowMajority {
		return true
	}
	if d.Ranges == nil {
		return false
	}
	within, ok := pick(ofCitizens, d.Ranges.CitizenShares, d.Ranges.MinorityShares)[group]
	return ok && within.Contains(0.5)
}
