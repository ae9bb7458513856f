package main

import (
	"encoding/binary"

	"github.com/paulmach/orb"

	"github.com/redist/redist/places"
)

// An entry is a populated place of GeoNames.
type entry struct {
	places.City
	// id is lower for the older entries.
	id int
	// class is the feature code, such as PPLX for a section of a city.
	class string
	// township is a code, in the states that have townships.
	township string
}

// The numbers of the fields in the gazetteer's messages.
const (
	idField, nameField, countryField, townshipField = 1, 2, 3, 5
	classField, stateField, peopleField             = 7, 8, 9
	// Longitude and latitude are steps from the entry before, in 100,000ths of a degree.
	lonField, latField = 10, 11
)

// readEntries decodes a run of protocol buffers, and returns the entries of the US by postal code.
// The data is known by its hash, and so is not checked.
func readEntries(data []byte) map[string][]entry {
	next := func() int {
		x, size := binary.Uvarint(data)
		data = data[size:]
		return int(x)
	}
	signed := func(x int) int { return x>>1 ^ -(x & 1) }

	byState := map[string][]entry{}
	var lon, lat int
	for len(data) > 0 {
		var texts [latField + 1]string
		var numbers [latField + 1]int
		size := next()
		for rest := len(data) - size; len(data) > rest; {
			const textType = 2
			tag := next()
			x := next()
			numbers[tag>>3] = x
			if tag&7 == textType {
				texts[tag>>3] = string(data[:x])
				data = data[x:]
			}
		}
		lon += signed(numbers[lonField])
		lat += signed(numbers[latField])

		state := texts[countryField]
		switch state {
		case "US":
			state = texts[stateField]
		case "PR":
		default:
			continue
		}
		at := orb.Round(orb.Point{float64(lon) / 1e5, float64(lat) / 1e5}, 1e4).(orb.Point)
		byState[state] = append(byState[state], entry{
			City: places.City{Name: texts[nameField], People: numbers[peopleField], At: at},
			id:   signed(numbers[idField]), class: texts[classField], township: texts[townshipField],
		})
	}
	return byState
}
