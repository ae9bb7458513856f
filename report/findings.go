package report

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/redist/redist/internal/words"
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
	case p.otherScale():
		return fmt.Sprintf("These are different kinds of map: %s against %s", prose.Count(countA, "district"), prose.Spell(countB))
	case countA != countB:
		what = fmt.Sprintf("The map went from %s to %s", prose.Count(countA, "district"), prose.Spell(countB))
	case countA == 1:
		what = "The only district changed"
	case changed == countA:
		what = words.Pick(countA-1, "Both", "All "+prose.Spell(countA)) + " districts changed"
	default:
		what = fmt.Sprintf("%s of %s districts changed", prose.Capital(prose.Spell(changed)), prose.Spell(countA))
	}
	if slight := len(p.slight()); slight == changed {
		what += ", but only slightly"
	} else if slight > 0 {
		what += fmt.Sprintf(" (%s only slightly)", prose.Spell(slight))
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

// slight lists the districts whose outlines differ so little that two files may
// just be drawing one line in two ways.
func (p *planPair) slight() []string {
	const little = 0.03
	var labels []string
	for _, d := range p.changed() {
		var gained float64
		for _, flow := range d.Joined {
			gained += flow.Share
		}
		if p.State.ShapesOnly && d.Matched && max(1-d.Kept, gained) < little {
			labels = append(labels, bare(d.A))
		}
	}
	return labels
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
	if p.otherScale() {
		countA, countB := p.counts()
		return fmt.Sprintf("With %s in %s and %s in %s, this is not a before and after. Read it as a comparison of large districts with small ones.",
			prose.Count(countA, "district"), p.nameA, prose.Spell(countB), p.nameB)
	}
	return prose.Sentences(p.whichChanged(), p.limits(), cmp.Or(p.leadingShift(), p.renumbering()))
}

func (p *planPair) whichChanged() string {
	countA, countB := p.counts()
	var redrawn []string
	for _, d := range p.changed() {
		redrawn = append(redrawn, bare(d.A))
	}
	same := len(p.districts) - len(redrawn)
	switch {
	case len(redrawn) == 0:
		return fmt.Sprintf("As far as whole %ss can show, %s have the same %s.", p.unit(), p.both(), prose.Count(countA, "district"))
	case countA != countB:
		extra, larger := countA-countB, p.nameA
		if extra < 0 {
			extra, larger = -extra, p.nameB
		}
		return fmt.Sprintf("With the districts paired by overlap, %s of %s %s no counterpart, and everything in %s counts as moved.",
			prose.Count(extra, "district"), larger, words.Pick(extra, "has", "have"), words.Pick(extra, "it", "them"))
	case same == 0:
		return fmt.Sprintf("No district of %s is the same in %s.", p.nameA, p.nameB)
	}
	which := words.Pick(len(redrawn), "District ", "Districts ") + prose.Some(redrawn, 8)
	if p.renumbering() != "" {
		which += " of " + p.nameA
	}
	return fmt.Sprintf("%s %s redrawn; the other %s unchanged.", which, words.Pick(len(redrawn), "was", "were"), words.Pick(same, "one is", prose.Spell(same)+" are"))
}

// limits says what the headline's count does not mean.
func (p *planPair) limits() string {
	switch slight := p.slight(); {
	case len(slight) > 0:
		return fmt.Sprintf("In %s %s the change is under 3%% of the area, and may be only two files drawing the same line differently.",
			words.Pick(len(slight), "district", "districts"), prose.Some(slight, 8))
	case p.change.DistrictsChanged == 0, p.State.ShapesOnly:
		return ""
	case p.change.UnitsMoved == 0:
		return "The plans differ only in which precincts they leave out."
	case p.change.PeopleMoved == nil:
		return "The data has no population, so this report counts precincts, not people."
	}
	return ""
}

func (p *planPair) renumbering() string {
	if slices.ContainsFunc(p.districts, func(d districtPair) bool { return d.Matched && d.relabelled() }) {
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
	var blocks []doc.Block
	if len(items) > 0 {
		blocks = append(blocks, doc.Findings(items))
	}
	return slices.Concat(blocks, p.certainty(), p.scaleCaution(), p.shapesOnlyCaution())
}

func (p *planPair) driverFinding() []doc.Item {
	const lead = "What sets the districts apart."
	drivers, changed := p.comparisons[p.lead].Drivers, p.change.DistrictsChanged
	switch {
	case len(p.Features) == 0:
		return nil
	case !p.namesFeatures(p.lead):
		return []doc.Item{{Lead: "No feature is singled out.", Text: fmt.Sprintf(
			"The %s method measures how far apart districts are, not in what. Run with --method lasso to have features named.", methodName(p.lead))}}
	case len(drivers) == 0:
		return []doc.Item{{Lead: lead, Text: prose.Sentences(fmt.Sprintf("The %s method names no feature.", methodName(p.lead)), p.whyNoneIsNamed())}}
	}
	// Features that are named equally often share a sentence.
	var sentences []string
	opening, told := fmt.Sprintf("Of %s compared, the %s method", prose.Count(len(p.Features), "feature"), methodName(p.lead)), 0
	for told < len(drivers) && len(sentences) < 3 {
		var labels []string
		for _, driver := range drivers[told:] {
			if driver.Pairs == drivers[told].Pairs {
				labels = append(labels, "“"+p.features[driver.Feature].label()+"”")
			}
		}
		if told > 0 && told+len(labels) > featuresTold {
			break
		}
		named := prose.Some(labels, featuresTold)
		if len(labels) > 1 && drivers[told].Pairs < changed {
			// They are named equally often, but perhaps not in the same districts.
			named += ", each"
		}
		sentences = append(sentences, fmt.Sprintf("%s names %s %s.", opening, named, inHowMany(drivers[told].Pairs, changed, told == 0)))
		opening, told = "It", told+len(labels)
	}
	if rest := len(drivers) - told; rest > 0 {
		sentences = append(sentences, fmt.Sprintf("It names %s less often.", prose.Count(rest, "other feature")))
	}
	return []doc.Item{{Lead: lead, Text: prose.Sentences(sentences...)}}
}

// whyNoneIsNamed keeps "names no feature" from being read as "no feature changed".
func (p *planPair) whyNoneIsNamed() string {
	if len(p.Features) == 1 {
		return "It singles features out from one another, and only one was compared. That does not mean that it stayed the same."
	}
	return "That does not mean that none changed."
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
	return fmt.Sprintf("in %s of the %s districts that differ", prose.Spell(n), prose.Spell(of))
}

// certainty says how much a named feature can be relied on.
func (p *planPair) certainty() []doc.Block {
	if blocks := p.chanceFindings(); blocks != nil {
		return blocks
	}
	if len(p.comparisons[p.lead].Drivers) == 0 {
		return nil
	}
	remedy := "--chance adds them"
	if p.State.Population == nil {
		remedy = "they need a population column"
	} else if len(p.Plans) > 2 {
		remedy = "a run on these two plans alone adds them"
	}
	return []doc.Block{doc.Caution{
		Lead: "A named feature is not evidence by itself.",
		Text: p.habit() + ", and lines drawn at random often get the same ones named. This comparison has no random redraws (" +
			remedy + "), so it cannot say whether the change is unusual. It says nothing of cause or intent.",
	}}
}

func (p *planPair) scaleCaution() []doc.Block {
	if !p.otherScale() {
		return nil
	}
	return []doc.Block{doc.Caution{
		Lead: "The districts are not of one size.",
		Text: fmt.Sprintf("One has %s times as many districts as the other, so each pair sets a large district beside a small one. "+
			"Much would differ wherever the lines ran, and the paired districts are not versions of each other.", prose.Fixed(p.sizeRatio(), 1)),
	}}
}

func (s *story) shapesOnlyCaution() []doc.Block {
	if !s.State.ShapesOnly {
		return nil
	}
	return []doc.Block{doc.Caution{
		Lead: "No demographics were used.",
		Text: "Only district outlines were given, so they were compared on a grid. Every share here is of area, not of people, and can be off by a few points. " +
			"Add --precincts FILE to learn who lives there.",
	}}
}
