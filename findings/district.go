package findings

import (
	"math"
	"slices"

	sphere "github.com/paulmach/orb/geo"

	"github.com/redist/redist/plans"
)

// A District is one that appears or disappears, or most of whose people are not together in the other plan.
type District struct {
	// Label is of the first plan if the district is lost or dispersed, and else of the second.
	Label  string         `json:"label"`
	Change DistrictChange `json:"change"`
	// Parts says in which districts of the other plan its people are.
	Parts []Part `json:"parts,omitempty"`

	DemShare *float64 `json:"dem_share,omitempty"`
	// Groups holds the shares of its adults that are large.
	Groups []GroupShare `json:"groups,omitempty"`
	// Places holds the IDs of the largest cities in it, or else of the areas with most of its people.
	Places []string `json:"places,omitempty"`
	// Near is set where a much larger city lies close by, outside it.
	Near *Bearing `json:"near,omitempty"`
}

// A DistrictChange says what becomes of a whole district.
type DistrictChange string

// The changes.
const (
	New       DistrictChange = "new"
	Lost      DistrictChange = "lost"
	Assembled DistrictChange = "assembled"
	Dispersed DistrictChange = "dispersed"
)

// A GroupShare is a group's share of some people.
type GroupShare struct {
	Group string  `json:"group"`
	Share float64 `json:"share"`
}

// A Bearing says in which direction from a city a district's centre of population lies.
type Bearing struct {
	City string `json:"city"`
	// Direction is one of the eight points of the compass, such as "north" or "southeast".
	Direction string `json:"direction"`
}

func (p *pair) districts() (all []ranked) {
	for _, d := range p.before.summary.Districts {
		all = append(all, p.district(p.before, d, Lost, Dispersed)...)
	}
	for _, d := range p.after.summary.Districts {
		all = append(all, p.district(p.after, d, New, Assembled)...)
	}
	return all
}

func (p *pair) district(s side, summary plans.DistrictSummary, unpaired, scattered DistrictChange) []ranked {
	d := &District{Label: summary.Label, Change: scattered, Parts: p.spread(s, summary.Label, people)}
	leftOver := slices.ContainsFunc(p.change.Pairs, func(c plans.PairChange) bool {
		return !c.Matched && s.own(plans.Overlap{From: c.A, To: c.B}) == d.Label
	})
	larger := 2*len(s.Districts) > len(p.before.Districts)+len(p.after.Districts)
	place, size := peopleScattered, 1.0
	switch {
	case leftOver && larger:
		d.Change, place = unpaired, districtsChange
	case len(d.Parts) == 0 || d.Parts[0].Share >= 0.5:
		return nil
	}
	if len(d.Parts) > 0 {
		size -= d.Parts[0].Share
	}

	scores := s.Districts[d.Label]
	d.DemShare = scores.DemShare
	for _, group := range p.result.State.Minorities {
		if share := scores.MinorityShares[group]; share >= largeShare && group != plans.AllMinorities {
			d.Groups = append(d.Groups, GroupShare{group, share})
		}
	}
	d.Places, d.Near = p.locate(summary)
	return []ranked{{Finding{Kind: KindDistrict, District: d}, place, size}}
}

// locate returns the places that best say where a district is.
func (p *pair) locate(d plans.DistrictSummary) (places []string, near *Bearing) {
	const most = 2
	var cities, areas []string
	for _, part := range d.Places {
		switch place := p.placeOf[part.Place]; {
		case place.Name == "":
		case place.IsCity():
			cities = append(cities, place.ID)
		default:
			areas = append(areas, place.ID)
		}
	}
	if cities == nil {
		return areas[:min(most, len(areas))], nil
	}
	return cities[:min(most, len(cities))], p.landmark(d, p.placeOf[cities[0]])
}

// landmark looks for a city near a district that more readers know than the largest one in it.
func (p *pair) landmark(d plans.DistrictSummary, largest plans.Place) *Bearing {
	const timesLarger, farthestMetres = 3, 60_000
	compass := [...]string{"north", "northeast", "east", "southeast", "south", "southwest", "west", "northwest"}
	for _, city := range p.result.State.Places {
		if !city.IsCity() || city.People < timesLarger*largest.People || city.At == nil || d.Centre == nil {
			continue
		}
		if sphere.Distance(*city.At, *d.Centre) <= farthestMetres {
			point := int(math.Round(sphere.Bearing(*city.At, *d.Centre)/45)) + len(compass)
			return &Bearing{city.ID, compass[point%len(compass)]}
		}
	}
	return nil
}
