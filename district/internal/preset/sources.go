// Package preset knows the column names of the common sources of precinct
// data, and which count is a share of which.
package preset

import (
	"fmt"
	"strings"
)

// A Source is one publisher's way of naming counts of people.
type Source struct {
	Name string
	// Population and VotingAge count all residents and all adults.
	Population, VotingAge string
	Shares                []Share
	// Definition says who counts as Black, Asian, Native American or Pacific Islander: sources differ.
	Definition string
	// Family is a pattern for the names of all the source's counts, used or not, in capitals.
	Family string
	// Rules hold in the source's files. Other publishers use some of the same names for other counts.
	Rules []Rule
}

// A Rule is a fact about the statewide totals of two sums of columns.
type Rule struct {
	Part, Whole string
	// Least and Most bound the part's share of the whole.
	Least, Most float64
	// Suspect is the column that cannot be what its name says where the rule is broken, or "" for all of them.
	Suspect string
}

// noise is allowed to a rule, for counts that were moved between geographies.
const noise = 0.02

// whitesAreNotHispanic is broken by files that give the name to all whites.
func (c counts) whitesAreNotHispanic() Rule {
	white, hispanic := c.byRace[0], c.byRace[2]
	return Rule{Part: white + " + " + hispanic, Whole: c.total, Most: 1 + noise, Suspect: white}
}

// A Share is a count and the total that it is part of.
type Share struct {
	Name, Label, Group string
	Count, Total       string
	// Race is set for a share of the voting-age population.
	Race string
}

// White is the [Share.Race] of non-Hispanic white adults.
const White = "White"

// The groups of features.
const (
	residents = "Residents by race"
	adults    = "Voting-age population by race"
	Household = "Age and housing"
)

// What follows a race's words in the labels of its shares.
const (
	residentsLabel = " residents (%)"
	adultsLabel    = " voting-age population (%)"
)

// races gives the feature names and the words for each group, in the order in
// which sources list their columns below.
var races = [...]struct{ name, adultName, words string }{
	{White, "WVAP", "Non-Hispanic white"},
	{"Black", "BVAP", "Black"},
	{"Hispanic", "HVAP", "Hispanic"},
	{"Asian", "AsianVAP", "Asian"},
	{"Native American", "NativeVAP", "Native American"},
	{"Pacific Islander", "PacificVAP", "Pacific Islander"},
}

type counts struct {
	total  string
	byRace [len(races)]string
}

func named(format, total string, byRace ...string) counts {
	c := counts{total: fmt.Sprintf(format, total)}
	for i, part := range byRace {
		c.byRace[i] = fmt.Sprintf(format, part)
	}
	return c
}

func source(name, family, definition string, all, adult counts, more ...Share) Source {
	s := Source{Name: name, Family: family, Definition: definition, Population: all.total, VotingAge: adult.total}
	s.Rules = []Rule{
		{Part: adult.total, Whole: all.total, Most: 1 + noise, Suspect: all.total},
		all.whitesAreNotHispanic(), adult.whitesAreNotHispanic(),
	}
	var adultShares []Share
	for i, race := range races {
		short, _, _ := strings.Cut(race.name, " ")
		s.Shares = append(s.Shares,
			Share{short, race.words + residentsLabel, residents, all.byRace[i], all.total, ""})
		adultShares = append(adultShares,
			Share{race.adultName, race.words + adultsLabel,
				adults, adult.byRace[i], adult.total, race.name})
	}
	s.Shares = append(append(s.Shares, adultShares...), more...)
	return s
}

// Sources returns the known sources, the later census first.
func Sources() []Source {
	return []Source{
		daves("20"), daves("10"),
		mggg("20"), mggg(""), mggg("10"),
		census(func(table, cell int) string { return fmt.Sprintf("%03d%04d", table, cell) }),
		census(func(table, cell int) string { return fmt.Sprintf("%d_%03dN", table, cell) }),
		alarm(),
	}
}

func daves(year string) Source {
	fields := []string{"White", "Black", "Hispanic", "Asian", "Native", "Pacific"}
	return source("Dave's Redistricting", `^[TVE]_\d\d[_-]`, "that race alone or with others, Hispanic or not",
		named("T_"+year+"_CENS_%s", "Total", fields...), named("V_"+year+"_VAP_%s", "Total", fields...))
}

func mggg(year string) Source {
	return source("MGGG",
		`^(N?H_(WHITE|BLACK|AMIN|ASIAN|NHPI|OTHER|2MORE)|HISP|`+
			`(W|A?P?B|H|AMIN|ASIAN|NHPI|OTHER|2MORE)?C?VAP|C?POP)\d*$`,
		"that race alone and not Hispanic",
		named("%s"+year, "TOTPOP", "NH_WHITE", "NH_BLACK", "HISP", "NH_ASIAN", "NH_AMIN", "NH_NHPI"),
		named("%s"+year, "VAP", "WVAP", "BVAP", "HVAP", "ASIANVAP", "AMINVAP", "NHPIVAP"))
}

func alarm() Source {
	fields := []string{"_white", "_black", "_hisp", "_asian", "_aian", "_nhpi"}
	return source("ALARM", `^((POP|C?VAP)(_[A-Z]+)?|A[DR]V_\d\d|N[DR]V)$`, "that race alone and not Hispanic",
		named("pop%s", "", fields...), named("vap%s", "", fields...))
}

// census describes the PL 94-171 tables. P1 and P3 count residents and adults by
// race, P2 and P4 by Hispanic origin, P5 people in group quarters and H1 homes.
func census(number func(table, cell int) string) Source {
	byRace := func(race, origin int) counts {
		return named("P%s", number(race, 1),
			number(origin, 5), number(race, 4), number(origin, 2), number(race, 6), number(race, 5), number(race, 7))
	}
	s := source("Census PL 94-171", `^[PH](00\d{5}|\d_\d{3}N)$`,
		"that race alone, Hispanic or not", byRace(1, 2), byRace(3, 4),
		Share{"GroupQuarters", "Residents in group quarters (%)", Household,
			"P" + number(5, 1), "P" + number(1, 1), ""},
		Share{"Vacant", "Vacant homes (%)", Household, "H" + number(1, 3), "H" + number(1, 1), ""})

	// The Census's other files number other tables alike: in the DHC, P3 and P4 count all residents.
	cells := func(table int, cells ...int) string {
		names := make([]string, len(cells))
		for i, cell := range cells {
			names[i] = "P" + number(table, cell)
		}
		return strings.Join(names, " + ")
	}
	const allButChildren = 0.999
	s.Rules = append([]Rule{
		{Part: cells(3, 1), Whole: cells(1, 1), Most: allButChildren},
		{Part: cells(4, 1), Whole: cells(1, 1), Most: allButChildren},
		{Part: cells(3, 3, 4, 5, 6, 7, 8), Whole: cells(3, 2), Least: 1 - noise, Most: 1 + noise}, // The single races.
		{Part: cells(2, 1), Whole: cells(1, 1), Least: 1 - noise, Most: 1 + noise},
	}, s.Rules...)
	return s
}
