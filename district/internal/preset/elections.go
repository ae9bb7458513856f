package preset

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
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
	round  round
	// years is as the columns have it: "20", "16-20" or "".
	years string
}

// A voteForm is one way to name vote columns: a pattern in capitals, with the groups office
// and party, and perhaps year and round.
type voteForm struct {
	pattern string
	// loose is set where other columns could fit, so that it counts only where both parties are found.
	loose bool
}

const (
	twoDigits   = `(?P<year>\d\d)`
	anyYear     = `(?:20)?` + twoDigits
	plainOffice = `(?P<office>PRES|PRE|USP|SEN|USS|GOV|AG|ATG|LTG|SOS|USH)`
	plainParty  = `(?P<party>DEM|REP|D|R)`
)

// A column goes to the first form that it fits.
var voteForms = []voteForm{
	// Dave's Redistricting: E_20_PRES_Dem, E_21_SEN_ROFF_Rep.
	{pattern: `E_(?P<year>\d\d(?:-\d\d)?)_(?P<office>\w+?)(?:_(?P<round>SPEC|ROFF|SPECROFF))?_(?P<party>DEM|REP)`},
	// VEST: G20PREDBID, R21USSRLOE; and the Redistricting Data Hub's districted races, GCON01DSMI.
	{pattern: `(?P<round>[GCPRS])` + twoDigits + `(?P<office>[A-Z]{3})(?P<party>[A-Z])[A-Z][A-Z0-9'-]{1,2}`},
	{pattern: `G(?P<office>CON|SU|SL)(?:\d+|AL)(?P<party>[A-Z])[A-Z]{2,3}`},
	// ALARM: pre_20_dem_bid, uss_r18_rep_hyd.
	{pattern: `(?P<office>[A-Z]{3})_(?P<round>[RS]?)` + twoDigits + `_(?P<party>[A-Z]{3})_[A-Z]+`},
	// MGGG: SEN18D; and its Louisiana, Puerto Rico, North Carolina, Pennsylvania and Virginia.
	{pattern: `(?P<office>[A-Z]{2,5})_?` + twoDigits + `_?(?P<party>[DRLGI]|DEM|REP)`},
	{pattern: `(?P<office>[A-Z]{2,5})` + twoDigits + `(?P<round>RO|P)(?P<party>[DRLGIU])\d*`},
	{pattern: `(?P<office>[A-Z]{2,5})` + twoDigits + `(?P<party>PPD|PNP|PIP|MVC)`},
	{pattern: `EL` + twoDigits + `G_(?P<office>[A-Z]+)_(?P<party>[A-Z])`},
	{pattern: `(?:T|F20)` + twoDigits + `(?P<office>[A-Z]+)(?P<party>[DR])`},
	{pattern: `G` + twoDigits + `(?P<party>[DRO])(?P<office>[A-Z]{3})`},
	// Wisconsin's Legislature: PREDEM20, and USHREP216 for a second candidate.
	{pattern: `(?P<office>PRE|USS|USH|GOV|SOS|TRS|WAG|WSA|WSS|CDA)(?P<party>[A-Z]{3})\d{0,2}` + twoDigits, loose: true},
	// Minnesota's Secretary of State: USPRSDFL, USPRSR. A file holds one year, and does not name it.
	{pattern: `(?P<office>USPRE?S|USSEN|USSSE|USREP|CONG|MN(?:SEN|LEG|GOV|AG|SOS|AUD))(?P<party>[A-Z]{1,3}|TOTAL)`,
		loose: true},
	// The same three words in other orders: PRES_2020_DEM, USP_D_08, DEM_GOV_18.
	{pattern: plainOffice + `_?` + anyYear + `_?` + plainParty, loose: true},
	{pattern: plainOffice + `_?` + plainParty + `V?_?` + anyYear, loose: true},
	{pattern: plainParty + `_?` + plainOffice + `_?` + anyYear, loose: true},
}

// Elections returns the elections among the columns, the best default first:
// the latest for president, else the latest for a statewide office. It also
// returns all the vote columns, those of other parties and of primaries too.
func Elections(columns []string) (elections []Election, votes []string) {
	rest := slices.Clone(columns)
	for _, form := range voteForms {
		for _, found := range form.contests(rest) {
			twoParty := found.Dem != nil && found.Rep != nil
			if form.loose && !twoParty {
				continue
			}
			votes = append(votes, found.columns...)
			known := slices.ContainsFunc(elections, func(e Election) bool { return e.Key == found.Key })
			if twoParty && !known && found.round != primary {
				elections = append(elections, found.Election)
			}
		}
		rest = slices.DeleteFunc(rest, func(column string) bool { return slices.Contains(votes, column) })
	}
	slices.SortFunc(elections, func(a, b Election) int {
		return cmp.Or(a.rank()-b.rank(), b.year()-a.year(), strings.Compare(a.Key, b.Key))
	})
	return elections, votes
}

// A contest is an election that may lack a party, with all its columns.
type contest struct {
	Election
	columns []string
}

func (f voteForm) contests(columns []string) (found []*contest) {
	pattern := regexp.MustCompile("^" + f.pattern + "$")
	for _, column := range columns {
		parts := pattern.FindStringSubmatch(strings.ToUpper(column))
		if parts == nil {
			continue
		}
		part := func(name string) string {
			if i := pattern.SubexpIndex(name); i >= 0 {
				return parts[i]
			}
			return ""
		}
		election := newElection(officeOf(part("office")), roundOf(part("round")), part("year"))
		at := slices.IndexFunc(found, func(c *contest) bool { return c.Key == election.Key })
		if at < 0 {
			at = len(found)
			found = append(found, &contest{Election: election})
		}
		found[at].add(column, part("party"))
	}
	return found
}

func newElection(held office, r round, years string) Election {
	when := century(years)
	if first, last, span := strings.Cut(years, "-"); span {
		held, when = office{"COMP", "Composite", composite}, century(first)+"–"+century(last)
	}
	return Election{
		Key: held.key + r.key + years, Label: strings.TrimSpace(held.label + r.words + " " + when),
		office: held, round: r, years: years,
	}
}

func century(year string) string {
	switch {
	case year == "":
		return ""
	case year >= "70":
		return "19" + year
	}
	return "20" + year
}

// year is the last that the election covers, or 0.
func (e Election) year() int {
	year, _ := strconv.Atoi(century(e.years[max(0, len(e.years)-2):]))
	return year
}

// rank is lowest for the elections whose votes best stand for a state's lean.
func (e Election) rank() int {
	if e.round != general {
		return max(e.office.rank, otherOffice)
	}
	return e.office.rank
}

func (c *contest) add(column, party string) {
	c.columns = append(c.columns, column)
	switch party {
	case "D", "DEM", "DFL":
		c.Dem = append(c.Dem, column)
	case "R", "REP":
		c.Rep = append(c.Rep, column)
	case "T", "TOT", "TOTAL":
	default:
		c.Others = append(c.Others, column)
	}
}

// Fit says how well a user's words name the election: 0 for its key or label, 1 for the start of the name of its
// Democratic column, such as E_20_PRES, 2 for its key without the round, such as SEN21, and otherwise -1.
func (e Election) Fit(name string) int {
	const shortest = 4
	return slices.Index([]bool{
		strings.EqualFold(name, e.Key) || strings.EqualFold(name, e.Label),
		len(name) >= shortest && strings.HasPrefix(strings.ToUpper(e.Dem[0]), strings.ToUpper(name)),
		strings.EqualFold(name, e.office.key+e.years),
	}, true)
}

// String returns the key.
func (e Election) String() string { return e.Key }
