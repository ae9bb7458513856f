package tables

import (
	"math"
	"slices"

	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/format"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
)

// A score is one measure of a plan or of a district, for both the page and the CSV files.
type score[Of any] struct {
	column, label string
	cell          func(Of) doc.Cell
	// doubt is nil for a score that is always exact.
	doubt *doubt[Of]
}

// optional makes a score of a field that may be absent.
func optional[Of any, N int | float64](column, label string, write func(float64) string, field func(Of) *N) score[Of] {
	cell := func(of Of) doc.Cell { return doc.Optional(field(of), write) }
	return score[Of]{column: column, label: label, cell: cell}
}

func partisanScores(r *index.Result) []score[plans.Scores] {
	degrees := func(x float64) string {
		return format.Toward(x, func(x float64) string { return prose.Fixed(x, 1) + "°" })
	}
	anyTied := false
	for _, s := range r.Scores {
		anyTied = anyTied || s.TiedSeats > 0
	}
	return []score[plans.Scores]{
		optional("dem_share", "Democratic share of the two-party vote", prose.Contested,
			func(s plans.Scores) *float64 { return s.DemShare }),
		optional("dem_seats", prose.Capital(r.Seat())+"s that Democrats carry", format.Whole,
			func(s plans.Scores) *int { return s.DemSeats }).
			within(format.Whole, func(s plans.Scores) *plans.Range { return planRanges(s).DemSeats }),
		optional("rep_seats", prose.Capital(r.Seat())+"s that Republicans carry", format.Whole,
			func(s plans.Scores) *int { return s.RepSeats }).within(format.Whole, repSeatsRange),
		optional("tied_seats", "Tied "+r.Seat()+"s", format.Whole,
			func(s plans.Scores) *int { return onlyIf(anyTied, s.TiedSeats) }),
		optional("efficiency_gap_toward_rep", "Efficiency gap", format.Leaning,
			func(s plans.Scores) *float64 { return s.EfficiencyGap }),
		optional("mean_median_toward_rep", "Mean–median difference", format.Leaning,
			func(s plans.Scores) *float64 { return s.MeanMedian }),
		optional("partisan_bias_toward_rep", "Partisan bias", format.Leaning,
			func(s plans.Scores) *float64 { return s.PartisanBias }),
		optional("declination_toward_rep", "Declination", degrees,
			func(s plans.Scores) *float64 { return s.Declination }),
	}
}

func entry[T any](values map[string]T, key string) *T {
	if value, ok := values[key]; ok {
		return &value
	}
	return nil
}

func onlyIf[N int | float64](known bool, n N) *N {
	if !known {
		return nil
	}
	return &n
}

func planScores(r *index.Result) []score[plans.Scores] {
	scores := []score[plans.Scores]{
		optional("districts", "Districts", format.Whole, func(s plans.Scores) *int { return new(len(s.Districts)) }),
		optional("population_deviation", "Population deviation, largest less smallest", format.Percent,
			func(s plans.Scores) *float64 { return s.PopulationDeviation }).
			onlyWithin(format.Percent, func(s plans.Scores) *plans.Range { return planRanges(s).PopulationDeviation }),
		optional("districts_in_pieces", "Districts that are not contiguous", format.Whole, districtsInPieces),
		optional("polsby_popper", "Polsby–Popper compactness, mean", format.Hundredths,
			func(s plans.Scores) *float64 { return s.PolsbyPopper }),
		optional("reock", "Reock compactness, mean", format.Hundredths,
			func(s plans.Scores) *float64 { return s.Reock }),
		optional("cut_edges", "Cut edges", format.Whole, func(s plans.Scores) *int { return s.CutEdges }),
		optional("counties_split", "Counties split", format.Whole,
			func(s plans.Scores) *int { return s.CountiesSplit }).
			within(format.Whole, func(s plans.Scores) *plans.Range { return planRanges(s).CountiesSplit }),
	}
	for _, group := range r.State.Minorities {
		majorities := optional("majority_"+group, "Districts with a voting-age majority: "+group, format.Whole,
			func(s plans.Scores) *int { return entry(s.MajorityMinority, group) })
		scores = append(scores, majorities.within(format.Whole, func(s plans.Scores) *plans.Range {
			return entry(planRanges(s).MajorityMinority, group)
		}))
	}
	return scores
}

