package district

import (
	"fmt"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/geo/testgrid"
)

func texts(name, list string) *geo.Column {
	return geo.TextColumn(name, strings.Split(list, ","))
}

// strip returns a row of two units, 0.1° a side, that runs east from a point. Their IDs begin with the prefix.
func strip(from orb.Point, prefix string, columns ...*geo.Column) *geo.Layer {
	layer := &geo.Layer{Table: geo.Table{Path: "strip.shp"}, CRS: geo.LonLat()}
	var ids []string
	for unit := range 2 {
		left, right := from[0]+0.1*float64(unit), from[0]+0.1*float64(unit+1)
		bound := orb.Bound{Min: orb.Point{left, from[1]}, Max: orb.Point{right, from[1] + 0.1}}
		layer.Shapes = append(layer.Shapes, orb.MultiPolygon{bound.ToPolygon()})
		ids = append(ids, fmt.Sprintf("%s%06d", prefix, unit))
	}
	layer.Columns = append([]*geo.Column{geo.TextColumn("GEOID", ids)}, columns...)
	return layer
}

func namesOf(areas []Area) (names []string) {
	for _, area := range areas {
		names = append(names, area.Name)
	}
	return names
}

func TestTheTableNamesOnlyWhatLiesInTheState(t *testing.T) {
	nashville, munich := orb.Point{-86.9, 36.12}, orb.Point{11.5, 48.1}
	people := numbers("TOTPOP", 300_000, 300_000)
	for _, test := range []struct {
		reason        string
		layer         *geo.Layer
		config        Config
		state, county string
		cityUnit      int
	}{
		{"Census IDs in their place", strip(nashville, "47037", people), Config{}, "Tennessee", "Davidson County", 1},
		{"another country's codes", strip(munich, "47037", people), Config{}, "", "", -1},
		{"the code of a county elsewhere", strip(nashville, "47157", people), Config{}, "", "", -1},
		{"a city far larger than its surroundings", strip(nashville, "47037", numbers("TOTPOP", 900, 900)),
			Config{}, "Tennessee", "Davidson County", -1},
		{"counties numbered in another way", strip(nashville, "47037", people, texts("COUNTY_ID", "19,19")),
			Config{}, "Tennessee", "Davidson County", 1},
		{"the config's names win", strip(nashville, "47037", people, texts("C", "Metro,Metro")),
			Config{CountyName: "C"}, "Tennessee", "Metro", 1},
	} {
		t.Run(test.reason, func(t *testing.T) {
			state := newState(t, test.layer, test.config, Options{})
			testgrid.Equal(t, "state", state.Name, test.state)
			testgrid.Equal(t, "counties", namesOf(state.CountyAreas), []string{test.county})
			unit := -1
			for _, city := range state.Cities {
				if city.Name == "Nashville" {
					unit = city.Unit
				}
			}
			testgrid.Equal(t, "Nashville's unit", unit, test.cityUnit)
		})
	}
}

func TestNamesFromColumns(t *testing.T) {
	layer := testgrid.Layer(6, 1, texts("NAME", "A1,A2,B1,B2,C1,C2"),
		texts("COUNTYFP", "1,1,3,3,5,5"), texts("COUNTY_NAME", "Ash,Ash,Elm,Elm,Fir,Yew"),
		texts("TOWN", "Union,Bridge,Bridge,Unincorporated,Union,"), texts("CITY", "Rome,Rome,Oslo,Oslo,Bern,Bern"))
	state := newState(t, layer, Config{}, Options{})
	testgrid.Equal(t, "units", state.UnitNames, []string{"A1", "A2", "B1", "B2", "C1", "C2"})
	testgrid.Equal(t, "counties, one with two names", namesOf(state.CountyAreas), []string{"Ash", "Elm", ""})
	testgrid.Equal(t, "a town across a county line, and two namesakes", state.Towns, []Area{
		{"Bridge", "Bridge", []int{1, 2}},
		{"Union@" + testgrid.ID(0), "Union", []int{0}},
		{"Union@" + testgrid.ID(4), "Union", []int{4}},
	})

	state = newState(t, layer, Config{Place: "CITY", Name: "TOWN"}, Options{})
	testgrid.Equal(t, "places by config", namesOf(state.Towns), []string{"Bern", "Oslo", "Rome"})
	testgrid.Equal(t, "a name by config", state.UnitNames[1], "Bridge")

	codes := newState(t, testgrid.Layer(3, 1, texts("TOWN", "C,T,V")), Config{}, Options{})
	testgrid.Equal(t, "codes are no towns", codes.Towns, nil)

	for _, config := range []Config{{Place: "WHERE"}, {Name: "WHERE"}, {CountyName: "WHERE"}} {
		_, err := NewState(t.Context(), layer, config, Options{})
		testgrid.WantError(t, err, "WHERE", "it is named as")
	}
}
