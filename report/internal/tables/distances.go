package tables

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/format"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
	"github.com/redist/redist/report/internal/sentences"
)

// Distances gives the distance of each changed district by a method, and its parts.
func Distances(p *index.Pair, m plans.Method) *doc.Table {
	t := &doc.Table{
		Title:    fmt.Sprintf("Distance of each changed district by the %s method, and its parts", format.Method(m)),
		Header:   []string{"District", keptHeader(p.Result), "Distance", "Shape", "Features", "Penalty"},
		Sortable: true,
	}
	var unsettled []string
	for _, d := range p.Changed() {
		pair := p.Measured(d, m)
		t.Add(doc.Text(d.Label()), keptCell(p, d),
			partCell(pair.Distance), partCell(pair.Structure), partCell(pair.Feature), partCell(pair.Penalty))
		if !pair.Converged {
			unsettled = append(unsettled, d.Label())
		}
	}
	if len(unsettled) > 0 {
		t.Note = fmt.Sprintf("The search reached its limit of rounds before it settled for %s, "+
			"so the true distance may be lower.", prose.Some(unsettled, 8))
	}
	t.DropUnknown()
	t.Note = prose.Sentences(t.Note, sentences.LabelNote(p, p.Changed()))
	return t
}

// ChangedDistricts is the terminal's short list of the changed districts.
func ChangedDistricts(p *index.Pair) *doc.Table {
	const mostRows = 15
	r, changed := p.Result, p.Changed()
	t := &doc.Table{Header: []string{"District", keptHeader(r), "Distance"}}
	if r.NamesFeatures(r.Lead) {
		t.Header = append(t.Header, "Named features")
	}
	if len(changed) > mostRows {
		slices.SortStableFunc(changed, func(d, e index.DistrictPair) int {
			return cmp.Compare(p.Measured(e, r.Lead).Distance, p.Measured(d, r.Lead).Distance)
		})
		t.Note = fmt.Sprintf("These are the %d farthest apart of %d changed pairs.", mostRows, len(changed))
		changed = changed[:mostRows]
	}
	for _, d := range changed {
		pair := p.Measured(d, r.Lead)
		row := []doc.Cell{doc.Text(d.Label()), keptCell(p, d), partCell(pair.Distance),
			doc.Text(prose.Some(pair.Drivers, 6))}
		t.Add(row[:len(t.Header)]...)
	}
	t.DropUnknown()
	t.Note = prose.Sentences(t.Note, sentences.LabelNote(p, changed))
	return t
}

// Pairs lists every two plans, the most alike first.
func Pairs(r *index.Result) *doc.Table {
	distance := "Distance (" + format.Method(r.Lead) + ")"
	t := &doc.Table{
		Title:    "Every pair of plans, the most alike first",
		Header:   []string{"Plans", "Districts changed", "People moved", keptHeader(r), distance},
		Sortable: true,
	}
	for _, p := range r.ClosestFirst() {
		name, c := doc.Text(p.Label()), p.Change
		if p.Detailed {
			name.Link = p.Slug
		}
		if p.DifferentMaps() {
			t.Add(name, doc.Unknown(), doc.Unknown(), doc.Unknown(), distanceCell(p.Distance()))
			t.Note = "Plans with very different numbers of districts are not redrawings of each other, " +
				"so nothing is counted as moved."
			continue
		}
		t.Add(name, doc.Int(c.DistrictsChanged), doc.Optional(c.PeopleMoved, prose.Rounded),
			portionCell(c.CoreRetention), distanceCell(p.Distance()))
	}
	t.DropUnknown()
	if len(r.Pairs) > index.MostDetailed {
		t.Note = prose.Sentences(t.Note, fmt.Sprintf("The report has maps and cards for the first %d. "+
			"For another pair, compare those two plans alone.", index.MostDetailed))
	}
	return t
}

func keptHeader(r *index.Result) string { return prose.Capital(r.Basis()) + " kept" }

// keptCell is empty where one district did not become the other.
func keptCell(p *index.Pair, d index.DistrictPair) doc.Cell {
	if !d.Matched || p.DifferentMaps() {
		return doc.Unknown()
	}
	return portionCell(d.Kept)
}

func portionCell(share float64) doc.Cell { return doc.Number(share, prose.Portion(share)) }

func distanceCell(x float64) doc.Cell { return doc.Number(x, format.Distance(x)) }

// partCell has fixed decimals, so that the parts of a distance are seen to add up.
func partCell(x float64) doc.Cell { return doc.Number(x, prose.Fixed(x, 4)) }
