package tables

import (
	"strconv"
	"strings"

	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/format"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/sentences"
)

// ComparisonData returns the CSV files of a comparison: one row for each thing, and numbers in full.
func ComparisonData(r *index.Result) []*doc.Table {
	all := []*doc.Table{
		planData(r), DistrictData(r), valueData(r), changeData(r), movedData(r), flowData(r), shiftData(r),
	}
	all = append(all, distanceData(r)...)
	all = append(all, findingData(r), overlapData(r), electionData(r))
	if checks := checkData(r); checks.Rows != nil {
		all = append(all, checks)
	}
	if p := r.Featured(); p != nil && p.Redrawn() != nil {
		all = append(all, placingData("chance", p.Redrawn())...)
	}
	if r.Chance != nil && r.Chance.Sensitivity != nil {
		all = append(all, sensitivityData(r.Chance.Sensitivity))
	}
	return all
}

// newData returns an empty CSV file with the columns, which spaces separate.
func newData(name, columns string) *doc.Table {
	return &doc.Table{Name: name, Header: strings.Fields(columns)}
}

func addColumns[Of any](t *doc.Table, scores []score[Of]) {
	for _, score := range scores {
		t.Header = append(t.Header, score.column)
	}
}

func planData(r *index.Result) *doc.Table {
	scores := append(planScores(r), partisanScores(r)...)
	t := newData("plan-scores", "plan")
	addColumns(t, scores)
	t.Header = append(t.Header, "election")
	addColumns(t, ends(scores))
	for i, plan := range r.Plans {
		row := appendScores(doc.Texts(plan.Name), scores, r.ScoresOf(i))
		t.Add(appendScores(append(row, doc.Text(r.State.Election)), ends(scores), r.ScoresOf(i))...)
	}
	return t
}

// DistrictData holds the scores of every district of every plan.
func DistrictData(r *index.Result) *doc.Table {
	scores := districtScores(r)
	scores = append(scores, ends(scores)...)
	t := newData("district-scores", "plan district units")
	addColumns(t, scores)
	for i, plan := range r.Plans {
		for _, d := range plan.Districts {
			row := append(doc.Texts(plan.Name, d.Label), doc.Int(d.Units))
			t.Add(appendScores(row, scores, r.ScoresOf(i).Districts[d.Label])...)
		}
	}
	return t
}

func valueData(r *index.Result) *doc.Table {
	t := newData("district-values", "plan district feature unit estimate value")
	for _, plan := range r.Plans {
		for _, d := range plan.Districts {
			for _, f := range r.FeatureDetails {
				row := doc.Texts(plan.Name, d.Label, f.Name, string(f.Unit), strconv.FormatBool(f.Estimate))
				t.Add(append(row, doc.Lookup(d.Values, f.Name, format.Whole))...)
			}
		}
	}
	return t
}

func changeData(r *index.Result) *doc.Table {
	t := newData("changes",
		"plan_a plan_b districts_changed units_moved people_moved core_retention variation_of_information")
	for _, c := range r.Changes {
		t.Add(doc.Text(c.A), doc.Text(c.B), doc.Int(c.DistrictsChanged), doc.Int(c.UnitsMoved),
			doc.Optional(c.PeopleMoved, format.Whole), doc.Datum(c.CoreRetention), doc.Datum(c.VariationOfInformation))
	}
	return t
}

func movedData(r *index.Result) *doc.Table {
	t := newData("moved-units", "plan_a plan_b unit district_a district_b name county")
	for _, c := range r.Changes {
		for _, unit := range c.MovedUnits {
			t.Add(doc.Texts(c.A, c.B, unit.ID, unit.From, unit.To, unit.Name, r.Place(unit.County).Name)...)
		}
	}
	return t
}

func flowData(r *index.Result) *doc.Table {
	t := newData("flows", "plan_a plan_b district_a district_b direction other_district share units people")
	for _, c := range r.Changes {
		for _, d := range c.Pairs {
			add := func(direction string, flows []plans.Flow) {
				for _, flow := range flows {
					t.Add(append(doc.Texts(c.A, c.B, d.A, d.B, direction, flow.District),
						doc.Datum(flow.Share), doc.Int(flow.Units), doc.Optional(flow.People, format.Whole))...)
				}
			}
			add("lost", d.Left)
			add("gained", d.Joined)
		}
	}
	return t
}

func shiftData(r *index.Result) *doc.Table {
	t := newData("shifts", "plan_a plan_b district_a district_b feature estimate before after standardized_change")
	for _, c := range r.Changes {
		for _, d := range c.Pairs {
			for _, f := range r.FeatureDetails {
				if shift, ok := d.Shifts[f.Name]; ok {
					row := doc.Texts(c.A, c.B, d.A, d.B, f.Name, strconv.FormatBool(f.Estimate))
					t.Add(doc.AppendData(row, shift.Before, shift.After, shift.Size)...)
				}
			}
		}
	}
	return t
}

// distanceData holds what depends on the method.
func distanceData(r *index.Result) []*doc.Table {
	distances := newData("distances", "method plan_a plan_b distance")
	pairs := newData("district-pairs", "method plan_a plan_b district_a district_b matched converged "+
		"hamming kept distance shape features penalty lambda")
	weights := newData("weights", "method plan_a plan_b district_a district_b feature weight score")
	for _, m := range r.Settings.Methods {
		for _, p := range r.Pairs {
			c := p.Comparisons[m]
			distances.Add(doc.AppendData(doc.Texts(string(m), c.A, c.B), c.Distance)...)
			for _, d := range p.Districts {
				row := func(more ...string) []doc.Cell {
					return doc.Texts(append([]string{string(m), c.A, c.B, d.A, d.B}, more...)...)
				}
				pair := p.Measured(d, m)
				pairs.Add(doc.AppendData(row(strconv.FormatBool(d.Matched), strconv.FormatBool(pair.Converged)),
					float64(d.Hamming), d.Kept, pair.Distance, pair.Structure, pair.Feature, pair.Penalty,
					pair.Lambda)...)
				for _, name := range r.Features {
					weights.Add(doc.AppendData(row(name), pair.Weights[name], pair.Scores[name])...)
				}
			}
		}
	}
	return []*doc.Table{distances, pairs, weights}
}

// findingData words every finding that has sentences of its own, in the order of rank.
func findingData(r *index.Result) *doc.Table {
	t := newData("findings", "plan_a plan_b kind major text")
	for _, p := range r.DetailedPairs() {
		for _, f := range p.Findings {
			if text := sentences.Tell(p, f); text != "" {
				t.Add(doc.Texts(f.A, f.B, string(f.Kind), strconv.FormatBool(f.Major), text)...)
			}
		}
	}
	return t
}
