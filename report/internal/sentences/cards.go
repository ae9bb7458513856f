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
	return fmt.Sprintf("District %s of %s and district %s of %s", format.Label(d.A), p.NameA, format.Label(d.B), p.NameB)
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
	if d.Hamming == 0 {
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
