package unitid

import (
	"fmt"
	"iter"
	"strings"
)

// stateNames is indexed by FIPS code.
var stateNames = [...]string{
	1: "Alabama", 2: "Alaska", 4: "Arizona", 5: "Arkansas", 6: "California", 8: "Colorado", 9: "Connecticut",
	10: "Delaware", 11: "the District of Columbia", 12: "Florida", 13: "Georgia", 15: "Hawaii", 16: "Idaho",
	17: "Illinois", 18: "Indiana", 19: "Iowa", 20: "Kansas", 21: "Kentucky", 22: "Louisiana", 23: "Maine",
	24: "Maryland", 25: "Massachusetts", 26: "Michigan", 27: "Minnesota", 28: "Mississippi", 29: "Missouri",
	30: "Montana", 31: "Nebraska", 32: "Nevada", 33: "New Hampshire", 34: "New Jersey", 35: "New Mexico",
	36: "New York", 37: "North Carolina", 38: "North Dakota", 39: "Ohio", 40: "Oklahoma", 41: "Oregon",
	42: "Pennsylvania", 44: "Rhode Island", 45: "South Carolina", 46: "South Dakota", 47: "Tennessee", 48: "Texas",
	49: "Utah", 50: "Vermont", 51: "Virginia", 53: "Washington", 54: "West Virginia", 55: "Wisconsin",
	56: "Wyoming", 72: "Puerto Rico",
}

// State returns the name of the state if the IDs look like the Census's and
// all begin with that state's code, and "" otherwise.
func State(ids []string) string {
	const shortest = 7 // State, county and at least two characters of the unit.
	if len(ids) == 0 || len(Bare(ids[0])) < shortest {
		return ""
	}
	code := Bare(ids[0])[:2]
	for _, id := range ids {
		id = Bare(id)
		if len(id) < shortest || !strings.HasPrefix(id, code) || !Digits(id[:5]) {
			return ""
		}
	}
	if number := int(code[0]-'0')*10 + int(code[1]-'0'); number < len(stateNames) {
		return stateNames[number]
	}
	return ""
}

// States yields each state's FIPS code and name, in the order of the codes.
func States() iter.Seq2[string, string] {
	return func(yield func(code, name string) bool) {
		for code, name := range stateNames {
			if name != "" && !yield(fmt.Sprintf("%02d", code), name) {
				return
			}
		}
	}
}
