package places

import (
	"fmt"
	"slices"
	"testing"

	"github.com/paulmach/orb"
)

func TestCountyNames(t *testing.T) {
	for code, want := range map[string]string{
		"47037": "Davidson County", "22071": "Orleans Parish", "35013": "Doña Ana County",
		"24005": "Baltimore County", "24510": "Baltimore", "32510": "Carson City",
		"51059": "Fairfax County", "51600": "Fairfax", "51036": "Charles City County", "48507": "Zavala County",
		"02020": "Anchorage", "02170": "Matanuska-Susitna Borough", "02050": "Bethel Census Area",
		"02261": "Valdez-Cordova Census Area", "02063": "Chugach Census Area",
		"09001": "Fairfield County", "09110": "Capitol Planning Region",
		"46102": "Oglala Lakota County", "46113": "Oglala Lakota County",
		"11001": "District of Columbia", "72113": "Ponce",
		"47038": "", "12025": "",
	} {
		if county, ok := Lookup(code[:2]).County(code); county.Name != want || ok != (want != "") {
			t.Errorf("county %s is %q, want %q", code, county.Name, want)
		}
	}
}

func TestCities(t *testing.T) {
	for _, c := range []struct {
		state, name string
		want        bool
	}{
		{"47", "Nashville", true}, {"47", "Memphis", true}, {"45", "North Charleston", true},
		{"11", "Washington", true}, {"36", "Brooklyn", true}, {"36", "New York City", true},
		{"35", "Rio Rancho", true}, {"25", "Cambridge", true}, {"72", "San Juan", true},
		{"47", "New South Memphis", false}, // Marked as a section.
		{"47", "East Chattanooga", false},  // Has its city's population.
		{"35", "Enchanted Hills", false},   // Has exactly Rio Rancho's.
		{"36", "Flatbush", false},          // In a county that is all city.
		{"11", "Adams Morgan", false},
	} {
		got := slices.ContainsFunc(Lookup(c.state).Cities, func(city City) bool { return city.Name == c.name })
		if got != c.want {
			t.Errorf("%s listed: %t, want %t", c.name, got, c.want)
		}
	}
}

func TestEveryCityLiesInItsState(t *testing.T) {
	states := 0
	for number := range 100 {
		state := Lookup(fmt.Sprintf("%02d", number))
		if state == nil {
			continue
		}
		states++
		if len(state.Cities) == 0 {
			t.Errorf("%s has no cities", state.Name)
		}
		for _, city := range state.Cities {
			if !slices.ContainsFunc(state.Counties, func(c County) bool { return c.Bound.Pad(0.1).Contains(city.At) }) {
				t.Errorf("%s is not in %s", city.Name, state.Name)
			}
		}
	}
	if states != 52 {
		t.Errorf("got %d states, want the fifty, the District of Columbia and Puerto Rico", states)
	}
}

func TestNear(t *testing.T) {
	if states := Near(orb.Point{-86.78, 36.17}); len(states) != 1 || states[0].Name != "Tennessee" {
		t.Errorf("Nashville is near %d states", len(states))
	}
	if states := Near(orb.Point{-40, 35}); states != nil {
		t.Errorf("the open Atlantic is near %s", states[0].Name)
	}
}
