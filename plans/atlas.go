package plans

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/redist/redist/district"
	"github.com/redist/redist/places"
)

// An atlas holds a study's places, in the order of [StateSummary.Places].
type atlas struct {
	state  *district.State
	places []located
	// counties gives each unit's county, and regions its county or else its town, by ID. Either may be nil.
	counties, regions []string
}

// A located place has its units. A city has the one that holds its point.
type located struct {
	Place
	units []int
}

func (s *Study) atlas() *atlas {
	state := s.State
	a := &atlas{state: state}
	a.counties = a.addAreas(County, state.CountyAreas)
	a.regions = a.counties
	if towns := a.addAreas(Town, state.Towns); towns != nil && len(state.CountyAreas) < 2 {
		a.regions = towns
	}
	namesakes := map[string]int{}
	worthNaming := s.citiesWorthNaming()
	for i, city := range state.Cities {
		id := string(City) + ":" + city.Name
		namesakes[city.Name]++
		if n := namesakes[city.Name]; n > 1 {
			id += "@" + strconv.Itoa(n)
		}
		if worthNaming[i] {
			units := []int{city.Unit}
			a.places = append(a.places, located{units: units, Place: Place{ID: id, Name: city.Name, Kind: City,
				People: float64(city.People), At: new([2]float64(city.At)), County: a.countyOf(units)}})
		}
	}
	return a
}

// addAreas returns the ID of each unit's area, or nil if there are none.
func (a *atlas) addAreas(kind PlaceKind, areas []district.Area) []string {
	if areas == nil {
		return nil
	}
	ids := make([]string, len(a.state.IDs))
	first := len(a.places)
	for _, area := range areas {
		place := Place{ID: string(kind) + ":" + area.Key, Name: area.Name, Kind: kind, County: a.countyOf(area.Units),
			People: sumOver(a.state.Population, area.Units), At: centreOf(a.state, area.Units)}
		a.places = append(a.places, located{place, area.Units})
		for _, unit := range area.Units {
			ids[unit] = place.ID
		}
	}
	slices.SortStableFunc(a.places[first:], func(p, q located) int {
		return cmp.Or(cmp.Compare(q.People, p.People), len(q.units)-len(p.units))
	})
	return ids
}

// countyOf returns the ID of the county with most of the units' people, or "".
func (a *atlas) countyOf(units []int) string {
	if a.counties == nil {
		return ""
	}
	weight, sizes := weights(a.state, units), map[string]float64{}
	for _, unit := range units {
		sizes[a.counties[unit]] += weight(unit)
	}
	return slices.MaxFunc(slices.Sorted(maps.Keys(sizes)), func(p, q string) int {
		return cmp.Compare(sizes[p], sizes[q])
	})
}

// citiesWorthNaming marks the state's larger cities, and the largest few of each district.
func (s *Study) citiesWorthNaming() []bool {
	const leastPeople, most, ofEachDistrict = 5000, 300, 3
	cities := s.State.Cities
	worth := make([]bool, len(cities))
	for i, city := range cities {
		worth[i] = i < most && city.People >= leastPeople
	}
	for _, plan := range s.Plans {
		seen := map[int]int{}
		for i, city := range cities {
			if d := plan.Assignment[city.Unit]; d != Unassigned && seen[d] < ofEachDistrict {
				seen[d]++
				worth[i] = true
			}
		}
	}
	return worth
}

// weights weighs units by their people, or all alike where they are not known to have any.
func weights(state *district.State, units []int) func(unit int) float64 {
	if sumOver(state.Population, units) > 0 {
		return func(unit int) float64 { return state.Population[unit] }
	}
	return func(int) float64 { return 1 }
}

// centreOf returns the units' centre of population to about ten metres, or nil if they have no place on the ground.
func centreOf(state *district.State, units []int) *[2]float64 {
	if state.Centres == nil {
		return nil
	}
	// Longitudes are taken from the first unit's, so that the antimeridian is no edge.
	weight, origin := weights(state, units), state.Centres[units[0]].Lon()
	var east, north, sum float64
	for _, unit := range units {
		centre, w := state.Centres[unit], weight(unit)
		east += w * math.Remainder(centre.Lon()-origin, 360)
		north += w * centre.Lat()
		sum += w
	}
	round := func(degrees float64) float64 { return math.Round(degrees*1e4) / 1e4 }
	return &[2]float64{round(math.Remainder(origin+east/sum, 360)), round(north / sum)}
}

// describe adds the places to a state's summary.
func (a *atlas) describe(summary *StateSummary) {
	for _, place := range a.places {
		summary.Places = append(summary.Places, place.Place)
	}
	if a.state.Name != "" && a.places != nil {
		summary.PlaceCredit = places.Credit
	}
}

// parts returns the places of each district of a plan.
func (a *atlas) parts(plan *Plan) [][]PlacePart {
	parts := make([][]PlacePart, len(plan.Labels))
	for _, place := range a.places {
		for d, units := range byDistrict(place.units, plan) {
			part := PlacePart{place.ID, sumOver(a.state.Population, units), len(units)}
			if place.Kind == City {
				part = PlacePart{Place: place.ID, People: place.People}
			}
			if d != Unassigned {
				parts[d] = append(parts[d], part)
			}
		}
	}
	for _, list := range parts {
		slices.SortStableFunc(list, func(p, q PlacePart) int {
			return cmp.Or(cmp.Compare(q.People, p.People), q.Units-p.Units)
		})
	}
	return parts
}

// divides reports whether the units lie in more than one district.
func (p *Plan) divides(units []int) bool {
	first := Unassigned
	for _, unit := range units {
		switch d := p.Assignment[unit]; {
		case first == Unassigned:
			first = d
		case d != first && d != Unassigned:
			return true
		}
	}
	return false
}
