package preset

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

// An Election is a contest with votes for both major parties.
type Election struct {
	// Key is the short name that chooses it, such as PRES20.
	Key   string
	Label string
	// Dem and Rep list the columns to add up for each party.
	Dem, Rep []string
	// Others lists the columns of the other parties.
	Others []string

	office office
	year   int
}

type office struct {
	key, label string
	// rank orders offices by how well their votes stand for a state's lean.
	rank int
}

const (
	president = iota
	composite
	topOfTicket
	otherOffice
	// Votes for seats that are themselves districted include unopposed races.
	districted
)

func officeOf(code string) office {
	switch code {
	case "PRES", "PRE", "PR":
		return office{"PRES", "President", president}
	case "SEN", "USS":
		return office{"SEN", "US Senate", topOfTicket}
	case "GOV", "GV":
		return office{"GOV", "Governor", topOfTicket}
	case "AG", "ATG":
		return office{"AG", "Attorney General", otherOffice}
	case "LTG", "LG":
		return office{"LTG", "Lieutenant Governor", otherOffice}
	case "SOS":
		return office{"SOS", "Secretary of State", otherOffice}
	case "TRE", "TREAS", "TRES":
		return office{"TREAS", "Treasurer", otherOffice}
	case "AUD":
		return office{"AUD", "Auditor", otherOffice}
	case "USH", "CONG", "HAL", "CON":
		return office{"USH", "US House", districted}
	case "SSEN", "SH", "SS", "STH", "STS":
		return office{code, code, districted}
	}
	return office{code, code, otherOffice}
}

// votePatterns are the ways in which vote columns are named, in capitals.
var votePatterns = []string{
	`^E_(?P<year>\d\d(?:-\d\d)?)_(?P<office>\w+)_(?P<party>DEM|REP)$`,           // Dave's Redistricting
	`^G(?P<year>\d\d)(?P<office>[A-Z]{3})(?P<party>[A-Z])[A-Z][A-Z0-9'-]{1,2}$`, // VEST
	`^(?P<office>[A-Z]{3})_(?P<year>\d\d)_(?P<party>[A-Z]{3})_[A-Z]+$`,          // ALARM
	`^(?P<office>[A-Z]{2,5})_?(?P<year>\d\d)_?(?P<party>[DRLGI]|DEM|REP)$`,      // MGGG
	`^EL(?P<year>\d\d)G_(?P<office>[A-Z]+)_(?P<party>[A-Z])$`,                   // MGGG
	`^T(?P<year>\d\d)(?P<office>[A-Z]+)(?P<party>[DR])$`,                        // MGGG
}

// Elections returns the elections among the columns, the best default first:
// the latest for president, else the latest for a statewide office. It also
// returns all the vote columns, those of other parties too.
func Elections(columns []string) (elections []Election, votes []string) {
	rest := slices.Clone(columns)
	for _, source := range votePatterns {
		pattern, found := regexp.MustCompile(source), map[string]*Election{}
		rest = slices.DeleteFunc(rest, func(column string) bool {
			parts := pattern.FindStringSubmatch(strings.ToUpper(column))
			if parts == nil {
				return false
			}
			part := func(name string) string { return parts[pattern.SubexpIndex(name)] }
			election := newElection(part("office"), part("year"))
			if found[election.Key] == nil {
				found[election.Key] = &election
			}
			found[election.Key].add(column, part("party"))
			votes = append(votes, column)
			return true
		})
		for _, election := range found {
			known := slices.ContainsFunc(elections, func(e Election) bool { return e.Key == election.Key })
			if election.Dem != nil && election.Rep != nil && !known {
				elections = append(elections, *election)
			}
		}
	}
	slices.SortFunc(elections, func(a, b Election) int {
		return cmp.Or(a.office.rank-b.office.rank, b.year-a.year, strings.Compare(a.Key, b.Key))
	})
	return elections, votes
}

func newElection(code, years string) Election {
	held := officeOf(code)
	first, last, span := strings.Cut(years, "-")
	label := century(first)
	if span {
		held, label = office{"COMP", "Composite", composite}, label+"–"+century(last)
	}
	year := 0
	for _, digit := range century(years[len(years)-2:]) {
		year = 10*year + int(digit-'0')
	}
	return Election{Key: held.key + years, Label: held.label + " " + label, office: held, year: year}
}

func century(year string) string {
	if year >= "70" {
		return "19" + year
	}
	return "20" + year
}

func (e *Election) add(column, party string) {
	switch party {
	case "D", "DEM":
		e.Dem = append(e.Dem, column)
	case "R", "REP":
		e.Rep = append(e.Rep, column)
	default:
		e.Others = append(e.Others, column)
	}
}

// Is reports whether a user's words name the election: its key, its label, or
// the start of the name of its Democratic column, such as E_20_PRES.
func (e Election) Is(name string) bool {
	const shortest = 4
	start := len(name) >= shortest && strings.HasPrefix(strings.ToUpper(e.Dem[0]), strings.ToUpper(name))
	return start || strings.EqualFold(name, e.Key) || strings.EqualFold(name, e.Label)
}