func districtsInPieces(s plans.Scores) *int {
	count := 0
	for _, d := range s.Districts {
		if d.Pieces > 1 {
			count++
		}
	}
	return onlyIf(s.Contiguous != nil, count)
}

func districtScores(r *index.Result) []score[plans.DistrictScores] {
	type district = plans.DistrictScores
	scores := []score[district]{
		optional("population", "People", format.Whole, func(d district) *float64 { return d.Population }).
			within(format.Whole, func(d district) *plans.Range { return districtRanges(d).Population }),
		optional("deviation", "Deviation", signedPercent, func(d district) *float64 { return d.Deviation }).
			onlyWithin(signedPercent, func(d district) *plans.Range { return districtRanges(d).Deviation }),
		optional("dem_share", r.DemShareLabel(), prose.Contested, func(d district) *float64 { return d.DemShare }).
			within(prose.Contested, func(d district) *plans.Range { return districtRanges(d).DemShare }),
	}
	for _, group := range r.State.Minorities {
		share := optional("share_"+group, format.AdultShare(group), prose.Contested,
			func(d district) *float64 { return entry(d.MinorityShares, group) })
		scores = append(scores, share.within(prose.Contested, func(d district) *plans.Range {
			return entry(districtRanges(d).MinorityShares, group)
		}))
	}
	return append(scores,
		optional("polsby_popper", "Polsby–Popper", format.Hundredths,
			func(d district) *float64 { return d.PolsbyPopper }),
		optional("reock", "Reock", format.Hundredths, func(d district) *float64 { return d.Reock }),
		optional("pieces", "Pieces", format.Whole, func(d district) *int { return onlyIf(d.Pieces > 0, d.Pieces) }))
}

func signedPercent(x float64) string {
	text := format.Percent(x)
	if x < 0 || text == format.Percent(0) {
		return text
	}
	return "+" + text
}

func appendScores[Of any](row []doc.Cell, scores []score[Of], of Of) []doc.Cell {
	for _, score := range scores {
		row = append(row, score.shown(of))
	}
	return row
}

// Partisan sets the plans' partisan scores side by side. It has no rows where there are no votes.
func Partisan(r *index.Result) *doc.Table {
	t := sideBySide(r, "Partisan scores, using "+r.Election()+" results", partisanScores(r))
	t.Note = "All rest on one past election, and another would give other values. " +
		"They are least reliable for plans with few districts."
	return t
}

// Plans sets the plans' other scores side by side.
func Plans(r *index.Result) *doc.Table { return sideBySide(r, "The plans as a whole", planScores(r)) }

// sideBySide has a column for each plan, and a row for each score that is known for any.
func sideBySide(r *index.Result, title string, scores []score[plans.Scores]) *doc.Table {
	t := &doc.Table{Title: title, Header: append([]string{"Score"}, r.Names...)}
	for _, score := range scores {
		row := doc.Texts(score.label)
		for plan := range r.Plans {
			row = append(row, score.shown(r.ScoresOf(plan)))
		}
		if slices.ContainsFunc(row[1:], func(c doc.Cell) bool { return !math.IsNaN(c.Value) }) {
			t.Add(row...)
		}
	}
	return t
}

// Districts gives the scores of each district of a plan.
func Districts(r *index.Result, plan int) *doc.Table {
	t := &doc.Table{Title: "The districts of " + r.Called(plan), Header: []string{"District"}, Sortable: true}
	scores := districtScores(r)
	for _, score := range scores {
		t.Header = append(t.Header, score.label)
	}
	for _, d := range r.Plans[plan].Districts {
		t.Add(appendScores(doc.Texts(d.Label), scores, r.ScoresOf(plan).Districts[d.Label])...)
	}
	t.DropUnknown()
	if r.ScoresOf(plan).Ranges != nil {
		t.Note = "A range holds what the figure can be, given the precincts that the plan splits."
	}
	return t
}

// DistrictLines gives a district's known scores as lines of text.
func DistrictLines(r *index.Result, plan int, label string) (lines []string) {
	for _, score := range districtScores(r) {
		if cell := score.shown(r.ScoresOf(plan).Districts[label]); !math.IsNaN(cell.Value) {
			lines = append(lines, score.label+": "+cell.Text)
		}
	}
	return lines
}
