package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/prose"
)

// The findings name only so many districts and features; the cards have the rest.
const districtsTold, featuresTold = 3, 4

func (p *planPair) headline() string {
	countA, countB := p.counts()
	changed := p.change.DistrictsChanged
	var what string
	switch {
	case changed == 0:
		return "No district changed"
	case countA != countB:
		what = fmt.Sprintf("The map went from %s to %s", prose.Count(countA, "district"), prose.Spell(countB))
	case countA == 1:
		what = "The only district changed"
	case changed == countA:
		what = words.Pick(countA-1, "Both", "All "+prose.Spell(countA)) + " districts changed"
	default:
		what = fmt.Sprintf("%s of %s districts changed", prose.Capital(prose.Spell(changed)), prose.Spell(countA))
	}
	switch {
	case p.change.UnitsMoved == 0:
		return what
	case p.State.ShapesOnly:
		return fmt.Sprintf("%s, moving %s of the area", what, roughly(1-p.change.CoreRetention))
	case p.change.PeopleMoved == nil:
		return fmt.Sprintf("%s, moving %s", what, prose.Count(p.change.UnitsMoved, p.unit()))
	}
	return fmt.Sprintf("%s, moving %s", what, aboutPeople(*p.change.PeopleMoved))
}

// roughly writes "about 5%", or "under 1%".
func roughly(share float64) string {
	text := prose.Portion(share)
	if text[0] > '9' {
		return text
	}
	return "about " + text
}

// standfirst says where the change is.
func (p *planPair) standfirst() string {
	return prose.Sentences(p.whichChanged(), p.whoMoved(), p.renumbering())
}

func (p *planPair) whichChanged() string {
	countA, countB := p.counts()
	var redrawn []string
	for _, d := range p.changed() {
		redrawn = append(redrawn, d.A)
	}
	same := len(p.districts) - len(redrawn)
	switch {
	case len(redrawn) == 0:
		return fmt.Sprintf("%s group the %ss into the same %s.", p.title(), p.unit(), prose.Count(countA, "district"))
	case countA != countB:
		extra, larger := countA-countB, p.nameA
		if extra < 0 {
			extra, larger = -extra, p.nameB
		}
		return fmt.Sprintf("With the districts paired by overlap, %s of %s %s no counterpart, and everything in %s counts as moved.",
			prose.Count(extra, "district"), larger, words.Pick(extra, "has", "have"), words.Pick(extra, "it", "them"))
	case same == 0:
		return fmt.Sprintf("No district of %s survives whole in %s.", p.nameA, p.nameB)
	}
	return fmt.Sprintf("%s %s of %s %s redrawn in %s; the other %s the same %ss.",
		words.Pick(len(redrawn), "District", "Districts"), prose.Some(redrawn, 8), p.nameA, words.Pick(len(redrawn), "was", "were"),
		p.nameB, words.Pick(same, "one keeps", prose.Spell(same)+" keep"), p.unit())
}

func (p *planPair) whoMoved() string {
	moved := p.change.UnitsMoved
	switch {
	case p.change.DistrictsChanged == 0, p.State.ShapesOnly:
		return ""
	case moved == 0:
		return fmt.Sprintf("The plans differ only in which %ss they leave out.", p.unit())
	case p.change.PeopleMoved == nil:
		return fmt.Sprintf("The data has no population, so this report counts %ss, not people.", p.unit())
	}
	return fmt.Sprintf("The %s that changed district %s %s of the population.",
		prose.Count(moved, p.unit()), words.Pick(moved, "holds", "hold"), roughly(*p.change.PeopleMoved/max(*p.State.Population, 1)))
}

func (p *planPair) renumbering() string {
	if slices.ContainsFunc(p.districts, func(d districtPair) bool { return d.Matched && d.A != d.B }) {
		return "A new number alone does not count as a change."
	}
	return ""
}

// findings returns the sentences under the headline, and what to beware of in them.
func (p *planPair) findings() []doc.Block {
	if p.change.DistrictsChanged == 0 {
		return p.shapesOnlyCaution()
	}
	items := slices.Concat(p.driverFinding(), p.districtFindings(), p.voteFinding(), p.minorityFinding())
	return slices.Concat([]doc.Block{doc.Findings(items)}, p.certainty(), p.shapesOnlyCaution())
}

