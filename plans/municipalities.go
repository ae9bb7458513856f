package plans

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/redist/redist/blocks"
	"github.com/redist/redist/district"
)

// A municipality is a place that the blocks outline.
type municipality struct {
	blocks.Place
	fragments []int
	people    float64
	// city is the gazetteer's entry for it, if it has one.
	city *district.City
}

// municipalities returns those that have a name and people, and are not among the units' own towns.
func (l *ledger) municipalities() []*municipality {
	var all []*municipality
	of := map[*blocks.Place]*municipality{}
	for fragment, place := range l.placeOf {
		if place == nil {
			continue
		}
		if of[place] == nil {
			of[place] = &municipality{Place: *place}
			all = append(all, of[place])
		}
		of[place].fragments = append(of[place].fragments, fragment)
		of[place].people += l.Population[fragment]
	}
	if all == nil {
		return nil
	}

	for i, city := range l.whole.Cities {
		var near []*municipality
		for _, fragment := range l.fragmentsOf(append([]int{city.Unit}, l.whole.Neighbors[city.Unit]...)) {
			if m := of[l.placeOf[fragment]]; m != nil && m.city == nil {
				near = append(near, m)
			}
		}
		if m := identify(city, near, l.placeOf[city.Unit]); m != nil {
			m.city, m.Name = &l.whole.Cities[i], city.Name
		}
	}
	return slices.DeleteFunc(all, func(m *municipality) bool {
		isTown := func(town district.Area) bool { return strings.EqualFold(town.Name, m.Name) }
		return m.Name == "" || m.people <= 0 || slices.ContainsFunc(l.whole.Towns, isTown)
	})
}

// identify returns the one of the places around a city's point that is the city, or nil. The Census's name
// may be longer, as "Nashville-Davidson" is. A place with no name must be the one at the point.
func identify(city district.City, near []*municipality, atPoint *blocks.Place) *municipality {
	const mostRatio = 1.5 // The gazetteer's people were counted at another time.
	if i := slices.IndexFunc(near, func(m *municipality) bool { return strings.EqualFold(m.Name, city.Name) }); i >= 0 {
		return near[i]
	}
	unlike := func(m *municipality) float64 { return math.Abs(math.Log(m.people / float64(city.People))) }
	near = slices.DeleteFunc(near, func(m *municipality) bool {
		fits := strings.Contains(m.Name, city.Name) || m.Name == "" && atPoint != nil && m.Code == atPoint.Code
		return !fits || !(unlike(m) <= math.Log(mostRatio))
	})
	if len(near) == 0 {
		return nil
	}
	return slices.MinFunc(near, func(m, n *municipality) int { return cmp.Compare(unlike(m), unlike(n)) })
}
