package report

import (
	"fmt"
	"math"
	"slices"

	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/chart"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/prose"
)

// A card must fit a page, so it lists only so many features, and names a few more.
const featuresOnCard = 10

func (p *planPair) cards() []doc.Block {
	var cards doc.Cards
	for _, d := range p.changed() {
		card := doc.Card{Title: p.name(d), Key: d.key, Side: append(p.outlines(d), p.distanceSplit(d))}
		card.Body = append([]doc.Block{doc.Paragraph(p.flowSentences(d))}, p.shiftTable(d)...)
		cards = append(cards, card)
	}
	intro := fmt.Sprintf("Each district of %s is set beside the district of %s that it is paired with by overlap.", p.nameA, p.nameB)
	if p.namesFeatures(p.lead) {
		intro += fmt.Sprintf(" A feature can be named even where the district’s overall value barely moved: the %s method looks at how values are spread over its precincts.", methodName(p.lead))
	}
	if slices.ContainsFunc(p.FeatureDetails, func(f plans.FeatureDetail) bool { return f.Estimate }) {
		intro += " Values marked “est.” are estimates: averages of precinct values. For a density or a median, that is not the district’s own."
	}
	if len(p.Features) > 0 {
		intro += " Changes are worked out before rounding."
	}
	return []doc.Block{doc.Paragraph(intro), cards}
}

func (p *planPair) distanceSplit(d districtPair) doc.Sketch {
	pair := p.measured(d, p.lead)
	title := fmt.Sprintf("Distance %s (%s)", prose.Significant(pair.Distance, 3), methodName(p.lead))
	parts := []chart.Part{{Label: "Shape", Value: pair.Structure}, {Label: "Features", Value: pair.Feature}, {Label: "Penalty", Value: pair.Penalty}}
	description := fmt.Sprintf("%s: shape %.2g, features %.2g, penalty %.2g", title, pair.Structure, pair.Feature, pair.Penalty)
	return doc.Sketch{Description: description, Drawing: chart.Split(title, parts, doc.SideWidth)}
}

func (p *planPair) flowSentences(d districtPair) string {
	if p.became(d) {
		return prose.Sentences(fmt.Sprintf("The district kept %s of its %s.", prose.Portion(d.Kept), p.keptOf(d)), p.exchanges(d))
	}
	shared, also := fmt.Sprintf("The two share no %s.", p.basis()), ""
	if d.Kept > 0 {
		shared, also = fmt.Sprintf("The two share %s of the first one’s %s.", prose.Portion(d.Kept), p.keptOf(d)), " also"
	}
	first, second := fmt.Sprintf("District %s of %s", bare(d.A), p.nameA), fmt.Sprintf("District %s of %s", bare(d.B), p.nameB)
	smaller, rest := second, p.flowSentence(second+also+" has", "from", d.Joined, p.nameA)
	if countA, countB := p.counts(); countA > countB {
		smaller, rest = first, p.flowSentence(first+also+" has", "in", d.Left, p.nameB)
	}
	if d.Matched {
		return prose.Sentences(shared, rest)
	}
	return prose.Sentences(fmt.Sprintf("%s has no counterpart, and is only set beside the district from which it differs in the fewest %ss.", smaller, p.unit()), shared, rest)
}

func (p *planPair) exchanges(d districtPair) string {
	gained := "It gained"
	if p.State.ShapesOnly {
		// A gain is a share of the district as it now is, not of the one that "kept" and "lost" speak of.
		gained = "As redrawn, it takes"
	}
	return prose.Sentences(p.flowSentence("It lost", "to", d.Left, p.nameB), p.flowSentence(gained, "from", d.Joined, p.nameA))
}

// flowSentence writes "It lost about 9,000 people to district 3 and 4,000 to district 5 (as labelled in b)."
func (p *planPair) flowSentence(opening, direction string, flows []plans.Flow, plan string) string {
	const flowsTold = 3
	if len(flows) == 0 {
		return ""
	}
	var clauses []string
	for i, flow := range flows {
		if i == flowsTold && len(flows) > flowsTold+1 {
			clauses = append(clauses, fmt.Sprintf("smaller parts %s %s others", direction, prose.Spell(len(flows)-i)))
			break
		}
		place := "district " + bare(flow.District)
		if flow.District == "" {
			place = "land in no district"
		}
		clauses = append(clauses, fmt.Sprintf("%s %s %s", p.amount(flow, i == 0), direction, place))
	}
	if p.renumbering() != "" || p.unequal() {
		return fmt.Sprintf("%s %s (as labelled in %s).", opening, prose.List(clauses), plan)
	}
	return fmt.Sprintf("%s %s.", opening, prose.List(clauses))
}

