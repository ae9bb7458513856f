package report

import (
	"fmt"
	"slices"

	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/prose"
)

// verdict marks a result as borderline where sampling error spans the level.
func (p *placed) verdict(values ...*plans.Estimate) string {
	values = slices.DeleteFunc(values, func(e *plans.Estimate) bool { return e == nil })
	has := func(test func(*plans.Estimate) bool) bool { return slices.ContainsFunc(values, test) }
	verdict := plans.Usual
	switch {
	case len(values) == 0:
		return string(plans.Untested)
	case has(p.significant):
		verdict = plans.Unusual
	}
	if has(func(e *plans.Estimate) bool { return e.Low <= p.Test.Level }) && !has(func(e *plans.Estimate) bool { return e.High <= p.Test.Level }) {
		return string(verdict) + ", borderline"
	}
	return string(verdict)
}

func (p *placed) valuesP(feature string) *plans.Estimate {
	_, values := p.pValues(feature)
	return values
}

// namedCell never rounds a feature that no draw named to 0%.
func namedCell(e plans.Estimate, interval bool) doc.Cell {
	text := prose.Portion(e.Value)
	switch {
	case e.Value == 0:
		text = "in none"
	case e.Value == 1:
		text = "in all"
	case interval:
		text += fmt.Sprintf(" (%s to %s)", whole(100*e.Low), whole(100*e.High))
	}
	return doc.Number(e.Value, text)
}

// verdictTable lists some features under a method.
func (p *placed) verdictTable(m plans.Method, names []string) *doc.Table {
	t := &doc.Table{
		Title:    fmt.Sprintf("Usual or unusual: %s among the %s", p.plan, p.draws()),
		Header:   []string{"Feature", "Named", "By chance", "Score percentile", "p of score", "p of values", "Verdict"},
		Sortable: true,
	}
	t.Note = fmt.Sprintf("“Named” is the share of changed districts in which the feature is named for %s, and “by chance” that share for the %s. "+
		"Brackets hold 95%% intervals for sampling error. %s", p.plan, p.draws(), p.testNote())
	if len(p.Methods) > 1 {
		t.Title += " (" + methodName(m) + ")"
	}
	tested := p.method(m).Features
	for _, name := range names {
		row := append(texts(p.features[name].label()), doc.Unknown(), doc.Unknown(), doc.Unknown(), doc.Unknown())
		var scoreP *plans.Estimate
		if len(tested) > 0 {
			f := tested[slices.Index(p.Features, name)]
			row[1], row[2], row[4], scoreP = doc.Number(f.Named, prose.Portion(f.Named)), namedCell(f.NamedByChance, true), p.pCell(f.P), f.P
			row[3] = percentileCell(f.Score)
		}
		t.Add(append(row, p.pCell(p.valuesP(name)), doc.Text(p.verdict(scoreP, p.valuesP(name))))...)
	}
	t.DropUnknown()
	return t
}

// A measure is one placed number, named for the page and for the CSV file.
type measure struct {
	plans.Placement
	kind, of, label string
	rank            int
	format          func(float64) string
}

// headlineMeasures returns all but the measures of single features.
func (p *placed) headlineMeasures() (measures []measure) {
	for _, m := range p.Methods {
		measures = append(measures, measure{Placement: m.Distance, kind: "distance", of: string(m.Method),
			label: fmt.Sprintf("Distance %s (%s)", p.from, methodName(m.Method)), format: func(x float64) string { return prose.Significant(x, 3) }})
	}
	if p.PeopleMoved != nil {
		measures = append(measures, measure{Placement: *p.PeopleMoved, kind: "people_moved", label: "People moved " + p.from, format: prose.Rounded})
	}
	if p.DemSeats != nil {
		measures = append(measures, measure{Placement: *p.DemSeats, kind: "dem_seats", label: "Districts that Democrats carry", format: whole})
	}
	return measures
}

// rankedMeasures runs from the highest district down.
func rankedMeasures(kind, of, label string, ranked []plans.Placement) (measures []measure) {
	for i, x := range slices.Backward(ranked) {
		rank := len(ranked) - i
		measures = append(measures, measure{x, kind, of, fmt.Sprintf("%s, rank %d", label, rank), rank, prose.Contested})
	}
	return measures
}

// shareMeasures returns a list for the vote and for each minority.
func (p *placed) shareMeasures() (names []string, lists [][]measure) {
	if len(p.DemShares) > 0 {
		names, lists = append(names, "Democratic vote"), append(lists, rankedMeasures("dem_share", "", "Democratic vote", p.DemShares))
	}
	for _, group := range p.State.Minorities {
		if ranked := p.MinorityShares[group]; len(ranked) > 0 {
			names, lists = append(names, minorityLabel(group)), append(lists, rankedMeasures("minority_share", group, minorityLabel(group), ranked))
		}
	}
	return names, lists
}

func (p *placed) measureTable(title string, measures []measure) *doc.Table {
	t := &doc.Table{
		Title:  title,
		Header: []string{"Measure", p.plan, "Median " + p.draw, "Middle 90%", "Percentile"},
		Note:   "A percentile counts ties as half, and its brackets hold a 95% interval for sampling error. It does not allow for how many numbers are shown.",
	}
	for _, m := range measures {
		if s := m.Spread; m.Draws() > 0 {
			t.Add(doc.Text(m.label), doc.Number(m.Value, m.format(m.Value)), doc.Number(s.Median, m.format(s.Median)),
				doc.Number(s.P05, m.format(s.P05)+" to "+m.format(s.P95)), percentileCell(m.Placement))
		}
	}
	return t
}

// shareTables gives the numbers behind the ranked figures. Past a few dozen districts only the CSV file does.
func (p *placed) shareTables() []doc.Block {
	const mostRows = 60
	names, lists := p.shareMeasures()
	if len(lists) == 0 || len(lists[0]) > mostRows {
		return nil
	}
	title := fmt.Sprintf("District shares of %s, from the highest down", p.plan)
	if all := slices.Concat(lists...); len(all) <= 12 {
		return []doc.Block{p.measureTable(title, all)}
	}
	choice := doc.Switch{Name: "Share"}
	for i, list := range lists {
		choice.Options = append(choice.Options, doc.Option{Label: names[i], Blocks: []doc.Block{p.measureTable(title, list)}})
	}
	return []doc.Block{choice}
}
