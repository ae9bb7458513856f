package download

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/redist/redist/internal/unitid"
	"github.com/redist/redist/internal/words"
)

// A State is a state, the District of Columbia or Puerto Rico.
type State struct {
	// Code is the postal one, such as "TN", and FIPS the Census's, such as "47".
	Code, FIPS, Name string
}

// postalCodes is in the order of the FIPS codes.
const postalCodes = "AL AK AZ AR CA CO CT DE DC FL GA HI ID IL IN IA KS KY LA ME MD MA MI MN MS MO " +
	"MT NE NV NH NJ NM NY NC ND OH OK OR PA RI SC SD TN TX UT VT VA WA WV WI WY PR"

// States returns them all, in the order of their names.
func States() []State {
	var states []State
	codes := strings.Fields(postalCodes)
	for fips, name := range unitid.States() {
		states = append(states, State{codes[len(states)], fips, strings.TrimPrefix(name, "the ")})
	}
	slices.SortFunc(states, func(a, b State) int { return cmp.Compare(a.Name, b.Name) })
	return states
}

// ParseState takes a postal code, a FIPS code or a name, whatever its letter case, spaces and stops.
func ParseState(text string) (State, error) {
	squeeze := strings.NewReplacer(" ", "", ".", "", "_", "", "-", "").Replace
	var names []string
	for _, state := range States() {
		for _, form := range []string{state.Code, state.FIPS, state.Name, "the " + state.Name} {
			if strings.EqualFold(squeeze(text), squeeze(form)) {
				return state, nil
			}
		}
		names = append(names, state.Name)
	}
	if nearest, ok := words.Nearest(text, names); ok && len(text) > len("XX") {
		return State{}, fmt.Errorf("%q is no US state; did you mean %s?", text, nearest)
	}
	return State{}, fmt.Errorf("%q is no US state; give a postal code or a name, such as NC or Ohio", text)
}
