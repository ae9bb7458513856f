package preset

import (
	"regexp"
	"slices"
	"strings"
)

var davesCitizens = regexp.MustCompile(`(?i)^V_(\d\d)_CVAP_Total$`)

// Citizens returns the ways in which the columns may count each race's citizens of voting age, the latest first.
func Citizens(columns []string) [][]Share {
	var ways []counts
	for _, column := range slices.Backward(slices.Sorted(slices.Values(columns))) {
		if year := davesCitizens.FindStringSubmatch(column); year != nil {
			ways = append(ways,
				named("V_"+year[1]+"_CVAP_%s", "Total", "White", "Black", "Hispanic", "Asian", "Native", "Pacific"))
		}
	}
	for _, year := range []string{"20", ""} { // MGGG
		ways = append(ways, named("%sCVAP"+year, "", "W", "B", "H", "ASIAN", "AMIN", "NHPI"))
	}
	ways = append(ways, named("cvap%s", "", "_white", "_black", "_hisp", "_asian", "_aian", "_nhpi")) // ALARM

	shares := make([][]Share, len(ways))
	for i, way := range ways {
		for r, race := range races {
			shares[i] = append(shares[i], Share{Count: way.byRace[r], Total: way.total, Race: race.name})
		}
	}
	return shares
}

// RaceOf returns the race that the label of a preset's share is about, and whether the share is of adults.
func RaceOf(label string) (race string, ofAdults, ok bool) {
	for _, r := range races {
		for _, words := range []string{r.words, r.name} {
			switch strings.ToLower(label) {
			case strings.ToLower(words + residentsLabel):
				return r.name, false, true
			case strings.ToLower(words + adultsLabel):
				return r.name, true, true
			}
		}
	}
	return "", false, false
}
