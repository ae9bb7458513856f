package findings

import "math"

// A Contest is a district that changes party, or becomes close or stops being so.
type Contest struct {
	Labels
	Change ContestChange `json:"change"`
	// DemShare is of the two-party vote in the chosen election.
	DemShare Values `json:"dem_share"`
	Before   Margin `json:"margin_before"`
	After    Margin `json:"margin_after"`
	// InDoubt is set where the split units leave its winner, under either plan, in doubt.
	InDoubt bool `json:"in_doubt"`
}

// A ContestChange says what happens to a district's contest.
type ContestChange string

// The changes.
const (
	Flips    ContestChange = "flips"
	Tightens ContestChange = "tightens"
	Widens   ContestChange = "widens"
)

// A Margin says how surely the leading party carries a district.
type Margin string

// The margins, by the leader's share of the two-party vote.
const (
	Close Margin = "close" // under 55%
	Clear Margin = "clear" // under 60%
	Safe  Margin = "safe"
)

func marginOf(share float64) Margin {
	switch lead := math.Abs(share - 0.5); {
	case lead < 0.05:
		return Close
	case lead < 0.1:
		return Clear
	}
	return Safe
}

func (p *pair) contests() (all []ranked) {
	// These keep a district that sits on the edge of a margin from making news.
	const leastSwing, leastSwingIfNotClose = 0.02, 0.05
	for _, d := range p.redrawn() {
		before, after := p.before.Districts[d.A].DemShare, p.after.Districts[d.B].DemShare
		if before == nil || after == nil {
			continue
		}
		c := &Contest{
			Labels: Labels{d.A, d.B}, Change: Widens, DemShare: Values{*before, *after},
			Before: marginOf(*before), After: marginOf(*after),
			InDoubt: winnerInDoubt(p.before.Districts[d.A]) || winnerInDoubt(p.after.Districts[d.B]),
		}
		swing, place := math.Abs(c.DemShare.Change()), closenessChange
		switch {
		case p.flips(c.Labels):
			c.Change, place = Flips, partyChange
		case c.Before == c.After || swing < leastSwing:
			continue
		case c.Before == Close || c.After == Close:
		case swing < leastSwingIfNotClose:
			continue
		default:
			place = smallerChange
		}
		if c.Change != Flips && math.Abs(*after-0.5) < math.Abs(*before-0.5) {
			c.Change = Tightens
		}
		all = append(all, ranked{Finding{Kind: KindContest, Contest: c}, place, swing})
	}
	return all
}

// flips reports whether a district changes party.
func (p *pair) flips(d Labels) bool {
	before, after := p.before.Districts[d.From].DemShare, p.after.Districts[d.To].DemShare
	return before != nil && after != nil && (*before-0.5)*(*after-0.5) < 0
}
