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

// An atlas holds a study's places, in the order of [StateSummary.Places], and the ledger that they are made of.
type atlas struct {
	*ledger
	places []located
	// counties gives each fragment's county, and regions its county or else its town, by ID. Either may be nil.
	counties, regions []string
}

// A located place has its fragments. A city has that of the unit that holds its point.
type located struct {
	Place
	fragments []int
}

func (s *Study) atlas() *atlas {
	state := s.State
	a := &atlas{ledger: s.ledger()}
	a.counties = a.addAreas(County, a.countyAreas())
	a.regions = a.counties
	first := len(a.places)
	if towns := a.addAreas(Town, a.onFragments(state.Towns)); towns != nil && len(state.CountyAreas) < 2 {
		a.regions = towns
	}
	outlined := a.addMunicipalities()
	sortByPeople(a.places[first:])

	namesakes := map[string]int{}
	worthNaming := s.citiesWorthNaming()
	for i, city := range state.Cities {
		id := string(City) + ":" + city.Name
		namesakes[city.Name]++
		if n := namesakes[city.Name]; n > 1 {
			id += "@" + strconv.Itoa(n)
		}
		if worthNaming[i] && !outlined[city] {
			units := []int{city.Unit}
			a.places = append(a.places, located{fragments: units, Place: Place{ID: id, Name: city.Name, Kind: City,
				People: float64(city.People), At: new([2]float64(city.At)), County: a.countyOf(units)}})
		}
	}
	return a
}

// onFragments returns areas of units as areas of fragments.
func (l *ledger) onFragments(areas []district.Area) []district.Area {
	areas = slices.Clone(areas)
	for i := range areas {
		areas[i].Units = l.fragmentsOf(areas[i].Units)
	}
	return areas
}

// countyAreas returns the units' counties, or else those of the blocks.
func (l *ledger) countyAreas() []district.Area {
	if l.whole.Counties != nil || l.Counties == nil {
		return l.onFragments(l.whole.CountyAreas)
	}
	var areas []district.Area
	members := membersOf(l.Counties)
	for _, code := range slices.Sorted(maps.Keys(members)) {
		area := district.Area{Key: code[2:], Units: members[code]}
		if state := places.Lookup(code[:2]); state != nil {
			county, _ := state.County(code)
			area.Name = county.Name
		}
		areas = append(areas, area)
	}
	return areas
}

// membersOf groups indices by their keys, and leaves out those with none.
func membersOf(keys []string) map[string][]int {
	members := map[string][]int{}
	for i, key := range keys {
		if key != "" {
			members[key] = append(members[key], i)
		}
	}
	return members
}

// addAreas returns the ID of each fragment's area, or nil if there are none.
func (a *atlas) addAreas(kind PlaceKind, areas []district.Area) []string {
	if areas == nil {
		return nil
	}
	ids := make([]string, len(a.IDs))
	first := len(a.places)
	for _, area := range areas {
		place := a.newArea(kind, area)
		a.places = append(a.places, located{place, area.Units})
		for _, fragment := range area.Units {
			ids[fragment] = place.ID
		}
	}
	sortByPeople(a.places[first:])
	return ids
}

func (a *atlas) newArea(kind PlaceKind, area district.Area) Place {
	return Place{
		ID: string(kind) + ":" + area.Key, Name: area.Name, Kind: kind, County: a.countyOf(area.Units),
		People: sumOver(a.Population, area.Units), At: centreOf(a.State, area.Units),
	}
}

func sortByPeople(areas []located) {
	slices.SortStableFunc(areas, func(p, q located) int {
		return cmp.Or(cmp.Compare(q.People, p.People), len(q.fragments)-len(p.fragments))
	})
}

// addMunicipalities returns the gazetteer's cities that they stand for.
func (a *atlas) addMunicipalities() map[district.City]bool {
	outlined := map[district.City]bool{}
	for _, m := range a.municipalities() {
		place := a.newArea(Town, district.Area{Key: m.Name + "#" + m.Code, Name: m.Name, Units: m.fragments})
		place.Municipality = true
		if m.city != nil {
			place.At, outlined[*m.city] = new([2]float64(m.city.At)), true
		}
		a.places = append(a.places, located{place, m.fragments})
	}
	return outlined
}

// countyOf returns the ID of the county with most of the units' people, or "".
func (a *atlas) countyOf(units []int) string {
	if a.counties == nil {
		return ""
	}
	weight, sizes := weights(a.State, units), map[string]float64{}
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
	if a.Name != "" && a.places != nil {
		summary.PlaceCredit = places.Credit
	}
}

// parts returns the places of each district of a plan.
func (a *atlas) parts(plan *layout) [][]PlacePart {
	parts := make([][]PlacePart, len(plan.Labels))
	for _, place := range a.places {
		for d, fragments := range byDistrict(place.fragments, a.within(plan, place.fragments)) {
			part := PlacePart{place.ID, sumOver(a.Population, fragments), a.units(fragments)}
			if place.Kind == City {
				part = PlacePart{Place: place.ID, People: place.People}
			}
			if d != Unassigned && !a.negligible(fragments) {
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
