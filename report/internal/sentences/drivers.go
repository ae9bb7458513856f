package sentences

import (
	"fmt"
	"slices"

	"github.com/redist/redist/findings"
	"github.com/redist/redist/plans"
	"github.com/redist/redist/remedy"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
)

func (t *teller) driver(d *findings.Driver) {
	r := t.pair.Result
	f := r.Feature(d.Feature)
	before, after := f.Both(d.Shift, 0)
	moves := fmt.Sprintf("%s from %s%s to %s", either(d.After < d.Before, "falls", "rises"),
		either(f.Estimate, "an estimated ", ""), before, after)
	// The average of a density or a median is not the district's own density or median.
	if f.Estimate && !f.IsPercentage() {
		moves += ", averaged over its precincts"
	}
	name := districtName(t.pair, d.Labels)
	text := fmt.Sprintf("In %s, the %s %s", name, f.Noun, moves)
	if f.Noun == "" {
		// A label may be singular or plural, so it stands before the sentence and not as its subject.
		text = fmt.Sprintf("%s: %s %s", f.Title(), name, moves)
	}
	t.add(text + t.mismatch(d) + ".")
	if d.Place != nil {
		t.place = d.Place.Place
	}
}

// mismatch says where the precincts of a district's two versions differ on a driver.
func (t *teller) mismatch(d *findings.Driver) string {
	var place string
	if d.Place != nil {
		place = t.pair.Result.Place(d.Place.Place).Name
	}
	switch {
	case !t.inFull && place != "" && d.Place.Place != t.place:
		return "; precinct by precinct, old and new differ most in " + place
	case !t.inFull || d.InMoved == nil:
		return ""
	}
	text := fmt.Sprintf("; of the mismatch, %s lies in precincts that moved", prose.Portion(*d.InMoved))
	if place != "" {
		text += fmt.Sprintf(", and %s in %s", prose.Portion(d.Place.Share), place)
	}
	return text
}

// driversInBrief tells the first few drivers that say something new, or why there are none.
func driversInBrief(p *index.Pair) []doc.Item {
	const lead, most = "What sets the districts apart.", 2
	r := p.Result
	all := p.Findings.All(findings.KindDriver)
	// What the first paragraph has told of a seat or a group is not told again, unless there is nothing else.
	fresh := slices.DeleteFunc(slices.Clone(all), func(f findings.Finding) bool { return toldOnTop(p, f.Driver) })
	if len(fresh) == 0 {
		fresh = all.Few(1)
	}
	told := briefly(p, fresh.Few(most))
	switch {
	case len(r.Features) == 0 || p.DifferentMaps():
		return nil
	case !r.NamesFeatures(r.Lead):
		return []doc.Item{{Lead: "No feature is singled out.", Text: prose.Sentences(fmt.Sprintf(
			"The chosen method measures how far apart districts are, not in what; %s names features.",
			r.Remedy(remedy.Method.To(string(plans.Lasso)))), told)}}
	case len(r.Features) == 1:
		return []doc.Item{{Lead: lead, Text: prose.Sentences(
			"Features are singled out from one another, and only one was compared.", told)}}
	case len(all) == 0:
		return []doc.Item{{Lead: lead, Text: "None of the features that the method singles out moves by enough " +
			"to matter. The tables have them all."}}
	}
	return []doc.Item{{Lead: lead, Text: told + " A named feature is not evidence by itself."}}
}

func toldOnTop(p *index.Pair, d *findings.Driver) bool {
	subject := p.Result.Feature(d.Feature).Subject
	return slices.ContainsFunc(p.Top(), func(f findings.Finding) bool {
		return f.Contest != nil && f.Contest.Labels == d.Labels && subject == "party" ||
			f.Group != nil && f.Group.Labels == d.Labels && subject == f.Group.Group
	})
}

// DriversIntro says what a driver is, before the list of them.
func DriversIntro(r *index.Result) doc.Paragraph {
	if !r.NamesFeatures(r.Lead) {
		return "These features moved most."
	}
	return doc.Paragraph("Each district’s precincts are lined up with those of its counterpart as well as they can " +
		"be. The features below still differ most after that, and what is left is their mismatch. " + alwaysNamed(r) +
		", and lines drawn at random often get the same ones, so a named feature is not evidence by itself. " +
		"Features that tell the same thing are given once, and those that barely move are only in the tables.")
}

func quoted(r *index.Result, features []string) string {
	const most = 4
	titles := make([]string, len(features))
	for i, name := range features {
		titles[i] = "“" + r.Feature(name).Title() + "”"
	}
	return prose.Some(titles, most)
}
