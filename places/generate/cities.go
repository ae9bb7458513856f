package main

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"github.com/paulmach/orb/planar"

	"github.com/redist/redist/places"
)

const leastPeople = 1000

// trimmings are the parts of a name that nobody says.
var trimmings = regexp.MustCompile(`^(City|Village|Town) of the |^(City|Village|Town) of | \(.*\)$|, D\.C\.$`)

// seat reports whether the place is the seat of a government, and so surely a place of its own.
func (e entry) seat() bool {
	return strings.HasPrefix(e.class, "PPLA") || e.class == "PPLC"
}

// chooseCities returns one state's entries, largest first, less the neighbourhoods and doubles.
func chooseCities(entries []entry, wholeCities []orb.MultiPolygon) []places.City {
	entries = slices.DeleteFunc(slices.Clone(entries), func(e entry) bool {
		return e.People < leastPeople || e.class != "PPL" && !e.seat() || strings.Contains(e.Name, "(historical)")
	})
	for i := range entries {
		entries[i].Name = trimmings.ReplaceAllString(entries[i].Name, "")
	}
	slices.SortFunc(entries, func(a, b entry) int { return cmp.Or(b.People-a.People, a.id-b.id) })

	// In a county that is all one city, every place but the largest is a neighbourhood.
	for _, shape := range wholeCities {
		inside := func(e entry) bool { return planar.MultiPolygonContains(shape, e.At) }
		if first := slices.IndexFunc(entries, inside); first >= 0 {
			city := entries[first]
			entries = slices.DeleteFunc(entries, func(e entry) bool { return e != city && !e.seat() && inside(e) })
		}
	}

	var cities []places.City
	for _, e := range entries {
		if !slices.ContainsFunc(entries, e.doubles) {
			cities = append(cities, e.City)
		}
	}
	return cities
}

// doubles reports whether the entry is the other over again. GeoNames gives many a district
// the population of its whole city, as it does East Chattanooga. The rule also costs a few
// real towns that have a namesake of their own size next door.
func (e entry) doubles(other entry) bool {
	const region, nearby, sameSpot = 50_000, 10_000, 500 // Metres.
	// Above this population, two neighbours do not have the same by chance.
	const telling = 20_000
	differentTownships := e.township != other.township && e.township != "" && other.township != ""
	if e == other || e.seat() && !other.seat() || differentTownships {
		return false
	}
	metres := geo.Distance(e.At, other.At)
	switch {
	case e.Name == other.Name && metres < nearby,
		e.People == other.People && (metres < nearby || metres < region && e.People > telling):
		return e.seat() != other.seat() || e.id > other.id
	case e.seat(), metres > nearby:
		return false
	case other.seat() && strings.HasPrefix(e.Name, other.Name+"-"): // As Lexington-Fayette is Lexington.
		return true
	}
	size := float64(e.People) / float64(other.People)
	namesake := strings.Contains(spaced(e.Name), spaced(other.Name))
	return namesake && (size > 0.85 && size < 1.1 || metres < sameSpot && size < 1)
}

func spaced(name string) string {
	return " " + strings.ReplaceAll(name, "-", " ") + " "
}
