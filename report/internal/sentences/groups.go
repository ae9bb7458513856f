package sentences

import (
	"fmt"
	"math"
	"strings"

	"github.com/redist/redist/findings"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/report/internal/format"
	"github.com/redist/redist/report/internal/index"
)

func isMajority(g *findings.Group) bool {
	return g.Change == findings.GainsMajority || g.Change == findings.LosesMajority
}

func groupClause(p *index.Pair, g *findings.Group) string {
	name, counts := format.Group(g.Group), g.Majorities
	gains := g.Change == findings.GainsMajority
	// A headline has no room to say that a majority is narrow, or made up for elsewhere, so it then gives the shares.
	switch paired := g.From != "" && g.To != ""; {
	case !isMajority(g) || paired && (g.Narrow || counts.Change() == 0):
		return districtName(p, g.Labels) + " " + groupGoes(name, g.Adults)
	case g.Narrow:
		return districtName(p, g.Labels) + either(gains, " is", " was") + " about half " + name
	case g.OfCitizens:
		return fmt.Sprintf("%s %s %s majority of adult citizens",
			districtName(p, g.Labels), either(gains, "gains a", "loses its"), name)
	case g.CountInDoubt:
	case counts == findings.Counts{Before: 1} && !gains && len(g.Scattered) > 0:
		return fmt.Sprintf("the only majority-%s district is gone", name)
	case counts.Change() != 0 && min(counts.Before, counts.After) > 0:
		return fmt.Sprintf("majority-%s districts go from %d to %d", name, counts.Before, counts.After)
	}
	return fmt.Sprintf("%s %s %s majority", districtName(p, g.Labels), either(gains, "gains a", "loses its"), name)
}

func groupGoes(name string, share findings.Values) string {
	before, after := format.Shares(share.Before, share.After)
	return fmt.Sprintf("goes from %s %s to %s", before, name, after)
}

func (t *teller) group(g *findings.Group) {
	name, citizens := format.Group(g.Group), t.citizens(g)
	switch {
	case g.From == "":
		t.about(g.Labels, "is %s %s among adults%s.", format.Share(g.Adults.After), name, citizens)
	case g.To == "" || g.Change == findings.LosesMajority && g.Scattered != nil && looselyPaired(t.pair, g.Labels):
		t.addf("The old district %s was %s %s among adults.", format.Label(g.From), format.Share(g.Adults.Before), name)
	default:
		t.about(g.Labels, "%s among adults%s.", groupGoes(name, g.Adults), citizens)
	}
	if g.Narrow && (!g.OfCitizens || !strings.Contains(citizens, aboutHalf)) {
		t.addf("Only an exact count can confirm that a majority is %s.",
			either(g.Change == findings.GainsMajority, "gained", "lost"))
	}
	t.scattered(g)
	t.strongest(g)
}

const aboutHalf = "about half"

// citizens gives the shares of citizens: in brief, only where they answer the question of a majority another way.
func (t *teller) citizens(g *findings.Group) string {
	c := g.Citizens
	if c == nil || !t.inFull && !g.OfCitizens && (!isMajority(g) || (c.After > 0.5) == (g.Adults.After > 0.5)) {
		return ""
	}
	// The count of citizens comes from a survey, which cannot tell the side of half that so near a share is on.
	write := func(share float64) string {
		return either(math.Abs(share-0.5) < 0.01, aboutHalf, format.Share(share))
	}
	if g.From == "" || write(c.Before) == write(c.After) {
		return ", and is " + write(c.After) + " among adult citizens"
	}
	return fmt.Sprintf(", and from %s to %s among adult citizens", write(c.Before), write(c.After))
}

// scattered follows the group's people to the other plan.
func (t *teller) scattered(g *findings.Group) {
	name := format.Group(g.Group)
	switch {
	case g.Scattered == nil:
	case g.Change == findings.LosesMajority || g.Change == findings.LosesShare && t.inFull:
		t.addf("Its %s adults are divided: %s.", name, shareList(g.Scattered, "go", "to"))
	case t.inFull:
		t.addf("Of its %s adults, %s.", name, shareList(g.Scattered, "come", "from"))
	}
}

// strongest says what is left where a group loses a majority, or what it now has.
func (t *teller) strongest(g *findings.Group) {
	name, counts := format.Group(g.Group), g.Majorities
	people := either(g.OfCitizens, "adult citizens", "adults")
	switch {
	case g.CountInDoubt:
	case g.Change == findings.LosesMajority && counts.After == 0 && g.HighestIn.To == g.To && g.Scattered == nil:
		t.addf("No district now has a %s majority of %s.", name, people)
	case g.Change == findings.LosesMajority && counts.After == 0:
		t.addf("The highest %s share of any district’s %s is now %s.", name, people, format.Share(g.Highest.After))
	case !isMajority(g) || !t.inFull:
	case counts.Change() == 0:
		t.addf("Under both plans, %s a %s majority of %s.", districtsHave(counts.After), name, people)
	default:
		t.addf("In all, %s a %s majority of %s, against %s before.",
			districtsHave(counts.After), name, people, orNone(counts.Before))
	}
}

func districtsHave(n int) string { return words.Count(n, "district") + words.Pick(n, " has", " have") }

func either(first bool, a, b string) string {
	if first {
		return a
	}
	return b
}
