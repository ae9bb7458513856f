package report

import (
	"fmt"
	"math"
	"slices"

	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/chart"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/prose"
)

// A score is one measure of a plan or of a district, for both the report and its CSV files.
type score[Of any] struct {
	column, label string
	cell          func(Of) doc.Cell
}

func (s *story) partisanScores() []score[plans.Scores] {
	degrees := func(x float64) string { return toward(x, func(x float64) string { return prose.Fixed(x, 1) + "°" }) }
	return []score[plans.Scores]{
		{"dem_share", "Democratic share of the two-party vote", func(s plans.Scores) doc.Cell { return known(s.DemShare, prose.Contested) }},
		{"dem_seats", "Districts that Democrats carry", func(s plans.Scores) doc.Cell { return known(s.DemSeats, whole) }},
		{"rep_seats", "Districts that Republicans carry", func(s plans.Scores) doc.Cell { return known(s.RepSeats, whole) }},
		{"tied_seats", "Tied districts", func(scores plans.Scores) doc.Cell {
			for _, other := range s.Scores {
				if other.TiedSeats > 0 {
					return doc.Int(scores.TiedSeats)
				}
			}
			return doc.Unknown()
		}},
		{"efficiency_gap_toward_rep", "Efficiency gap", func(s plans.Scores) doc.Cell { return known(s.EfficiencyGap, leaning) }},
		{"mean_median_toward_rep", "Mean–median difference", func(s plans.Scores) doc.Cell { return known(s.MeanMedian, leaning) }},
		{"partisan_bias_toward_rep", "Partisan bias", func(s plans.Scores) doc.Cell { return known(s.PartisanBias, leaning) }},
		{"declination_toward_rep", "Declination", func(s plans.Scores) doc.Cell { return known(s.Declination, degrees) }},
	}
}

func (s *story) planScores() []score[plans.Scores] {
	scores := []score[plans.Scores]{
		{"districts", "Districts", func(s plans.Scores) doc.Cell { return doc.Int(len(s.Districts)) }},
		{"population_deviation", "Population deviation, largest less smallest", func(s plans.Scores) doc.Cell { return known(s.PopulationDeviation, percent) }},
		{"districts_in_pieces", "Districts that are not contiguous", func(s plans.Scores) doc.Cell {
			if s.Contiguous == nil {
				return doc.Unknown()
			}
			broken := 0
			for _, d := range s.Districts {
				if d.Pieces > 1 {
					broken++
				}
			}
			return doc.Int(broken)
		}},
		{"polsby_popper", "Polsby–Popper compactness, mean", func(s plans.Scores) doc.Cell { return known(s.PolsbyPopper, hundredths) }},
		{"reock", "Reock compactness, mean", func(s plans.Scores) doc.Cell { return known(s.Reock, hundredths) }},
		{"cut_edges", "Cut edges", func(s plans.Scores) doc.Cell { return known(s.CutEdges, whole) }},
		{"counties_split", "Counties split", func(s plans.Scores) doc.Cell { return known(s.CountiesSplit, whole) }},
	}
	for _, group := range s.State.Minorities {
		scores = append(scores, score[plans.Scores]{"majority_" + group, "Districts with a voting-age majority: " + group,
			func(s plans.Scores) doc.Cell { return known(lookUp(s.MajorityMinority, group), whole) }})
	}
	return scores
}

func (s *story) districtScores() []score[plans.DistrictScores] {
	signed := func(x float64) string {
		if text := percent(x); x < 0 || text == percent(0) {
			return text
		}
		return "+" + percent(x)
	}
	scores := []score[plans.DistrictScores]{
		{"population", "People", func(d plans.DistrictScores) doc.Cell { return known(d.Population, whole) }},
		{"deviation", "Deviation", func(d plans.DistrictScores) doc.Cell { return known(d.Deviation, signed) }},
		{"dem_share", s.demShareLabel(), func(d plans.DistrictScores) doc.Cell { return known(d.DemShare, prose.Contested) }},
	}
	for _, group := range s.State.Minorities {
		scores = append(scores, score[plans.DistrictScores]{"share_" + group, minorityLabel(group),
			func(d plans.DistrictScores) doc.Cell { return known(lookUp(d.MinorityShares, group), prose.Contested) }})
	}
	return append(scores, []score[plans.DistrictScores]{
		{"polsby_popper", "Polsby–Popper", func(d plans.DistrictScores) doc.Cell { return known(d.PolsbyPopper, hundredths) }},
		{"reock", "Reock", func(d plans.DistrictScores) doc.Cell { return known(d.Reock, hundredths) }},
		{"pieces", "Pieces", func(d plans.DistrictScores) doc.Cell {
			if d.Pieces == 0 {
				return doc.Unknown()
			}
			return doc.Int(d.Pieces)
		}},
	}...)
}