// amount writes the size of a flow. Only the first of a list says of what.
func (s *story) amount(flow plans.Flow, first bool) string {
	switch {
	case s.State.ShapesOnly && first:
		return prose.Portion(flow.Share) + " of its area"
	case s.State.ShapesOnly:
		return prose.Portion(flow.Share)
	case flow.People == nil:
		return prose.Count(flow.Units, s.unit())
	case *flow.People == 0:
		return prose.Count(flow.Units, "empty "+s.unit())
	case first:
		return aboutPeople(*flow.People)
	}
	return prose.Rounded(*flow.People)
}

// shiftTable gives the values, before and after, of the features and of who lives in the district.
func (p *planPair) shiftTable(d districtPair) []doc.Block {
	change := "Difference"
	if p.became(d) {
		change = "Change"
	}
	first, second := p.names[p.a], p.names[p.b]
	if max(len(first), len(second)) > 20 {
		first, second = "First plan", "Second plan"
	}
	header := func(title string) []string { return []string{title, first, second, change} }
	features := &doc.Table{Header: header("Largest shifts"), Lead: true}
	if p.namesFeatures(p.lead) {
		features.Header[0] = "Named features"
	}
	var unlisted []string
	for i, f := range p.shown(d, len(p.Features)) {
		if i < featuresOnCard {
			features.Add(append([]doc.Cell{doc.Text(f.rowLabel())}, f.cells(d.Shifts[f.Name])...)...)
		} else {
			unlisted = append(unlisted, f.label())
		}
	}
	for _, name := range p.measured(d, p.lead).Drivers {
		if _, ok := d.Shifts[name]; !ok {
			unlisted = append(unlisted, p.features[name].label())
		}
	}

	people := &doc.Table{Header: header("Who lives there"), Lead: true}
	add := func(label string, detail plans.FeatureDetail, before, after *float64) {
		// A number that the features already give is not repeated.
		if before != nil && after != nil && !slices.ContainsFunc(features.Rows, func(row []doc.Cell) bool {
			return samePercent(row[1].Value, *before) && samePercent(row[2].Value, *after)
		}) {
			people.Add(append([]doc.Cell{doc.Text(label)}, feature{detail}.cells(plans.Shift{Before: *before, After: *after})...)...)
		}
	}
	a, b := p.scores(p.a).Districts[d.A], p.scores(p.b).Districts[d.B]
	add("People", plans.FeatureDetail{Aggregate: plans.Sum}, a.Population, b.Population)
	for _, group := range p.State.Minorities {
		// The tables of districts have the smallest groups too.
		if max(a.MinorityShares[group], b.MinorityShares[group]) >= 0.05 {
			add(minorityLabel(group), plans.FeatureDetail{Unit: plans.Share}, lookUp(a.MinorityShares, group), lookUp(b.MinorityShares, group))
		}
	}
	add(p.demShareLabel(), plans.FeatureDetail{Unit: plans.Share}, a.DemShare, b.DemShare)

	var blocks []doc.Block
	if len(features.Rows) > 0 {
		blocks = append(blocks, features)
	}
	if len(unlisted) > 0 {
		blocks = append(blocks, doc.Note("Also named: "+prose.Some(unlisted, featuresOnCard)+"."))
	}
	if len(people.Rows) > 0 {
		blocks = append(blocks, people)
	}
	return blocks
}

// samePercent reports whether a feature's value is the share, on either scale.
func samePercent(value, share float64) bool {
	return share > 0 && min(math.Abs(value/share-1), math.Abs(value/share/100-1)) < 1e-9
}

func minorityLabel(group string) string { return group + ", voting age" }

func (s *story) demShareLabel() string { return "Democratic vote, " + s.election() }

// tip returns the lines that pointing at a district pair shows.
func (p *planPair) tip(d districtPair, m plans.Method) []string {
	if d.Hamming == 0 {
		return []string{p.name(d), "Unchanged"}
	}
	pair := p.measured(d, m)
	kept := "Not versions of one district"
	if p.became(d) {
		kept = fmt.Sprintf("Kept %s of its %s", prose.Portion(d.Kept), p.keptOf(d))
	}
	lines := []string{p.name(d), fmt.Sprintf("%s; distance %s (%s)", kept, prose.Significant(pair.Distance, 3), methodName(m))}
	for i, name := range pair.Drivers {
		if i == featuresOnCard/2 {
			return append(lines, fmt.Sprintf("and %d more named", len(pair.Drivers)-i))
		}
		line := p.features[name].rowLabel()
		if shift, ok := d.Shifts[name]; ok {
			cells := p.features[name].cells(shift)
			line += fmt.Sprintf(": %s → %s", cells[0].Text, cells[1].Text)
		}
		lines = append(lines, line)
	}
	return lines
}
