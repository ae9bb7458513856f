package sentences

import (
	"fmt"
	"slices"
	"strings"

	"github.com/redist/redist/findings"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/report/internal/format"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
)

func seatsClause(s *findings.Seats) string {
	if other := s.Contrary; s.Instead != nil {
		inDoubt := slices.ContainsFunc(s.Instead, func(swing findings.Swing) bool { return swing.InDoubt })
		return fmt.Sprintf("%s by %s, but not by %s",
			partyGoes(either(inDoubt, "Democrats may", "Democrats"), other.Dem), format.Vote(other.Election),
			format.Vote(s.Election))
	}
	by := " by " + format.Vote(s.Election)
	if inFewElections(s) {
		by += ", but not by most other elections"
	}
	may := either(len(s.InDoubt) == 0, "", " may")
	switch {
	case s.Dem.Change() == 0 && s.Rep.Change() == 0:
		return fmt.Sprintf("%d districts%s change party by %s, leaving the count of seats as it was",
			s.Flips, may, format.Vote(s.Election))
	case s.Dem.Change() == 0:
		return partyGoes("Republicans"+may, s.Rep) + " by " + format.Vote(s.Election)
	}
	return partyGoes("Democrats"+may, s.Dem) + by
}

// inFewElections reports whether most of the other elections show another change.
func inFewElections(s *findings.Seats) bool { return s.Elections > 2 && 2*s.SameChange <= s.Elections }

func partyGoes(party string, seats findings.Counts) string {
	switch {
	case seats.Before == 1 && seats.After == 0:
		return party + " lose their only seat"
	case seats.Before == 0:
		return fmt.Sprintf("%s go from no seat to %d", party, seats.After)
	case seats.After == 0:
		return fmt.Sprintf("%s go from %s to none", party, words.Count(seats.Before, "seat"))
	case seats.Change() == 0:
		return fmt.Sprintf("%s hold %s under both plans", party, words.Count(seats.Before, "seat"))
	}
	return fmt.Sprintf("%s go from %s to %d", party, words.Count(seats.Before, "seat"), seats.After)
}

// seatsStay is for a count in which no district changes party.
func seatsStay(s *findings.Seats) string {
	by := "By " + format.Vote(s.Election) + ", "
	may, changes := "", "changes"
	if len(s.InDoubt) > 0 {
		may, changes = " may", "appears to change"
	}
	switch {
	case s.Dem.Change() != 0:
		return by + partyGoes("Democrats"+may, s.Dem) + "."
	case s.Rep.Change() != 0:
		return by + partyGoes("Republicans"+may, s.Rep) + "."
	case s.Fragile && s.Dem.Before > 0:
		return by + "no seat " + changes + " party: " + partyGoes("Democrats", s.Dem) + "."
	}
	return by + "no seat " + changes + " party."
}

// seatsInLead opens a first paragraph with what the headline leaves unsaid of the seats.
func (t *teller) seatsInLead(f findings.Finding, inHeadline bool, flips index.Findings) {
	s := f.Seats
	switch {
	case s.Instead != nil:
		for i, swing := range s.Instead[:min(2, len(s.Instead))] {
			before, after := format.Shares(swing.DemShare.Before, swing.DemShare.After)
			by := either(i == 0, "By "+format.Vote(s.Contrary.Election)+", ", "")
			t.addf("%s%s goes from %s Democratic to %s.", by, districtName(t.pair, swing.Labels), before, after)
		}
		t.add(seatsStay(s))
		return
	case !f.Major:
		t.add(seatsStay(s))
	case !inHeadline:
		t.add(seatsClause(s) + ".")
	case s.Flips > len(flips):
		t.addf("In all, %s %schange party.", prose.Count(s.Flips, "district"), either(len(s.InDoubt) == 0, "", "may "))
	}
	for _, flip := range flips {
		t.tell(flip)
	}
	if f.Major && len(s.InDoubt) > 0 {
		t.add(winnersInDoubt(t.pair, s))
	}
	if s.Fragile {
		t.add(contraryElection(s))
	}
}

// winnersInDoubt says which districts keep the count from being a fact.
func winnersInDoubt(p *index.Pair, s *findings.Seats) string {
	switch len(s.InDoubt) {
	case 0:
		return ""
	case 1:
		return "Split precincts leave the winner of " + districtName(p, s.InDoubt[0]) + " in doubt."
	}
	return "Split precincts leave the winners of " + prose.Count(len(s.InDoubt), "changed district") + " in doubt."
}

