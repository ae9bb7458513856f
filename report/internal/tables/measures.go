package tables

import (
	"fmt"
	"slices"

	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/format"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
)

// A Measure is one placed number, named for the page and for the CSV file.
type Measure struct {
	plans.Placement
	// Kind and Of are for the CSV file, and Label is for the page.
	Kind, Of, Label string
	// Rank counts from the highest district, and is 0 for a number of the whole plan.
	Rank   int
	Format func(float64) string
}

// The kinds of [PlanMeasures].
const (
	Distance    = "distance"
	PeopleMoved = "people_moved"
	DemSeats    = "dem_seats"
)

// PlanMeasures returns the measures of the plan as a whole.
func PlanMeasures(p *index.Placed) (measures []Measure) {
	for _, m := range p.Placing.Methods {
		if m.Distance.Draws() == 0 {
			continue
		}
		label := fmt.Sprintf("Distance %s (%s)", p.From, format.Method(m.Method))
		measures = append(measures, Measure{m.Distance, Distance, string(m.Method), label, 0, format.Distance})
	}
	if moved := p.Placing.PeopleMoved; moved != nil {
		measures = append(measures, Measure{*moved, PeopleMoved, "", "People moved " + p.From, 0, prose.Rounded})
	}
	if seats := p.Placing.DemSeats; seats != nil {
		title := prose.Capital(p.Seat) + "s that Democrats carry"
		measures = append(measures, Measure{*seats, DemSeats, "", title, 0, format.Whole})
	}
	return measures
}

// rankedMeasures runs from the highest district down.
func rankedMeasures(kind, of, label string, ranked []plans.Placement) (measures []Measure) {
	for i, x := range slices.Backward(ranked) {
		rank := len(ranked) - i
		measures = append(measures,
			Measure{x, kind, of, fmt.Sprintf("%s, rank %d", label, rank), rank, prose.Contested})
	}
	return measures
}

// ShareMeasures returns a list for the vote and for each minority.
func ShareMeasures(p *index.Placed) (names []string, lists [][]Measure) {
	add := func(kind, of, name string, ranked []plans.Placement) {
		if len(ranked) > 0 {
			names = append(names, name)
			lists = append(lists, rankedMeasures(kind, of, name, ranked))
		}
	}
	add("dem_share", "", "Democratic vote", p.Placing.DemShares)
	for _, group := range p.Result.State.Minorities {
		add("minority_share", group, format.AdultShare(group), p.Placing.MinorityShares[group])
	}
	return names, lists
}

// ValueMeasures returns the districts' values of a feature.
func ValueMeasures(o plans.Outcome) []Measure {
	return rankedMeasures("district_value", o.Feature, "", o.Ranked)
}

// ScoreMeasures returns each feature's score under a method.
func ScoreMeasures(m *plans.MethodPlacing) (measures []Measure) {
	for _, f := range m.Features {
		measures = append(measures, Measure{Placement: f.Score, Kind: "score_" + string(m.Method), Of: f.Feature})
	}
	return measures
}

// WholePlan places the plan's distance, people moved and seats.
func WholePlan(p *index.Placed) *doc.Table {
	return percentiles(p, "The plan as a whole", PlanMeasures(p))
}

// Shares gives the numbers behind the ranked pictures. Past a few dozen districts only the CSV file does.
func Shares(p *index.Placed) []doc.Block {
	const mostRows, mostInOne = 60, 12
	names, lists := ShareMeasures(p)
	if len(lists) == 0 || len(lists[0]) > mostRows {
		return nil
	}
	title := fmt.Sprintf("District shares of %s, from the highest down", p.Plan)
	if all := slices.Concat(lists...); len(all) <= mostInOne {
		return []doc.Block{percentiles(p, title, all)}
	}
	choice := doc.Switch{Name: "Share"}
	for i, list := range lists {
		choice.Add(names[i], percentiles(p, title, list))
	}
	return []doc.Block{choice}
}

func percentiles(p *index.Placed, title string, measures []Measure) *doc.Table {
	t := &doc.Table{
		Title:  title,
		Header: []string{"Measure", p.Plan, "Median " + p.Draw, "Middle 90%", "Percentile"},
		Note: "A percentile counts ties as half, and its brackets hold a 95% interval for sampling error. " +
			"It does not allow for how many numbers are shown.",
	}
	for _, m := range measures {
		if s := m.Spread; m.Draws() > 0 {
			t.Add(doc.Text(m.Label), doc.Number(m.Value, m.Format(m.Value)), doc.Number(s.Median, m.Format(s.Median)),
				doc.Number(s.P05, m.Format(s.P05)+" to "+m.Format(s.P95)), percentileCell(m.Placement))
		}
	}
	return t
}

// MeasureData returns measures as they are saved.
func MeasureData(p *index.Placed, measures []Measure) *doc.Table {
	t := newData("", "plan measure of rank_from_highest value draws_below draws_equal draws_above "+
		"percentile percentile_low percentile_high min p05 p25 median p75 p95 max")
	for _, m := range measures {
		if m.Draws() == 0 {
			continue
		}
		row := append(doc.Texts(p.Plan, m.Kind, m.Of), doc.Optional(onlyIf(m.Rank > 0, m.Rank), format.Whole))
		e, s := m.Percentile, m.Spread
		t.Add(doc.AppendData(row, m.Value, float64(m.Below), float64(m.Equal), float64(m.Above),
			e.Value, e.Low, e.High, s.Min, s.P05, s.P25, s.Median, s.P75, s.P95, s.Max)...)
	}
	return t
}

// placingData returns the CSV files of some placed plans.
func placingData(stem string, all ...*index.Placed) []*doc.Table {
	percentiles := &doc.Table{Name: stem + "-percentiles"}
	features := newData(stem+"-features", "plan method feature verdict named named_by_chance "+
		"named_by_chance_low named_by_chance_high p_score p_values")
	for _, p := range all {
		level := p.Placing.Test.Level
		_, shares := ShareMeasures(p)
		measures := append(PlanMeasures(p), slices.Concat(shares...)...)
		for _, o := range p.Placing.Outcomes {
			measures = append(measures, ValueMeasures(o)...)
		}
		for _, m := range p.Placing.Methods {
			measures = append(measures, ScoreMeasures(&m)...)
			for _, f := range m.Features {
				row := doc.Texts(p.Plan, string(m.Method), f.Feature, string(f.Verdict))
				row = doc.AppendData(row, f.Named, f.NamedByChance.Value, f.NamedByChance.Low, f.NamedByChance.High)
				features.Add(append(row, pCell(level, f.P), pCell(level, p.Outcome(f.Feature).P))...)
			}
		}
		data := MeasureData(p, measures)
		percentiles.Header = data.Header
		percentiles.Rows = append(percentiles.Rows, data.Rows...)
	}
	return []*doc.Table{QuestionData(stem+"-questions", all...), percentiles, features}
}