func (p *planPair) driverFinding() []doc.Item {
	const lead = "What sets the changed districts apart."
	drivers, changed := p.comparisons[p.lead].Drivers, p.change.DistrictsChanged
	switch {
	case len(p.Features) == 0:
		return nil
	case !p.namesFeatures(p.lead):
		return []doc.Item{{Lead: "No feature is singled out.", Text: fmt.Sprintf(
			"The %s method measures how far apart districts are, not in what. Run with --method lasso to have features named.", methodName(p.lead))}}
	case len(drivers) == 0:
		return []doc.Item{{Lead: lead, Text: fmt.Sprintf("The %s method names no feature for any of them.", methodName(p.lead))}}
	}
	// Features that are named equally often share a clause.
	var clauses, labels []string
	told := drivers[:min(len(drivers), featuresTold+2)]
	for i, driver := range told {
		labels = append(labels, "“"+p.features[driver.Feature].label()+"”")
		if i == len(told)-1 || told[i+1].Pairs != driver.Pairs {
			clauses, labels = append(clauses, prose.List(labels)+" "+inHowMany(driver.Pairs, changed, len(clauses) == 0)), nil
		}
	}
	text := fmt.Sprintf("Of %s compared, the %s method names %s.", prose.Count(len(p.Features), "feature"), methodName(p.lead), joinClauses(clauses))
	if rest := len(drivers) - len(told); rest > 0 {
		text += fmt.Sprintf(" It names %s more at least once.", prose.Spell(rest))
	}
	return []doc.Item{{Lead: lead, Text: text}}
}

func inHowMany(n, of int, first bool) string {
	switch {
	case !first:
		return "in " + prose.Spell(n)
	case of == 1:
		return "in the changed district"
	case n == of && of == 2:
		return "in both districts"
	case n == of:
		return "in all " + prose.Count(of, "district")
	}
	return fmt.Sprintf("in %s of the %s changed districts", prose.Spell(n), prose.Spell(of))
}

func joinClauses(clauses []string) string {
	text := clauses[0]
	for i, clause := range clauses[1:] {
		text += words.Pick(len(clauses)-1-i, "; and ", "; ") + clause
	}
	return text
}

// districtFindings tells of the matched districts that kept the least.
func (p *planPair) districtFindings() []doc.Item {
	matched := slices.DeleteFunc(p.changed(), func(d districtPair) bool { return !d.Matched })
	superlative := ""
	if len(matched) > districtsTold {
		slices.SortStableFunc(matched, func(d, e districtPair) int { return cmp.Compare(d.Kept, e.Kept) })
		matched, superlative = matched[:districtsTold], ", the least of any"
	}
	var items []doc.Item
	for _, d := range matched {
		lead := "District " + d.A
		if d.A != d.B {
			lead += fmt.Sprintf(", numbered %s in %s,", d.B, p.nameB)
		}
		lead += fmt.Sprintf(" kept %s of its %s%s.", prose.Portion(d.Kept), p.basis(), superlative)
		items, superlative = append(items, doc.Item{Lead: lead, Text: p.shiftSentences(d)}), ""
	}
	return items
}

func (p *planPair) shiftSentences(d districtPair) string {
	shown := p.shown(d)
	shown = shown[:min(len(shown), featuresTold)]
	allEstimates := len(shown) > 1 && !slices.ContainsFunc(shown, func(f feature) bool { return !f.Estimate })
	var sentences []string
	for _, f := range shown {
		sentence := f.sentence(d.Shifts[f.Name])
		if f.Estimate && !allEstimates {
			sentence += " (an estimate)"
		}
		sentences = append(sentences, sentence+".")
	}
	if allEstimates {
		sentences = append(sentences, "These are estimates.")
	}
	return prose.Sentences(sentences...)
}

// shown returns the features whose values to give for a pair, those that moved
// most first: the ones that are named or, if the method names none, the top few.
func (p *planPair) shown(d districtPair) []feature {
	names := p.Features
	if p.namesFeatures(p.lead) {
		names = p.measured(d, p.lead).Drivers
	}
	var shown []feature
	for _, name := range names {
		if _, ok := d.Shifts[name]; ok {
			shown = append(shown, p.features[name])
		}
	}
	slices.SortStableFunc(shown, func(f, g feature) int { return cmp.Compare(g.movement(d.Shifts[g.Name]), f.movement(d.Shifts[f.Name])) })
	if !p.namesFeatures(p.lead) {
		return shown[:min(len(shown), featuresTold)]
	}
	return shown
}

// movement ranks a shift among those of other features.
func (f feature) movement(s plans.Shift) float64 {
	if f.steady(s) {
		return -1
	}
	return math.Abs(s.Size)
}

// certainty says how much a named feature can be relied on.
func (p *planPair) certainty() []doc.Block {
	if blocks := p.chanceFindings(); blocks != nil {
		return blocks
	}
	if len(p.comparisons[p.lead].Drivers) == 0 {
		return nil
	}
	return []doc.Block{doc.Caution{
		Lead: "A named feature is not evidence by itself.",
		Text: p.habit() + ", and lines drawn at random often get the same ones. This report has no random redraws to compare with " +
			"(--chance adds them), so it cannot say whether the change is unusual. It says nothing of cause or intent.",
	}}
}

func (s *story) shapesOnlyCaution() []doc.Block {
	if !s.State.ShapesOnly {
		return nil
	}
	return []doc.Block{doc.Caution{
		Lead: "No demographics were used.",
		Text: "Only district outlines were given, so they were compared on a grid, and every share here is of area, not of people. " +
			"Add --precincts FILE to learn who lives there.",
	}}
}
