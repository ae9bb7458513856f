package sentences

import (
	"fmt"

	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/format"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
)

func districtShifts(p *index.Pair) []doc.Item {
	districts, all := p.LeastKept(districtsTold)
	var items []doc.Item
	for i, d := range districts {
		lead := "District " + format.Label(d.A)
		if d.Relabelled() {
			lead += fmt.Sprintf(", which is %s in %s,", format.Label(d.B), p.NameB)
		}
		lead += fmt.Sprintf(" kept %s of its %s", prose.Portion(d.Kept), p.KeptBasis(d))
		if i == 0 && !all && d.Kept < districts[1].Kept {
			lead += ", the least of any paired district"
		}
		var sentences []string
		var previous string
		for _, f := range p.Shifted(d, featuresTold) {
			sentences = append(sentences, prose.Capital(shift(f, d.Shifts[f.Name], valueNoun(f) == previous)))
			previous = valueNoun(f)
		}
		if len(sentences) == 0 {
			sentences = append(sentences, exchanges(p, d), onlyShift(p.Result, d))
		}
		items = append(items, doc.Item{Lead: lead + ".", Text: prose.Sentences(sentences...)})
	}
	return items
}

// onlyShift tells what became of a lone feature, which has no others to be singled out from.
func onlyShift(r *index.Result, d index.DistrictPair) string {
	if len(r.Features) != 1 {
		return ""
	}
	s, ok := d.Shifts[r.Features[0]]
	if !ok {
		return ""
	}
	return prose.Capital(shift(r.Feature(r.Features[0]), s, false))
}

// leadingShift gives the largest shift among the features shown for the district that kept the least.
func leadingShift(p *index.Pair) string {
	districts, _ := p.LeastKept(1)
	if len(districts) == 0 {
		return ""
	}
	d := districts[0]
	shown := p.Shifted(d, 1)
	if len(shown) == 0 || shown[0].Slight(d.Shifts[shown[0].Name]) {
		return ""
	}
	return "In district " + withNewLabel(p, d.A, d.B) + ", " + shift(shown[0], d.Shifts[shown[0].Name], false)
}

func withNewLabel(p *index.Pair, a, b string) string {
	if a, b = format.Label(a), format.Label(b); a != b {
		return fmt.Sprintf("%s (%s in %s)", a, b, p.NameB)
	}
	return a
}

// valueNoun says what a district's value is. The average of a density or a median is
// not the district's own density or median.
func valueNoun(f format.Feature) string {
	switch {
	case f.IsPercentage():
		return "share"
	case f.Estimate:
		return "precinct average"
	case f.Aggregate == plans.Sum:
		return "total"
	}
	return "figure"
}

// shift says, without a capital, what happened to a district's value. Its
// frame holds any label; again is set where the sentence before had the same noun.
func shift(f format.Feature, s plans.Shift, again bool) string {
	subject := fmt.Sprintf("the %s for “%s”", valueNoun(f), f.Title())
	if again {
		subject = fmt.Sprintf("for “%s” it", f.Title())
	}
	before, after := f.Both(s, 0)
	about := "about "
	if f.IsPercentage() && f.Precision(s, 0) > 0 {
		about = ""
	}
	first, verb := about, "rose"
	if f.Estimate {
		first, about = "an estimated ", ""
	}
	switch {
	case f.Slight(s) && before == after:
		return fmt.Sprintf("%s stayed at %s%s.", subject, first, after)
	case f.Slight(s):
		verb = "barely moved,"
	case s.After < s.Before:
		verb = "fell"
	}
	return fmt.Sprintf("%s %s from %s%s to %s%s.", subject, verb, first, before, about, after)
}
