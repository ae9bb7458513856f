package sentences

import (
	"fmt"
	"slices"
	"strings"

	"github.com/redist/redist/findings"
	"github.com/redist/redist/report/internal/format"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
)

// Subject says what is compared with what.
func Subject(p *index.Pair) string {
	if p.DifferentMaps() {
		return fmt.Sprintf("Comparing %s with %s", p.NameA, p.NameB)
	}
	return fmt.Sprintf("From %s to %s", p.NameA, p.NameB)
}

// Headline gives the top finding, and the next one on another subject.
func Headline(p *index.Pair) string {
	if p.Unchanged() {
		return "No district changed"
	}
	var clauses []string
	for _, f := range inHeadline(p) {
		clauses = append(clauses, clause(p, f))
	}
	return prose.Capital(strings.Join(clauses, "; "))
}

func inHeadline(p *index.Pair) index.Findings {
	// The count of seats stands for the districts that change party.
	top := slices.DeleteFunc(p.Top(), func(f findings.Finding) bool { return f.Kind == findings.KindContest })
	if len(top) == 0 {
		return p.Findings.All(findings.KindExtent)
	}
	switch first := top[0]; {
	case first.Flow != nil && len(top.All(findings.KindPlace)) > 0:
		return top.All(findings.KindPlace)
	case first.Flow != nil, first.Place != nil, first.DifferentMaps != nil:
		return top[:1]
	case first.Seats != nil && (inFewElections(first.Seats) || first.Seats.Instead != nil):
		return top[:1]
	}
	if i := slices.IndexFunc(top[1:], func(f findings.Finding) bool { return standsSecond(f, top[0]) }); i >= 0 {
		return index.Findings{top[0], top[1+i]}
	}
	return top[:1]
}

// standsSecond reports whether a finding is plain enough to be grasped from the second half of a headline.
func standsSecond(f, first findings.Finding) bool {
	switch f.Kind {
	case findings.KindPlace:
		return f.Place.Change == findings.Divided || f.Place.Change == findings.MadeWhole
	case findings.KindFlow:
		return first.Group != nil && first.Group.Group == f.Flow.Contrast.Group
	}
	return true
}

// clause words a major finding for a headline, without a capital or a full stop.
func clause(p *index.Pair, f findings.Finding) string {
	switch f.Kind {
	case findings.KindDifferentMaps:
		counts := f.DifferentMaps.Districts
		return fmt.Sprintf("these are different kinds of map: %s against %s",
			prose.Count(counts.Before, "district"), prose.Spell(counts.After))
	case findings.KindSeats:
		return seatsClause(f.Seats)
	case findings.KindGroup:
		return groupClause(p, f.Group)
	case findings.KindDistrict:
		return districtClause(p, f.District)
	case findings.KindPlace:
		return placeClause(p.Result, f.Place)
	case findings.KindFlow:
		return flowClause(p.Result, f.Flow)
	}
	return extentClause(p.Result, f.Extent)
}

// Standfirst is the first paragraph: the figures behind the top findings.
func Standfirst(p *index.Pair) string {
	switch {
	case p.Unchanged():
		return sameDistricts(p)
	case p.DifferentMaps():
		countA, countB := p.Counts()
		return fmt.Sprintf("With %s in %s and %s in %s, this is not a before and after. "+
			"Read it as a comparison of large districts with small ones.",
			prose.Count(countA, "district"), p.NameA, prose.Spell(countB), p.NameB)
	}
	text, _ := firstParagraph(p)
	return text
}

// firstParagraph returns its text, and the findings that it had room for.
func firstParagraph(p *index.Pair) (text string, told index.Findings) {
	// A flow takes many words, and is left for later if the paragraph already has so many.
	const wordsBeforeFlow = 50
	// A paragraph with fewer than these has room for how much changed.
	const wordsBeforeExtent = 30
	t, top, headline := teller{pair: p, leading: true}, p.Top(), inHeadline(p)
	tell := func(kinds ...findings.Kind) {
		for _, f := range top.All(kinds...) {
			t.tell(f)
			told = append(told, f)
		}
	}
	tell(findings.KindDistrict)
	if seats := p.Findings.First(findings.KindSeats); seats.Seats != nil {
		flips := top.All(findings.KindContest)
		told = append(told, flips...)
		t.seatsInLead(seats, slices.Contains(headline, seats), flips)
	}
	tell(findings.KindGroup)
	tell(findings.KindPlace)
	placeLeads := headline[0].Place != nil || len(headline.All(findings.KindFlow)) > 0
	if placeLeads || len(strings.Fields(t.String())) <= wordsBeforeFlow {
		tell(findings.KindFlow)
	}
	switch {
	case len(headline.All(findings.KindExtent)) > 0:
		t.add(prose.Sentences(whichChanged(p), limitOfExtent(p)))
	case p.Extent() != nil && len(strings.Fields(t.String())) < wordsBeforeExtent:
		t.add(extent(p))
	default:
		return t.String(), told
	}
	return t.String(), append(told, p.Findings.All(findings.KindExtent)...)
}

func sameDistricts(p *index.Pair) string {
	count, _ := p.Counts()
	counted := either(p.Result.ByBlocks(), "Census block", "whole "+p.Result.Unit())
	text := fmt.Sprintf("As far as %ss can show, %s have the same %s.", counted, both(p),
		prose.Count(count, "district"))
	switch e := p.Extent(); {
	case e == nil:
	case e.DoubtfulPeople > 0 && p.Result.ByBlocks():
		text += fmt.Sprintf(" The two files put %s on different sides of a line, but by no more than two drawings "+
			"of one line would.", format.People(e.DoubtfulPeople))
	case e.DoubtfulUnits > 0:
		text += fmt.Sprintf(" The two files differ in %s that a line runs through, by no more than two drawings "+
			"of one line would.", prose.Count(e.DoubtfulUnits, p.Result.Unit()))
	default:
		text += " The two files differ only where nobody lives."
	}
	return prose.Sentences(text, renumbering(p))
}

func renumbering(p *index.Pair) string {
	if p.Renumbered() {
		return "A new number alone does not count as a change."
	}
	return ""
}

func both(p *index.Pair) string { return p.NameA + " and " + p.NameB }
