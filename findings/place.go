package findings

import (
	"math"
	"slices"

	"github.com/redist/redist/plans"
)

// A Place is a county, town or city whose districts change.
type Place struct {
	// Place is an ID among [plans.StateSummary.Places].
	Place string `json:"place"`
	// City is the ID of a city so large a part of the county that readers know the county by it.
	City   string      `json:"city,omitempty"`
	Change PlaceChange `json:"change"`
	// Before and After say in which districts its people are. A city's one part is where its point lies.
	Before    []Part `json:"before"`
	After     []Part `json:"after"`
	Districts Counts `json:"districts"`
	// Moved counts its people who change district.
	Moved float64 `json:"moved,omitempty"`
	// Nearly is set where the plan that has it in one district does cut a corner off it, inside a split unit.
	Nearly bool `json:"nearly"`
	// Oversized is set where it has too many people for one district.
	Oversized bool `json:"oversized"`
}

// A PlaceChange says what happens to a place. A city, which is only a point, can only move.
type PlaceChange string

// The changes.
const (
	Divided     PlaceChange = "divided"
	MadeWhole   PlaceChange = "made_whole"
	MoreDivided PlaceChange = "more_divided"
	LessDivided PlaceChange = "less_divided"
	// Redivided is in as many districts as before, but with other lines.
	Redivided PlaceChange = "redivided"
	Moves     PlaceChange = "moves"
)

// The parts of a district's people from which a change to a place is notable, and is major.
const notablePart, majorPart = 0.02, 0.1

func (p *pair) places() (all []ranked) {
	for _, change := range p.change.Places {
		switch place := p.placeOf[change.Place]; {
		case place.Name == "":
		case place.Kind == plans.City:
			all = append(all, p.city(place, change.Overlaps[0])...)
		default:
			all = append(all, p.area(place, change.Overlaps)...)
		}
	}
	return all
}

func (p *pair) city(city plans.Place, o plans.Overlap) []ranked {
	moves := p.moves
	i := slices.IndexFunc(p.change.Places, func(c plans.PlaceChange) bool { return c.Place == city.County })
	if i >= 0 {
		county := p.change.Places[i]
		if len(county.Overlaps) == 1 && p.mainCity(p.placeOf[county.Place]) == city.ID {
			return nil // Its county's finding names it.
		}
		moves = p.moved(county.Overlaps)
	}
	// The point may lie in a split unit, so it counts only if its county has a real move between the two districts.
	genuine := slices.ContainsFunc(moves, func(m plans.Overlap) bool { return m.From == o.From && m.To == o.To })
	size := city.People / p.ideal
	if size < notablePart || !genuine {
		return nil
	}
	found := &Place{
		Place: city.ID, Change: Moves, Districts: Counts{1, 1},
		Before: []Part{{District: o.From, Share: 1}}, After: []Part{{District: o.To, Share: 1}},
	}
	return []ranked{{Finding{Kind: KindPlace, Place: found}, smallerChange, size / 2}}
}

func (p *pair) area(area plans.Place, overlaps []plans.Overlap) []ranked {
	var moved float64
	for _, move := range p.moved(overlaps) {
		moved += p.size(move.Tally)
	}
	f := &Place{
		Place: area.ID, City: p.mainCity(area), Oversized: area.People > p.largestIdeal(),
		Before: partsOf(overlaps, from, p.size), After: partsOf(overlaps, to, p.size),
	}
	f.Districts = Counts{len(f.Before), len(f.After)}
	if moved == 0 || f.Districts.Change() == 0 && moved < notablePart*p.ideal {
		return nil
	}
	f.Change = changeOfParts(f.Districts)
	f.Nearly = f.Districts.Before == 1 && slices.Contains(p.before.PartlyDivided, area.ID) ||
		f.Districts.After == 1 && slices.Contains(p.after.PartlyDivided, area.ID)

	// Dividing a place matters more than moving it: it counts again, by the people cut off from the largest part.
	cutOff := func(parts []Part) float64 { return parts[0].People * (1/parts[0].Share - 1) }
	size, cut := moved/p.ideal, math.Abs(cutOff(f.After)-cutOff(f.Before))/p.ideal
	if f.Nearly && f.Change != Moves && cut < notablePart {
		return nil // One corner is cut off in place of another.
	}
	switch f.Change {
	case Moves, Redivided:
		size /= 2
	case MoreDivided, LessDivided:
		size = (size + cut) / 2
	default:
		size += cut
	}
	if p.result.State.Population != nil {
		f.Moved = moved
	} else {
		dropCounts(f.Before)
		dropCounts(f.After)
	}
	return []ranked{{Finding{Kind: KindPlace, Place: f}, pick(size >= majorPart, placesChange, smallerChange), size}}
}

// dropCounts is for parts that were measured in units, for want of people.
func dropCounts(parts []Part) {
	for i := range parts {
		parts[i].People = 0
	}
}

func changeOfParts(districts Counts) PlaceChange {
	switch {
	case districts == Counts{1, 1}:
		return Moves
	case districts.Before == 1:
		return Divided
	case districts.After == 1:
		return MadeWhole
	case districts.Change() == 0:
		return Redivided
	}
	return pick(districts.Change() > 0, MoreDivided, LessDivided)
}

// mainCity returns the ID of an area's largest city, if that has a quarter of its people.
func (p *pair) mainCity(area plans.Place) string {
	for _, city := range p.result.State.Places {
		if city.IsCity() && city.County == area.ID {
			return pick(4*city.People >= area.People && area.People > 0, city.ID, "")
		}
	}
	return ""
}
