package sentences

import (
	"fmt"
	"slices"

	"github.com/redist/redist/findings"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/report/internal/doc"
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

// Headline says how much changed.
func Headline(p *index.Pair) string {
	countA, countB := p.Counts()
	changed := p.Change.DistrictsChanged
	var what string
	switch {
	case changed == 0:
		return "No district changed"
	case p.DifferentMaps():
		return fmt.Sprintf("These are different kinds of map: %s against %s",
			prose.Count(countA, "district"), prose.Spell(countB))
	case countA != countB:
		what = fmt.Sprintf("The map went from %s to %s", prose.Count(countA, "district"), prose.Spell(countB))
	case countA == 1:
		what = "The only district changed"
	case changed == countA:
		what = words.Pick(countA-1, "Both", "All "+prose.Spell(countA)) + " districts changed"
	default:
		what = fmt.Sprintf("%s of %s districts changed", prose.Capital(prose.Spell(changed)), prose.Spell(countA))
	}
	if slight := len(slightDistricts(p)); slight == changed {
		what += ", but only slightly"
	} else if slight > 0 {
		what += fmt.Sprintf(" (%s only slightly)", prose.Spell(slight))
	}
	switch {
	case p.Change.UnitsMoved == 0:
		return what
	case p.Result.State.ShapesOnly:
		return fmt.Sprintf("%s, moving %s of the area", what, format.Roughly(1-p.Change.CoreRetention))
	case p.Change.PeopleMoved == nil:
		return fmt.Sprintf("%s, moving %s", what, prose.Count(p.Change.UnitsMoved, p.Result.Unit()))
	}
	return fmt.Sprintf("%s, moving %s", what, format.People(*p.Change.PeopleMoved))
}

func slightDistricts(p *index.Pair) []string {
	if extent := p.Findings.First(findings.KindExtent).Extent; extent != nil {
		return format.Labels(extent.Slight)
	}
	return nil
}

// Standfirst says where the change is.
func Standfirst(p *index.Pair) string {
	if p.DifferentMaps() {
		countA, countB := p.Counts()
		return fmt.Sprintf("With %s in %s and %s in %s, this is not a before and after. "+
			"Read it as a comparison of large districts with small ones.",
			prose.Count(countA, "district"), p.NameA, prose.Spell(countB), p.NameB)
	}
	last := leadingShift(p)
	if last == "" && p.Renumbered() {
		last = "A new number alone does not count as a change."
	}
	return prose.Sentences(whichChanged(p), limitsOfCount(p), last)
}

func whichChanged(p *index.Pair) string {
	countA, countB := p.Counts()
	var redrawn []string
	for _, d := range p.Changed() {
		redrawn = append(redrawn, format.Label(d.A))
	}
	same := len(p.Districts) - len(redrawn)
	switch {
	case len(redrawn) == 0:
		return fmt.Sprintf("As far as whole %ss can show, %s have the same %s.",
			p.Result.Unit(), both(p), prose.Count(countA, "district"))
	case countA != countB:
		extra, larger := countA-countB, p.NameA
		if extra < 0 {
			extra, larger = -extra, p.NameB
		}
		return fmt.Sprintf("With the districts paired by overlap, %s of %s %s no counterpart, "+
			"and everything in %s counts as moved.",
			prose.Count(extra, "district"), larger, words.Pick(extra, "has", "have"), words.Pick(extra, "it", "them"))
	case same == 0:
		return fmt.Sprintf("No district of %s is the same in %s.", p.NameA, p.NameB)
	}
	which := words.Pick(len(redrawn), "District ", "Districts ") + prose.Some(redrawn, 8)
	if p.Renumbered() {
		which += " of " + p.NameA
	}
	return fmt.Sprintf("%s %s redrawn; the other %s unchanged.",
		which, words.Pick(len(redrawn), "was", "were"), words.Pick(same, "one is", prose.Spell(same)+" are"))
}

// limitsOfCount says what the headline's count does not mean.
func limitsOfCount(p *index.Pair) string {
	switch slight := slightDistricts(p); {
	case len(slight) > 0:
		return fmt.Sprintf("In %s %s the change is under 3%% of the area, "+
			"and may be only two files drawing the same line differently.",
			words.Pick(len(slight), "district", "districts"), prose.Some(slight, 8))
	case p.Change.DistrictsChanged == 0, p.Result.State.ShapesOnly:
		return ""
	case p.Change.UnitsMoved == 0:
		return "The plans differ only in which precincts they leave out."
	case p.Change.PeopleMoved == nil:
		return "The data has no population, so this report counts precincts, not people."
	}
	return ""
}

func both(p *index.Pair) string { return p.NameA + " and " + p.NameB }

// Findings returns the sentences under the headline, and what to beware of in them.
func Findings(p *index.Pair) []doc.Block {
	if p.Change.DistrictsChanged == 0 {
		return shapesOnlyCaution(p.Result)
	}
	var blocks []doc.Block
	if items := slices.Concat(drivers(p), districtShifts(p), seats(p), majorities(p)); len(items) > 0 {
		blocks = append(blocks, doc.Findings(items))
	}
	return slices.Concat(blocks, certainty(p), differentMapsCaution(p), shapesOnlyCaution(p.Result))
}
