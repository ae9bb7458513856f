package findings

import (
	"cmp"
	"math"

	"github.com/redist/redist/plans"
)

// A Flow sets the people who move from one district to another beside those who stay.
type Flow struct {
	Labels
	// Place and City are as in a [Place]. They are set where the flow is that within one divided county or town.
	Place string `json:"place,omitempty"`
	City  string `json:"city,omitempty"`
	// Stayed is of the people of the first district, in that place, who are in its counterpart, StayedIn.
	Moved    Crowd  `json:"moved"`
	Stayed   Crowd  `json:"stayed"`
	StayedIn string `json:"stayed_in,omitempty"`
	// Contrast is nil unless the two differ by five points in some group's share.
	Contrast *Contrast `json:"contrast,omitempty"`
}

// A Crowd is some people.
type Crowd struct {
	People float64 `json:"people"`
	// Groups holds each group's count, and its share of the residents or, if Adults is set, of that many adults.
	Groups map[string]Portion `json:"groups,omitempty"`
	Adults float64            `json:"adults,omitempty"`
	// Dem holds the Democratic votes, and their share of the two parties'.
	Dem *Portion `json:"dem,omitempty"`
}

// whole is what the groups are shares of.
func (c Crowd) whole() float64 { return cmp.Or(c.Adults, c.People) }

// A Portion is a count, and its share of a whole.
type Portion struct {
	Count float64 `json:"count"`
	Share float64 `json:"share"`
}

// A Contrast names the group whose share differs most between those moved and those who stay.
type Contrast struct {
	Group string `json:"group"`
	// GroupMoved is the share of the group's people in the first district, and in the place,
	// who are in the flow. OthersMoved is that of everyone else.
	GroupMoved  float64 `json:"group_moved"`
	OthersMoved float64 `json:"others_moved"`
}

// largeFlow is the part of a district's people from which a flow is told.
const largeFlow = 0.05

func (p *pair) flows() []ranked {
	if p.result.State.Population == nil {
		return nil
	}
	all := p.flowsIn(plans.Place{}, p.change.Overlaps)
	for _, change := range p.change.Places {
		// Where a place moves whole, nobody stays to be compared with.
		if place := p.placeOf[change.Place]; place.Name != "" && len(change.Overlaps) > 1 {
			all = append(all, p.flowsIn(place, change.Overlaps)...)
		}
	}
	return all
}

// flowsIn returns the large flows among the overlaps of a place, or of the state if that is zero.
func (p *pair) flowsIn(place plans.Place, overlaps []plans.Overlap) (all []ranked) {
	for _, move := range p.moved(overlaps) {
		if move.People < largeFlow*p.ideal {
			continue
		}
		f := &Flow{Labels: Labels{move.From, move.To}, Place: place.ID, Moved: crowdOf(move.Tally)}
		if place.ID != "" {
			f.City = p.mainCity(place)
		}
		var origin []Crowd
		for _, o := range overlaps {
			if o.From != move.From {
				continue
			}
			origin = append(origin, crowdOf(o.Tally))
			if o.To == p.before.partner[o.From] {
				f.Stayed, f.StayedIn = crowdOf(o.Tally), o.To
			}
		}
		f.Contrast = p.contrast(f, origin)
		all = append(all, p.rankFlow(f))
	}
	return all
}

// rankFlow lets a flow count for more, the more sharply the line sorts one place's people.
func (p *pair) rankFlow(f *Flow) ranked {
	// starkGap is the gap in a group's share at which a flow counts as much again as its size.
	const starkGap = 0.1
	size := f.Moved.People / p.ideal
	found := Finding{Kind: KindFlow, Flow: f}
	if f.Contrast == nil || f.Place == "" {
		return ranked{found, smallerChange, size}
	}
	gap := math.Abs(f.Moved.Groups[f.Contrast.Group].Share - f.Stayed.Groups[f.Contrast.Group].Share)
	size = min(f.Moved.People, f.Stayed.People) / p.ideal * (1 + gap/starkGap)
	return ranked{found, pick(size >= majorPart, placesChange, smallerChange), size}
}

func crowdOf(t plans.Tally) Crowd {
	c := Crowd{People: t.People}
	counts := t.Residents
	if len(counts) < len(t.VotingAge) {
		counts, c.Adults = t.VotingAge, t.Adults
	}
	if c.whole() > 0 && counts != nil {
		c.Groups = make(map[string]Portion, len(counts))
		for group, count := range counts {
			c.Groups[group] = Portion{count, count / c.whole()}
		}
	}
	if votes := t.Dem + t.Rep; votes > 0 {
		c.Dem = &Portion{t.Dem, t.Dem / votes}
	}
	return c
}

// contrast compares a flow with all the parts of the district that it leaves.
func (p *pair) contrast(f *Flow, origin []Crowd) *Contrast {
	if f.Moved.Groups == nil || f.Stayed.Groups == nil {
		return nil
	}
	var group string
	widest := notableShift
	for _, name := range p.result.State.Minorities {
		gap := math.Abs(f.Moved.Groups[name].Share - f.Stayed.Groups[name].Share)
		if gap >= widest && (name != plans.AllMinorities || len(f.Moved.Groups) == 1) {
			group, widest = name, gap
		}
	}
	if group == "" {
		return nil
	}
	var members, others float64
	for _, crowd := range origin {
		members += crowd.Groups[group].Count
		others += crowd.whole() - crowd.Groups[group].Count
	}
	moved := f.Moved.Groups[group].Count
	return &Contrast{group, moved / members, (f.Moved.whole() - moved) / others}
}
