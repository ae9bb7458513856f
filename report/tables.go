package report

import (
	"slices"
	"strconv"

	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/doc"
)

// dataTables returns the CSV files: one row for each thing, and numbers in full.
func (s *story) dataTables() []*doc.Table {
	return slices.Concat([]*doc.Table{s.planData(), s.districtData(), s.valueData()}, s.changeData(), s.comparisonData())
}

func texts(values ...string) []doc.Cell {
	cells := make([]doc.Cell, len(values))
	for i, text := range values {
		cells[i] = doc.Text(text)
	}
	return cells
}

func appendData(row []doc.Cell, values ...float64) []doc.Cell {
	for _, x := range values {
		row = append(row, doc.Datum(x))
	}
	return row
}

func columns[Of any](scores []score[Of], first ...string) []string {
	for _, score := range scores {
		first = append(first, score.column)
	}
	return first
}

func (s *story) planData() *doc.Table {
	scores := append(s.planScores(), s.partisanScores()...)
	t := &doc.Table{Name: "plan-scores", Header: append(columns(scores, "plan"), "election")}
	for i, plan := range s.Plans {
		t.Add(append(appendScores(texts(plan.Name), scores, s.scores(i)), doc.Text(s.State.Election))...)
	}
	return t
}

func (s *story) districtData() *doc.Table {
	scores := s.districtScores()
	t := &doc.Table{Name: "district-scores", Header: columns(scores, "plan", "district", "units")}
	for i, plan := range s.Plans {
		for _, d := range plan.Districts {
			t.Add(appendScores(append(texts(plan.Name, d.Label), doc.Int(d.Units)), scores, s.scores(i).Districts[d.Label])...)
		}
	}
	return t
}

func (s *story) valueData() *doc.Table {
	t := &doc.Table{Name: "district-values", Header: []string{"plan", "district", "feature", "unit", "estimate", "value"}}
	for _, plan := range s.Plans {
		for _, d := range plan.Districts {
			for _, f := range s.FeatureDetails {
				t.Add(append(texts(plan.Name, d.Label, f.Name, string(f.Unit), strconv.FormatBool(f.Estimate)), known(lookUp(d.Values, f.Name), whole))...)
			}
		}
	}
	return t
}

// changeData holds what does not depend on the method.
func (s *story) changeData() []*doc.Table {
	changes := &doc.Table{Name: "changes", Header: []string{
		"plan_a", "plan_b", "districts_changed", "units_moved", "people_moved", "core_retention", "variation_of_information"}}
	moved := &doc.Table{Name: "moved-units", Header: []string{"plan_a", "plan_b", "unit", "district_a", "district_b"}}
	flows := &doc.Table{Name: "flows", Header: []string{"plan_a", "plan_b", "district_a", "district_b", "direction", "other_district", "share", "units", "people"}}
	shifts := &doc.Table{Name: "shifts", Header: []string{
		"plan_a", "plan_b", "district_a", "district_b", "feature", "estimate", "before", "after", "standardized_change"}}
	for _, p := range s.pairs {
		c := p.change
		changes.Add(append(texts(c.A, c.B), doc.Int(c.DistrictsChanged), doc.Int(c.UnitsMoved), known(c.PeopleMoved, whole),
			doc.Datum(c.CoreRetention), doc.Datum(c.VariationOfInformation))...)
		for _, unit := range c.MovedUnits {
			moved.Add(texts(c.A, c.B, unit.ID, unit.From, unit.To)...)
		}
		for _, d := range p.changed() {
			addFlows(flows, texts(c.A, c.B, d.A, d.B, "lost"), d.Left)
			addFlows(flows, texts(c.A, c.B, d.A, d.B, "gained"), d.Joined)
			for _, f := range s.FeatureDetails {
				if shift, ok := d.Shifts[f.Name]; ok {
					shifts.Add(appendData(texts(c.A, c.B, d.A, d.B, f.Name, strconv.FormatBool(f.Estimate)), shift.Before, shift.After, shift.Size)...)
				}
			}
		}
	}
	return []*doc.Table{changes, moved, flows, shifts}
}

func addFlows(t *doc.Table, first []doc.Cell, flows []plans.Flow) {
	for _, flow := range flows {
		t.Add(append(slices.Clone(first), doc.Text(flow.District), doc.Datum(flow.Share), doc.Int(flow.Units), known(flow.People, whole))...)
	}
}

func (s *story) comparisonData() []*doc.Table {
	distances := &doc.Table{Name: "distances", Header: []string{"method", "plan_a", "plan_b", "distance"}}
	pairs := &doc.Table{Name: "district-pairs", Header: []string{
		"method", "plan_a", "plan_b", "district_a", "district_b", "matched", "converged", "hamming", "kept", "distance", "shape", "features", "penalty", "lambda"}}
	weights := &doc.Table{Name: "weights", Header: []string{"method", "plan_a", "plan_b", "district_a", "district_b", "feature", "weight", "score"}}
	for _, m := range s.Settings.Methods {
		for _, p := range s.pairs {
			c := p.comparisons[m]
			distances.Add(appendData(texts(string(m), c.A, c.B), c.Distance)...)
			for _, d := range p.districts {
				pair := p.measured(d, m)
				pairs.Add(appendData(texts(string(m), c.A, c.B, d.A, d.B, strconv.FormatBool(d.Matched), strconv.FormatBool(pair.Converged)),
					float64(d.Hamming), d.Kept, pair.Distance, pair.Structure, pair.Feature, pair.Penalty, pair.Lambda)...)
				for _, name := range s.Features {
					weights.Add(appendData(texts(string(m), c.A, c.B, d.A, d.B, name), pair.Weights[name], pair.Scores[name])...)
				}
			}
		}
	}
	return []*doc.Table{distances, pairs, weights}
}
