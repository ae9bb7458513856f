package report

import (
	"slices"

	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/doc"
)

// measureData returns measures as they are saved: under a figure's name, or all together.
func (p *placed) measureData(measures []measure) *doc.Table {
	t := &doc.Table{Header: []string{
		"plan", "measure", "of", "rank_from_highest", "value", "draws_below", "draws_equal", "draws_above",
		"percentile", "percentile_low", "percentile_high", "min", "p05", "p25", "median", "p75", "p95", "max"}}
	for _, m := range measures {
		rank, e, s := doc.Unknown(), m.Percentile, m.Spread
		if m.rank > 0 {
			rank = doc.Int(m.rank)
		}
		if m.Draws() > 0 {
			t.Add(appendData(append(texts(p.plan, m.kind, m.of), rank), m.Value, float64(m.Below), float64(m.Equal), float64(m.Above),
				e.Value, e.Low, e.High, s.Min, s.P05, s.P25, s.Median, s.P75, s.P95, s.Max)...)
		}
	}
	return t
}

func valueMeasures(o *plans.Outcome) []measure {
	return rankedMeasures("district_value", o.Feature, "", o.Ranked)
}

func scoreMeasures(m *plans.MethodPlacing) (measures []measure) {
	for _, f := range m.Features {
		measures = append(measures, measure{Placement: f.Score, kind: "score_" + string(m.Method), of: f.Feature})
	}
	return measures
}

// placingData returns the CSV files of some placed plans.
func placingData(stem string, all ...*placed) []*doc.Table {
	percentiles := &doc.Table{Name: stem + "-percentiles"}
	features := &doc.Table{Name: stem + "-features", Header: []string{
		"plan", "method", "feature", "verdict", "named", "named_by_chance", "named_by_chance_low", "named_by_chance_high", "p_score", "p_values"}}
	for _, p := range all {
		_, shares := p.shareMeasures()
		measures := append(p.headlineMeasures(), slices.Concat(shares...)...)
		for _, o := range p.Outcomes {
			measures = append(measures, valueMeasures(&o)...)
		}
		for _, m := range p.Methods {
			measures = append(measures, scoreMeasures(&m)...)
			for _, f := range m.Features {
				row := appendData(texts(p.plan, string(m.Method), f.Feature, string(f.Verdict)), f.Named, f.NamedByChance.Value, f.NamedByChance.Low, f.NamedByChance.High)
				features.Add(append(row, p.pCell(f.P), p.pCell(p.valuesP(f.Feature)))...)
			}
		}
		data := p.measureData(measures)
		percentiles.Header, percentiles.Rows = data.Header, append(percentiles.Rows, data.Rows...)
	}
	return []*doc.Table{percentiles, features}
}
