package sentences

import (
	"fmt"
	"slices"

	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/format"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
)

// DistrictPair names two districts in a heading.
func DistrictPair(p *index.Pair, d index.DistrictPair) string {
	if d.Matched && !d.Relabelled() {
		return "District " + format.Label(d.A)
	}
	return fmt.Sprintf("District %s of %s and district %s of %s", format.Label(d.A), p.NameA, format.Label(d.B),
		p.NameB)
}

// District names a district of one plan in a heading.
func District(r *index.Result, plan int, label string) string {
	return fmt.Sprintf("District %s of %s", format.Label(label), r.Called(plan))
}

// LabelNote explains the arrows and stars in the labels of some district pairs.
func LabelNote(p *index.Pair, districts []index.DistrictPair) string {
	var arrow, star string
	for _, d := range districts {
		if d.Relabelled() || !d.Matched {
			arrow = fmt.Sprintf("An arrow leads from a district of %s to one of %s.", p.NameA, p.NameB)
		}
		if !d.Matched {
			star = "A star marks a district with no counterpart, set beside the nearest."
		}
	}
	return prose.Sentences(arrow, star)
}

// CardsIntro says how to read the cards.
func CardsIntro(p *index.Pair) doc.Paragraph {
	r := p.Result
	intro := fmt.Sprintf("Each district of %s is set beside the district of %s that it is paired with by overlap.",
		p.NameA, p.NameB)
	if r.NamesFeatures(r.Lead) {
		intro += fmt.Sprintf(" A feature can be named even where the district’s overall value barely moved: "+
			"the %s method looks at how values are spread over its precincts.", format.Method(r.Lead))
	}
	if slices.ContainsFunc(r.FeatureDetails, func(f plans.FeatureDetail) bool { return f.Estimate }) {
		intro += " Values marked “est.” are estimates: averages of precinct values. " +
			"For a density or a median, that is not the district’s own."
	}
	if len(r.Features) > 0 {
		intro += " Changes are worked out before rounding."
	}
	return doc.Paragraph(intro)
}

// Tip returns the lines that pointing at a district pair shows.
func Tip(p *index.Pair, d index.DistrictPair, m plans.Method) []string {
	const driversListed = 5
	if !d.Changed() {
		return []string{DistrictPair(p, d), "Unchanged"}
	}
	pair := p.Measured(d, m)
	kept := "Not versions of one district"
	if p.IsRedrawing(d) {
		kept = fmt.Sprintf("Kept %s of its %s", prose.Portion(d.Kept), p.KeptBasis(d))
	}
	lines := []string{
		DistrictPair(p, d),
		fmt.Sprintf("%s; distance %s (%s)", kept, format.Distance(pair.Distance), format.Method(m)),
	}
	for i, name := range pair.Drivers {
		if i == driversListed {
			return append(lines, fmt.Sprintf("and %d more named", len(pair.Drivers)-i))
		}
		f := p.Result.Feature(name)
		line := f.RowTitle()
		if s, ok := d.Shifts[name]; ok {
			cells := f.Cells(s)
			line += fmt.Sprintf(": %s → %s", cells[0].Text, cells[1].Text)
		}
		lines = append(lines, line)
	}
	return lines
}

// Flows says what a district kept, lost and gained.
func Flows(p *index.Pair, d index.DistrictPair) string {
	r := p.Result
	if p.IsRedrawing(d) {
		kept := fmt.Sprintf("The district kept %s of its %s.", prose.Portion(d.Kept), p.KeptBasis(d))
		return prose.Sentences(kept, exchanges(p, d))
	}
	shared, has := fmt.Sprintf("The two share no %s.", r.Basis()), " has"
	if d.Kept > 0 {
		shared = fmt.Sprintf("The two share %s of the first one’s %s.", prose.Portion(d.Kept), p.KeptBasis(d))
		has = " also has"
	}
	smaller := District(r, p.B, d.B)
	rest := flowList(p, smaller+has, "from", d.Joined, p.NameA)
	if countA, countB := p.Counts(); countA > countB {
		smaller = District(r, p.A, d.A)
		rest = flowList(p, smaller+has, "in", d.Left, p.NameB)
	}
	if d.Matched {
		return prose.Sentences(shared, rest)
	}
	return prose.Sentences(fmt.Sprintf(
		"%s has no counterpart, and is only set beside the district from which it differs in the fewest %ss.",
		smaller, r.Unit()), shared, rest)
}

func exchanges(p *index.Pair, d index.DistrictPair) string {
	gained := "It gained"
	if p.Result.State.ShapesOnly {
		// A gain is a share of the district as it now is, not of the one that "kept" and "lost" speak of.
		gained = "As redrawn, it takes"
	}
	return prose.Sentences(flowList(p, "It lost", "to", d.Left, p.NameB),
		flowList(p, gained, "from", d.Joined, p.NameA))
}

// flowList writes "It lost about 9,000 people to district 3 and 4,000 to district 5 (as labelled in b)."
func flowList(p *index.Pair, opening, direction string, flows []plans.Flow, plan string) string {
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
		place := "district " + format.Label(flow.District)
		if flow.District == "" {
			place = "land in no district"
		}
		clauses = append(clauses, fmt.Sprintf("%s %s %s", Amount(p.Result, flow, i == 0), direction, place))
	}
	if p.Renumbered() || p.Unequal() {
		return fmt.Sprintf("%s %s (as labelled in %s).", opening, prose.List(clauses), plan)
	}
	return fmt.Sprintf("%s %s.", opening, prose.List(clauses))
}

// Amount writes the size of a flow. Only the first of a list says of what.
func Amount(r *index.Result, flow plans.Flow, first bool) string {
	switch {
	case r.State.ShapesOnly && first:
		return prose.Portion(flow.Share) + " of its area"
	case r.State.ShapesOnly:
		return prose.Portion(flow.Share)
	case flow.People == nil:
		return prose.Count(flow.Units, r.Unit())
	case *flow.People == 0:
		return prose.Count(flow.Units, "empty "+r.Unit())
	case first:
		return format.People(*flow.People)
	}
	return prose.Rounded(*flow.People)
}
