package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/prose"
)

// evidenceTold is how many unusual features have their numbers given in a finding.
const evidenceTold = 2

func (p *placed) findings() []doc.Item {
	return slices.Concat(p.verdictFinding(), p.outcomeFinding())
}

func (p *placed) verdictFinding() []doc.Item {
	switch {
	case len(p.Features) == 0:
		return nil
	case p.Test.Skipped != "":
		return []doc.Item{{Lead: "No feature of " + p.plan + " was tested.", Text: prose.Capital(p.Test.Skipped) + "."}}
	}
	drivers, others := p.unusual()
	among := fmt.Sprintf("among %s", words.Count(p.Draws, p.draw))
	allowing := fmt.Sprintf("That allows for the %s tested.", prose.Count(len(p.Features), "feature"))
	subject, found := "feature of "+p.plan, others
	if len(p.drivers) > 0 {
		subject, found = "named feature", drivers
	}

	var item doc.Item
	if len(found) == 0 {
		item.Lead = fmt.Sprintf("No %s is unusual %s.", subject, among)
		item.Text = prose.Sentences(allowing, "It does not show that the lines are neutral: only a stark departure passes so broad a test.", p.namedByChance())
	} else {
		item.Lead = fmt.Sprintf("In %s, %s %s unusual %s.", p.plan, p.quoted(found), words.Pick(len(found), "is", "are"), among)
		item.Text = prose.Sentences(p.evidence(found), allowing)
		if rest := len(p.drivers) - len(drivers); rest > 0 {
			item.Text += fmt.Sprintf(" The other %s.", words.Pick(rest, "named feature is usual", prose.Spell(rest)+" named features are usual"))
		}
	}
	if len(p.drivers) > 0 && len(others) > 0 {
		item.Text += fmt.Sprintf(" Though not named, %s %s unusual.", p.quoted(others), words.Pick(len(others), "is", "are"))
	}
	return []doc.Item{item}
}

// evidence gives the numbers behind the clearest of some unusual features.
func (p *placed) evidence(names []string) string {
	least := func(name string) float64 {
		score, values := p.pValues(name)
		if p.significant(values) {
			return values.Value
		}
		return 1 + score.Value // A district's value is easier to read than a score, and so goes first.
	}
	var sentences []string
	for _, name := range slices.SortedStableFunc(slices.Values(names), func(a, b string) int { return cmp.Compare(least(a), least(b)) })[:min(len(names), evidenceTold)] {
		f := p.features[name]
		if _, values := p.pValues(name); !p.significant(values) {
			score := p.method(p.lead).Features[slices.Index(p.Features, name)].Score
			sentences = append(sentences, fmt.Sprintf("For “%s”, the mismatch %s after the best line-up is %s.", f.label(), p.from, p.standing(score)))
			continue
		}
		o := p.outcome(name)
		x := o.Ranked[o.Farthest]
		median, value := f.both(plans.Shift{Before: x.Spread.Median, After: x.Value}, 0)
		sentences = append(sentences, fmt.Sprintf("“%s” is about %s in %s, %s (median %s).", f.label(), value, p.rankName(o.Farthest, len(o.Ranked)), p.standing(x), median))
	}
	byScoreAlone := func(name string) bool { return !p.significant(p.valuesP(name)) }
	if p.method(p.lead).Distance.Percentile.Value >= 95 && slices.ContainsFunc(names, byScoreAlone) {
		sentences = append(sentences, fmt.Sprintf("But the plan as a whole is unusually far %s, which raises the mismatch of every feature.", p.from))
	}
	return prose.Sentences(sentences...)
}

func (p *placed) namedByChance() string {
	if len(p.drivers) == 0 {
		return ""
	}
	top := p.method(p.lead).Features[slices.Index(p.Features, p.drivers[0])]
	if top.NamedByChance.Value == 0 {
		return ""
	}
	return fmt.Sprintf("Random lines get %s named in %s of changed districts.", p.quoted(p.drivers[:1]), prose.Portion(top.NamedByChance.Value))
}

// outcomeFinding always gives the same few numbers, so that none is chosen for being extreme.
func (p *placed) outcomeFinding() []doc.Item {
	var sentences []string
	highest := func(what string, ranked []plans.Placement) {
		if n := len(ranked); n > 0 && ranked[n-1].Draws() > 0 {
			x := ranked[n-1]
			sentences = append(sentences, fmt.Sprintf("%s is %s in %s, %s (median %s).", what, prose.Contested(x.Value), p.rankName(n-1, n), p.standing(x), prose.Contested(x.Spread.Median)))
		}
	}
	if seats := p.DemSeats; seats != nil {
		sentences = append(sentences, fmt.Sprintf("Using %s results, Democrats carry %s under %s; %s.",
			p.election(), words.Count(int(seats.Value), "district"), p.plan, p.seatStanding(*seats)))
	}
	highest("The Democratic share", p.DemShares)
	if len(p.State.Minorities) > 0 {
		group := p.State.Minorities[0]
		what := "The " + group + " share of voting-age people"
		if strings.Contains(group, " ") {
			what = "The share of voting-age people in the group “" + group + "”"
		}
		highest(what, p.MinorityShares[group])
	}
	if sentences == nil {
		return nil
	}
	sentences = append(sentences, "Taken one at a time, a few such numbers are extreme by chance alone.")
	return []doc.Item{{Lead: fmt.Sprintf("Where %s stands among the %s.", p.plan, p.draws()), Text: prose.Sentences(sentences...)}}
}

func (p *placed) seatStanding(seats plans.Placement) string {
	var parts []string
	for i, count := range []int{seats.Below, seats.Equal, seats.Above} {
		switch side := []string{"fewer", "as many", "more"}[i]; count {
		case 0:
		case seats.Draws():
			return fmt.Sprintf("they carry %s in %s", side, p.all(seats))
		default:
			parts = append(parts, side+" in "+words.Number(count))
		}
	}
	return fmt.Sprintf("of the %s, they carry %s", words.Count(seats.Draws(), p.draw), prose.List(parts))
}

// testNote says what makes a feature unusual.
func (p *placed) testNote() string {
	if p.Test.Skipped != "" {
		return "Nothing was tested: " + p.Test.Skipped + "."
	}
	what := fmt.Sprintf("its values in the %ss, ranked, lie far from those of the %s", p.district, p.draws())
	if p.namesFeatures(p.lead) {
		what = fmt.Sprintf("its score, the mismatch %s that is left after the best line-up, is high; or if %s", p.from, what)
	}
	return fmt.Sprintf("A feature is unusual if %s. Each p-value allows for all %d tests, so a plan drawn like the %s has any unusual feature at most about %s of the time. "+
		"“Borderline” means that other %[3]s could well change the verdict.", what, p.Test.Statistics, p.draws(), prose.Percent(p.Test.Level, 0))
}
