package sentences

import (
	"fmt"

	"github.com/redist/redist/plans"
	"github.com/redist/redist/remedy"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/format"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
)

// The findings name only so many districts and features; the cards have the rest.
const districtsTold, featuresTold = 3, 4

func drivers(p *index.Pair) []doc.Item {
	const lead = "What sets the districts apart."
	r := p.Result
	named, changed, method := p.Comparisons[r.Lead].Drivers, p.Change.DistrictsChanged, format.Method(r.Lead)
	switch {
	case len(r.Features) == 0:
		return nil
	case !r.NamesFeatures(r.Lead):
		return []doc.Item{{Lead: "No feature is singled out.", Text: fmt.Sprintf(
			"The %s method measures how far apart districts are, not in what. Run with %s to have features named.",
			method, r.Remedy(remedy.Method.To(string(plans.Lasso))))}}
	case len(named) == 0:
		return []doc.Item{{Lead: lead, Text: fmt.Sprintf("The %s method names no feature. %s", method, whyNone(r))}}
	}
	// Features that are named equally often share a sentence.
	var sentences []string
	opening, told := fmt.Sprintf("Of %s compared, the %s method", prose.Count(len(r.Features), "feature"), method), 0
	for told < len(named) && len(sentences) < 3 {
		var names []string
		for _, driver := range named[told:] {
			if driver.Pairs == named[told].Pairs {
				names = append(names, driver.Feature)
			}
		}
		if told > 0 && told+len(names) > featuresTold {
			break
		}
		list := quoted(r, names)
		if len(names) > 1 && named[told].Pairs < changed {
			// They are named equally often, but perhaps not in the same districts.
			list += ", each"
		}
		where := inHowMany(named[told].Pairs, changed, told == 0)
		sentences = append(sentences, fmt.Sprintf("%s names %s %s.", opening, list, where))
		opening, told = "It", told+len(names)
	}
	if rest := len(named) - told; rest > 0 {
		sentences = append(sentences, fmt.Sprintf("It names %s less often.", prose.Count(rest, "other feature")))
	}
	return []doc.Item{{Lead: lead, Text: prose.Sentences(sentences...)}}
}

// whyNone keeps "names no feature" from being read as "no feature changed".
func whyNone(r *index.Result) string {
	if len(r.Features) == 1 {
		return "It singles features out from one another, and only one was compared. " +
			"That does not mean that it stayed the same."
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

func quoted(r *index.Result, features []string) string {
	titles := make([]string, len(features))
	for i, name := range features {
		titles[i] = "“" + r.Feature(name).Title() + "”"
	}
	return prose.Some(titles, featuresTold)
}