func (s *story) scoreBlocks() []doc.Block {
	caution := doc.Caution{
		Lead: "These scores come from whole precincts.",
		Text: "Enacted plans often split precincts, so a plan can show a population deviation here, or a district in pieces, that it does not have. Check official figures before quoting those.",
	}
	var blocks []doc.Block
	if !s.State.ShapesOnly {
		blocks = append(blocks, caution)
	}
	if partisan := s.scoreTable("Partisan scores, using "+s.election()+" results", s.partisanScores()); len(partisan.Rows) > 0 {
		partisan.Note = "All rest on one past election, and another would give other values. They are least reliable for plans with few districts."
		blocks = append(append(blocks, s.voteFigure()...), partisan)
	}
	choice := doc.Switch{Name: "Plan"}
	for i, name := range s.names {
		choice.Options = append(choice.Options, doc.Option{Label: name, Blocks: []doc.Block{s.districtTable(i)}})
	}
	return append(blocks, s.scoreTable("The plans as a whole", s.planScores()), choice)
}

// scoreTable has a column for each plan, and a row for each score that is known for any.
func (s *story) scoreTable(title string, scores []score[plans.Scores]) *doc.Table {
	t := &doc.Table{Title: title, Header: append([]string{"Score"}, s.names...)}
	for _, score := range scores {
		row := texts(score.label)
		for i := range s.Plans {
			row = append(row, score.cell(s.scores(i)))
		}
		if slices.ContainsFunc(row[1:], func(c doc.Cell) bool { return !math.IsNaN(c.Value) }) {
			t.Add(row...)
		}
	}
	return t
}

func (s *story) districtTable(plan int) *doc.Table {
	t := &doc.Table{Title: "The districts of " + s.called(plan), Header: []string{"District"}, Sortable: true}
	scores := s.districtScores()
	for _, score := range scores {
		t.Header = append(t.Header, score.label)
	}
	for _, d := range s.Plans[plan].Districts {
		t.Add(appendScores(texts(d.Label), scores, s.scores(plan).Districts[d.Label])...)
	}
	t.DropUnknown()
	return t
}

func appendScores[Of any](row []doc.Cell, scores []score[Of], of Of) []doc.Cell {
	for _, score := range scores {
		row = append(row, score.cell(of))
	}
	return row
}

func (s *story) voteFigure() []doc.Block {
	var rows []chart.VoteRow
	data := &doc.Table{Header: []string{"plan", "district", "dem_share"}}
	for i, plan := range s.Plans {
		scores := s.scores(i)
		if scores.DemSeats == nil || scores.RepSeats == nil {
			continue
		}
		row := chart.VoteRow{Plan: s.names[i], Seats: fmt.Sprintf("%d Republican, %d Democratic", *scores.RepSeats, *scores.DemSeats)}
		for j, d := range plan.Districts {
			if share := scores.Districts[d.Label].DemShare; share != nil {
				row.Districts = append(row.Districts, chart.Vote{Label: d.Label, Share: *share, Hook: figure.Hook{
					Key: s.districtKey(i, j), Tip: []string{fmt.Sprintf("District %s of %s", bare(d.Label), s.called(i)), s.demShareLabel() + ": " + prose.Contested(*share)}}})
				data.Add(appendData(texts(plan.Name, d.Label), *share)...)
			}
		}
		rows = append(rows, row)
	}
	if len(rows) == 0 {
		return nil
	}
	panels := chart.Votes(rows, figure.Full)
	for i, narrow := range chart.Votes(rows, figure.Half) {
		panels[i].Narrow = narrow
	}
	return []doc.Block{&doc.Figure{
		Name: "votes", Title: "How each district voted", Panels: panels, Data: data,
		Caption: fmt.Sprintf("Each dot is a district, placed by the Democratic share of its two-party vote (%s). Democrats carry those right of the dark line.", s.election()),
	}}
}

// districtKey ties together a district's marks outside the part about a pair of plans.
func (s *story) districtKey(plan, district int) string {
	if len(s.pairs) == 1 {
		return s.pairs[0].pairOf(plan, district).key
	}
	return fmt.Sprintf("%d-%d", plan, district)
}