// contraryElection gives the count by an election that shows another change.
func contraryElection(s *findings.Seats) string {
	other := s.Contrary
	count := partyGoes("Democrats", other.Dem)
	if other.Dem == (findings.Counts{}) {
		count = "Democrats hold no seat under either plan"
	}
	return fmt.Sprintf("The count depends on the election: by %s, %s.", format.Vote(other.Election), count)
}

// seatCount gives the count, and how far it holds in other elections.
func seatCount(p *index.Pair, s *findings.Seats, contraryTold bool) string {
	before, after := orNone(s.Dem.Before), orNone(s.Dem.After)
	noun, all := "district", s.Districts
	if s.Members != (findings.Counts{}) {
		noun, all = "seat", s.Members
	}
	count := fmt.Sprintf("%s of %d %ss under %s and %s of %d under %s",
		before, all.Before, noun, p.NameA, after, all.After, p.NameB)
	if s.Dem.Change() == 0 && all.Change() == 0 {
		count = fmt.Sprintf("%s of %d %ss under both plans", before, all.Before, noun)
	}
	if noun == "seat" {
		count += ", if each district’s members go to one party"
	}
	var agreement, contrary string
	switch {
	case s.Elections == 1 || p.DifferentMaps():
	case s.Least == s.Most:
		agreement = fmt.Sprintf("%s statewide elections in the data give that count.",
			prose.Capital(allOf(s.Elections)))
	case s.Contrary == nil:
		agreement = fmt.Sprintf("The count depends on the election, but %s statewide ones in the data show %s.",
			allOf(s.Elections), sameChange(s))
	default:
		agreement = fmt.Sprintf("Of the %d statewide elections in the data, %d %s %s.",
			s.Elections, s.SameChange, words.Pick(s.SameChange, "shows", "show"), sameChange(s))
		if !contraryTold {
			contrary = contraryElection(s)
		}
	}
	return prose.Sentences(fmt.Sprintf("By %s, Democrats carry %s.", format.Vote(s.Election), count),
		ties(s.Tied.Before, noun, p.NameA), ties(s.Tied.After, noun, p.NameB),
		winnersInDoubt(p, s), agreement, contrary)
}

func orNone(n int) string { return either(n == 0, "none", words.Number(n)) }

func allOf(n int) string {
	if n == 2 {
		return "both"
	}
	return "all " + words.Number(n)
}

func sameChange(s *findings.Seats) string {
	if s.Dem.Change() == 0 {
		return "no change in it"
	}
	return "the same change"
}

// ties keeps a reader from giving the Republicans every district that Democrats do not carry.
func ties(tied int, noun, plan string) string {
	if tied == 0 {
		return ""
	}
	return fmt.Sprintf("Under %s, %s %s exactly tied.", plan, prose.Count(tied, noun), words.Pick(tied, "is", "are"))
}

func efficiencyGap(s *findings.Seats) string {
	if s.EfficiencyGap == nil {
		return ""
	}
	before, after := format.Leaning(s.EfficiencyGap.Before), format.Leaning(s.EfficiencyGap.After)
	if before == after {
		return fmt.Sprintf("The efficiency gap is %s under both.", after)
	}
	neutral := strings.NewReplacer(format.Leaning(0), "about zero")
	return fmt.Sprintf("The efficiency gap goes from %s to %s.", neutral.Replace(before), neutral.Replace(after))
}

func (t *teller) contest(c *findings.Contest) {
	// A district that stays with the Republicans is told by their share.
	party, share := "Democratic", c.DemShare
	if c.Change != findings.Flips && share.After < 0.5 {
		party, share = "Republican", findings.Values{Before: 1 - share.Before, After: 1 - share.After}
	}
	before, after := format.Shares(share.Before, share.After)
	from := fmt.Sprintf("from %s %s to %s", before, party, after)
	switch {
	case c.Change == findings.Flips && looselyPaired(t.pair, c.Labels):
		t.addf("The old district %s was %s Democratic; the one most like it, the new %s, is %s.",
			format.Label(c.From), before, format.Label(c.To), after)
	case c.Change == findings.Flips && t.inFull:
		t.about(c.Labels, "%s party, going %s.", either(c.InDoubt, "may change", "changes"), from)
	case c.Change == findings.Flips:
		t.about(c.Labels, "goes %s.", from)
	case c.After == findings.Close:
		t.about(c.Labels, "becomes close, going %s.", from)
	case c.After == findings.Safe:
		t.about(c.Labels, "becomes safe, going %s.", from)
	case c.Change == findings.Widens:
		t.about(c.Labels, "is no longer close, going %s.", from)
	default:
		t.about(c.Labels, "becomes less safe, going %s.", from)
	}
}
