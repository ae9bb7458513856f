package findings

import (
	"math"
	"slices"

	"github.com/redist/redist/plans"
)

// A Group is a racial or ethnic group that gains or loses the majority, or a large share, of a district's adults.
type Group struct {
	Labels
	// Group is one of [plans.StateSummary.Minorities].
	Group  string      `json:"group"`
	Change GroupChange `json:"change"`
	// Adults is the group's share of the voting-age population, and Citizens that of the
	// citizens among them. The share is 0 on the side that a new or a lost district lacks.
	Adults   Values  `json:"adults"`
	Citizens *Values `json:"citizens,omitempty"`
	// OfCitizens is set where it is the majority of citizens, and not that of adults, that is gained or lost.
	OfCitizens bool `json:"of_citizens"`
	// Narrow is set where that share, under either plan, could be on the other side of half.
	Narrow bool `json:"narrow"`

	// Majorities counts the group's majority districts in the whole state, and Highest is its share
	// where that is highest, in HighestIn. They are of citizens if the change is.
	Majorities Counts `json:"majorities"`
	Highest    Values `json:"highest"`
	HighestIn  Labels `json:"highest_in"`
	// CountInDoubt is set where any district's majority is narrow, and Majorities is therefore no fact.
	CountInDoubt bool `json:"count_in_doubt"`

	// Scattered is set where a third or more of the group's adults of the district are
	// in other districts in the plan where it has the smaller share. It says where they are.
	Scattered []Part `json:"scattered,omitempty"`
}

// A GroupChange says what happens to a group's share of a district.
type GroupChange string

// The changes. A share is large from 30%, and notable when it moves by five points.
const (
	GainsMajority GroupChange = "gains_majority"
	LosesMajority GroupChange = "loses_majority"
	GainsShare    GroupChange = "gains_share"
	LosesShare    GroupChange = "loses_share"
)

const (
	largeShare, notableShift = 0.3, 0.05
	narrowMajority           = 0.01
)

func sharesOf(d plans.DistrictScores, ofCitizens bool) map[string]float64 {
	return pick(ofCitizens, d.CitizenShares, d.MinorityShares)
}

func (p *pair) groups() (all []ranked) {
	for _, labels := range p.changedOrUnpaired() {
		var found []ranked
		var together *Group
		for _, name := range p.result.State.Minorities {
			switch g := p.group(labels, name); {
			case g == nil:
			case name == plans.AllMinorities:
				together = g
			default:
				found = append(found, p.rankGroup(g))
			}
		}
		// What happens to one group mostly shows again in the sum of all.
		if together != nil && found == nil {
			found = append(found, p.rankGroup(together))
		}
		all = append(all, found...)
	}
	return all
}

// changedOrUnpaired lists the redrawn districts, and those that have no counterpart.
func (p *pair) changedOrUnpaired() (all []Labels) {
	for _, d := range p.redrawn() {
		all = append(all, Labels{d.A, d.B})
	}
	for _, d := range p.before.unpaired() {
		all = append(all, Labels{From: d.Label})
	}
	for _, d := range p.after.unpaired() {
		all = append(all, Labels{To: d.Label})
	}
	return all
}

func (s side) unpaired() []plans.DistrictSummary {
	return slices.DeleteFunc(slices.Clone(s.summary.Districts), func(d plans.DistrictSummary) bool {
		return s.partner[d.Label] != ""
	})
}

// shares returns a group's share in both districts, or nil if one that exists has none.
func (p *pair) shares(labels Labels, group string, ofCitizens bool) *Values {
	before, inA := sharesOf(p.before.Districts[labels.From], ofCitizens)[group]
	after, inB := sharesOf(p.after.Districts[labels.To], ofCitizens)[group]
	if !inA && labels.From != "" || !inB && labels.To != "" {
		return nil
	}
	return &Values{before, after}
}

func crossesHalf(v Values) bool { return (v.Before > 0.5) != (v.After > 0.5) }

// group returns nil where nothing notable happens to the group in the district.
func (p *pair) group(labels Labels, name string) *Group {
	adults := p.shares(labels, name, false)
	if adults == nil {
		return nil
	}
	g := &Group{Labels: labels, Group: name, Adults: *adults, Citizens: p.shares(labels, name, true)}
	share := g.Adults
	if !crossesHalf(share) && g.Citizens != nil && crossesHalf(*g.Citizens) {
		share, g.OfCitizens = *g.Citizens, true
	}
	gains, paired := share.Change() > 0, labels.From != "" && labels.To != ""
	switch {
	case crossesHalf(share):
		g.Change = pick(gains, GainsMajority, LosesMajority)
		g.Narrow = p.majorityInDoubt(p.before.Districts[labels.From], name, g.OfCitizens) ||
			p.majorityInDoubt(p.after.Districts[labels.To], name, g.OfCitizens)
	case paired && max(share.Before, share.After) >= largeShare && math.Abs(share.Change()) >= notableShift:
		g.Change = pick(gains, GainsShare, LosesShare)
	default:
		return nil
	}
	p.countMajorities(g)

	const leastScattered = 1.0 / 3
	count := func(t plans.Tally) float64 { return t.VotingAge[name] }
	parts := p.spread(pick(gains, p.after, p.before), pick(gains, labels.To, labels.From), count)
	if len(parts) > 0 && 1-parts[0].Share >= leastScattered {
		g.Scattered = parts
	}
	return g
}

// countMajorities adds how the group stands in the whole state.
func (p *pair) countMajorities(g *Group) {
	count := func(s side) (majorities int, highest float64, label string) {
		for _, d := range s.summary.Districts {
			share := sharesOf(s.Districts[d.Label], g.OfCitizens)[g.Group]
			if share > 0.5 {
				majorities++
			}
			if share > highest {
				highest, label = share, d.Label
			}
			g.CountInDoubt = g.CountInDoubt || p.majorityInDoubt(s.Districts[d.Label], g.Group, g.OfCitizens)
		}
		return majorities, highest, label
	}
	g.Majorities.Before, g.Highest.Before, g.HighestIn.From = count(p.before)
	g.Majorities.After, g.Highest.After, g.HighestIn.To = count(p.after)
}

// rankGroup puts first the changes that bear most on whom the group can
// elect: those in a district that changes party, and those near a majority.
func (p *pair) rankGroup(g *Group) ranked {
	weight := func(share float64) float64 { return min(share, 0.6) * min(share, 0.6) }
	size := math.Abs(weight(g.Adults.After) - weight(g.Adults.Before))
	if p.flips(g.Labels) {
		size++
	}
	majority := g.Change == GainsMajority || g.Change == LosesMajority
	counted := majority && (g.Change == GainsMajority) == (g.Majorities.Change() > 0) && g.Majorities.Change() != 0
	place := largeShareChange
	switch {
	case g.Group == plans.AllMinorities && !counted, min(g.Adults.Before, g.Adults.After) > 0.55:
		place = smallerChange
	case majority && math.Abs(g.Adults.Change()) < narrowMajority:
		place = smallerChange
	case counted && g.Group != plans.AllMinorities && !g.OfCitizens:
		place = majoritiesChange
	}
	return ranked{Finding{Kind: KindGroup, Group: g}, place, size}
}

func pick[T any](first bool, a, b T) T {
	if first {
		return a
	}
	return b
}
