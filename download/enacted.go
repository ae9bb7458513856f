package download

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A Chamber is a body whose members are elected by district.
type Chamber string

// The chambers, by the Census Bureau's abbreviations.
const (
	Congress Chamber = "cd"
	Upper    Chamber = "sldu"
	Lower    Chamber = "sldl"
)

// An Enacted plan is the one that a state reported to the Census Bureau for a chamber's elections in a year.
type Enacted struct {
	State   State
	Chamber Chamber
	Year    int
}

const (
	// firstYear is that of the first elections after the 2010 census.
	firstYear = 2012
	// lastKnownYear is that of the last plans known to be published. Later ones may be asked for.
	lastKnownYear = 2026
	// unreportedYear is one for which the Bureau collected no plans, so that its files repeat those of 2018.
	unreportedYear = 2020
)

// congressOf returns the number of the Congress that is elected in an even year.
func congressOf(year int) int { return (year - 1786) / 2 }

var enactedName = regexp.MustCompile(`^(?:cd[-_]?(\d{3})|([a-z]+)[-_]?(20\d\d))$`)

var chamberNames = map[string]Chamber{
	"congress": Congress, "cd": Congress,
	"senate": Upper, "upper": Upper, "sldu": Upper,
	"house": Lower, "assembly": Lower, "lower": Lower, "sldl": Lower,
}

// ParseEnacted reads the name of a plan: a Congress, as in cd118, or a chamber and a year, as in
// congress2022, senate2022 and house2024. It reports whether the text has such a form.
// [Enacted.Validate] tells whether the state has that plan.
func ParseEnacted(state State, name string) (plan Enacted, ok bool) {
	parts := enactedName.FindStringSubmatch(strings.ToLower(name))
	if parts == nil {
		return Enacted{}, false
	}
	if congress, err := strconv.Atoi(parts[1]); err == nil {
		return Enacted{state, Congress, 1786 + 2*congress}, true
	}
	chamber, ok := chamberNames[parts[2]]
	year, _ := strconv.Atoi(parts[3]) // The pattern has made sure of it.
	return Enacted{state, chamber, year}, ok
}

// EnactedPlans lists the plans that are known to be published for a state, by chamber and then
// newest first. It leaves out those of a single district.
func EnactedPlans(state State) []Enacted {
	var plans []Enacted
	for _, chamber := range []Chamber{Congress, Upper, Lower} {
		for year := lastKnownYear; year >= firstYear; year -= 2 {
			plan := Enacted{state, chamber, year}
			if plan.Validate() == nil && !plan.AtLarge() && (chamber == Congress || year != unreportedYear) {
				plans = append(plans, plan)
			}
		}
	}
	return plans
}

// Validate returns an error if there can be no such plan among the Bureau's files.
func (e Enacted) Validate() error {
	switch {
	case !slices.Contains([]Chamber{Congress, Upper, Lower}, e.Chamber):
		return fmt.Errorf("%q is no chamber; use Congress, Upper or Lower", e.Chamber)
	case e.Year < firstYear:
		return fmt.Errorf("%s: plans can be named from the %d elections (cd%d) on; give an earlier one as a file",
			e.Name(), firstYear, congressOf(firstYear))
	case e.Chamber == Congress && e.Year%2 == 1:
		return fmt.Errorf("no Congress is elected in %d; name the plan of %d as cd%d, or that of %d as cd%d",
			e.Year, e.Year-1, congressOf(e.Year-1), e.Year+1, congressOf(e.Year+1))
	case e.Chamber == Lower && (e.State.Code == "NE" || e.State.Code == "DC"):
		return fmt.Errorf("%s: %s has only one chamber, which the Census Bureau files as an upper one; name it %s",
			e.Name(), e.State.Name, Enacted{e.State, Upper, e.Year}.Name())
	case e.Chamber == Congress && e.Year == unreportedYear && e.State.Code == "NC":
		return fmt.Errorf("%s: North Carolina redrew its districts for 2020, and the Census Bureau did not collect "+
			"that plan; get House Bill 1029 from https://www.ncleg.gov/Redistricting and give its file", e.Name())
	}
	return nil
}

// AtLarge reports whether the plan has just one district, the whole state.
func (e Enacted) AtLarge() bool {
	single := []string{"AK", "DC", "DE", "ND", "PR", "SD", "VT", "WY"}
	return e.Chamber == Congress && (slices.Contains(single, e.State.Code) || e.State.Code == "MT" && e.Year < 2022)
}

// Name returns the plan's name as [ParseEnacted] takes it.
func (e Enacted) Name() string {
	switch e.Chamber {
	case Congress:
		return fmt.Sprint("cd", congressOf(e.Year))
	case Upper:
		return fmt.Sprint("senate", e.Year)
	}
	return fmt.Sprint("house", e.Year)
}

// Title says what the plan is, as in "congressional districts for the 2022 elections".
func (e Enacted) Title() string {
	what := "districts of the legislature's lower chamber"
	switch {
	case e.Chamber == Congress:
		what = "congressional districts"
	case e.Chamber == Upper && e.State.Code == "DC":
		what = "council wards"
	case e.Chamber == Upper:
		what = "state senate districts"
	}
	return fmt.Sprintf("%s for the %d elections", what, e.Year)
}
