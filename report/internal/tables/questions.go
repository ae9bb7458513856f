package tables

import (
	"strconv"

	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/format"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
	"github.com/redist/redist/report/internal/sentences"
)

// answers visits each question's answer under the rules that were chosen, and then under the others.
func answers(p *index.Placed, visit func(q plans.Question, a plans.Answer)) {
	for _, q := range p.Questions {
		visit(q, q.Answer)
		if q.Other != nil {
			visit(q, *q.Other)
		}
	}
}

// Questions gives the numbers of each answer.
func Questions(p *index.Placed) []doc.Block {
	numbers, thresholds := "opportunity districts", "40% of the adults"
	if p.Result.State.Election != "" {
		numbers, thresholds = "expected Democratic seats, and "+numbers, "50% of the vote, or to "+thresholds
	}
	t := &doc.Table{
		Title:  "The questions, in numbers",
		Header: []string{"Question", p.Plan, "Median", "Middle 90%", prose.Capital(p.Draws()), "p", "Verdict"},
		Note: "The numbers are " + numbers + ". A district counts in part, by " +
			"how near its share is to " + thresholds + ". That knows nothing of turnout or of " +
			"how a group votes. Each p-value is two-sided, and “borderline” means that it is too near 5% to tell.",
	}
	answers(p, func(q plans.Question, a plans.Answer) {
		if a.Expected == nil {
			return
		}
		name, s := prose.Capital(sentences.Topic(q.Name)), a.Expected.Spread
		if a.KeepCounties {
			name += ", keeping counties"
		}
		number := func(x float64) doc.Cell { return doc.Number(x, format.Hundredths(x)) }
		t.Add(doc.Text(name), number(a.Expected.Value), number(s.Median),
			doc.Number(s.P05, format.Hundredths(s.P05)+" to "+format.Hundredths(s.P95)),
			doc.Int(a.Draws), pCell(q.Level, a.P), doc.Text(string(a.Verdict)))
	})
	if t.Rows == nil {
		return nil
	}
	return []doc.Block{t}
}

// QuestionData holds the answers of some plans.
func QuestionData(name string, all ...*index.Placed) *doc.Table {
	t := newData(name, "plan question keep_counties verdict draws p value difference min p05 p25 median p75 p95 max")
	for _, p := range all {
		answers(p, func(q plans.Question, a plans.Answer) {
			if a.Expected == nil || a.P == nil {
				return
			}
			s := a.Expected.Spread
			t.Add(doc.AppendData(doc.Texts(p.Plan, q.Name, strconv.FormatBool(a.KeepCounties), string(a.Verdict)),
				float64(a.Draws), a.P.Value, a.Expected.Value, a.Difference,
				s.Min, s.P05, s.P25, s.Median, s.P75, s.P95, s.Max)...)
		})
	}
	return t
}
