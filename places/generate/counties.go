package main

import (
	"cmp"
	"context"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/places"
)

// postalCodes has two letters for each Census code from 00, and dots where there is no state.
const postalCodes = "..ALAK..AZARCA..COCTDEDCFLGA..HIIDILINIAKSKYLAMEMDMAMIMNMSMOMTNENVNHNJNMNYNCNDOHOKORPA..RISCSD" +
	"TNTXUTVTVA..WAWVWIWY..............................PR"

// postalCode returns "" for the island territories, which have no districts.
func postalCode(state string) string {
	at := 2 * (10*int(state[0]-'0') + int(state[1]-'0'))
	if at >= len(postalCodes) {
		return ""
	}
	return strings.Trim(postalCodes[at:at+2], ".")
}

// otherCodes are those in use since 2010 that the atlas of 2017 lacks. Each lies
// within the county or state named. A renamed county goes by its present name.
var otherCodes = []struct{ code, name, within string }{
	{"02063", "Chugach Census Area", "02261"},
	{"02066", "Copper River Census Area", "02261"},
	{"02270", "Kusilvak Census Area", "02158"},
	{"09110", "Capitol Planning Region", "09"},
	{"09120", "Greater Bridgeport Planning Region", "09"},
	{"09130", "Lower Connecticut River Valley Planning Region", "09"},
	{"09140", "Naugatuck Valley Planning Region", "09"},
	{"09150", "Northeastern Connecticut Planning Region", "09"},
	{"09160", "Northwest Hills Planning Region", "09"},
	{"09170", "South Central Connecticut Planning Region", "09"},
	{"09180", "Southeastern Connecticut Planning Region", "09"},
	{"09190", "Western Connecticut Planning Region", "09"},
	{"46113", "Oglala Lakota County", "46102"},
	{"51515", "Bedford", "51019"},
}

var (
	censusAreas = strings.Fields("02016 02050 02070 02105 02158 02180 02198 02240 02261 02290")
	// Alaska's municipalities and city-boroughs go by the city's name alone.
	cityBoroughs = strings.Fields("02020 02110 02220 02230 02275 02282")
	// cityCounties hold one city, or a part of one, and nothing else: San Francisco,
	// Broomfield, Denver, New Orleans, New York's five boroughs and Philadelphia.
	cityCounties = strings.Fields("06075 08014 08031 22071 36005 36047 36061 36081 36085 42101")
)

// independent reports whether a code is that of a city that lies in no county.
func independent(code string) bool {
	return code == "11001" || slices.Contains([]string{"24", "29", "32", "51"}, code[:2]) && code[2:] >= "510"
}

// fullName adds what a newspaper adds to the atlas's bare name.
func fullName(code, name string) string {
	switch state := postalCode(code[:2]); {
	case independent(code), state == "PR", slices.Contains(cityBoroughs, code):
		return name
	case slices.Contains(censusAreas, code):
		return name + " Census Area"
	case state == "AK":
		return name + " Borough"
	case state == "LA":
		return name + " Parish"
	}
	return name + " County"
}

// readCounties returns the states with their counties, and by state the shapes of the counties that are all city.
func readCounties(topology []byte, dir string) ([]*places.State, map[string][]orb.MultiPolygon, error) {
	stateLayer, stateErr := readObject(topology, "states", dir)
	countyLayer, countyErr := readObject(topology, "counties", dir)
	if err := cmp.Or(stateErr, countyErr); err != nil {
		return nil, nil, err
	}
	stateBounds := map[string]orb.Bound{}
	for row, shape := range stateLayer.Shapes {
		stateBounds[stateLayer.Column("id").Text(row)] = shape.Bound()
	}
	var counties []places.County
	wholeCities := map[string][]orb.MultiPolygon{}
	for row, shape := range countyLayer.Shapes {
		code, name := countyLayer.Column("id").Text(row), countyLayer.Column("name").Text(row)
		const step = 0.01
		bound := orb.Round(shape.Bound().Pad(step), 1/step).Bound()
		if len(shape) == 0 { // The smallest cities are simplified away.
			bound = stateBounds[code[:2]]
		}
		counties = append(counties, places.County{Code: code, Name: fullName(code, name), Bound: bound})
		if independent(code) || slices.Contains(cityCounties, code) {
			wholeCities[code[:2]] = append(wholeCities[code[:2]], shape)
		}
	}
	for _, other := range otherCodes {
		bound := boundOf(within(counties, other.within))
		counties = append(counties, places.County{Code: other.code, Name: other.name, Bound: bound})
	}
	slices.SortFunc(counties, func(a, b places.County) int { return strings.Compare(a.Code, b.Code) })

	var states []*places.State
	for row := range stateLayer.Len() {
		code, name := stateLayer.Column("id").Text(row), stateLayer.Column("name").Text(row)
		if postalCode(code) != "" {
			states = append(states, &places.State{Code: code, Name: name, Counties: within(counties, code)})
		}
	}
	slices.SortFunc(states, func(a, b *places.State) int { return strings.Compare(a.Code, b.Code) })
	return states, wholeCities, nil
}

// readObject reads one object of a topology as a layer.
func readObject(text []byte, name, dir string) (*geo.Layer, error) {
	var topology struct {
		Type      string                     `json:"type"`
		Transform json.RawMessage            `json:"transform"`
		Arcs      json.RawMessage            `json:"arcs"`
		Objects   map[string]json.RawMessage `json:"objects"`
	}
	if err := json.Unmarshal(text, &topology); err != nil {
		return nil, err
	}
	topology.Objects = map[string]json.RawMessage{name: topology.Objects[name]}
	text, err := json.Marshal(topology)
	if err != nil {
		return nil, err
	}
	path := filepath.Join(dir, name+".topojson")
	if err := os.WriteFile(path, text, 0o666); err != nil {
		return nil, err
	}
	return geo.Read(context.Background(), path, geo.ReadOptions{})
}

func within(counties []places.County, prefix string) []places.County {
	return slices.DeleteFunc(slices.Clone(counties), func(c places.County) bool {
		return !strings.HasPrefix(c.Code, prefix)
	})
}

func boundOf(counties []places.County) orb.Bound {
	bound := counties[0].Bound
	for _, county := range counties {
		bound = bound.Union(county.Bound)
	}
	return bound
}
