package tables

import (
	"strings"

	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/doc"
)

// A doubt gives the range that split precincts allow a score, which is nil where it is exact.
type doubt[Of any] struct {
	write  func(float64) string
	bounds func(Of) *plans.Range
	// alone is set where the score itself would mislead, so that the page shows only its range.
	alone bool
}

func (s score[Of]) within(write func(float64) string, bounds func(Of) *plans.Range) score[Of] {
	s.doubt = &doubt[Of]{write, bounds, false}
	return s
}

func (s score[Of]) onlyWithin(write func(float64) string, bounds func(Of) *plans.Range) score[Of] {
	s.doubt = &doubt[Of]{write, bounds, true}
	return s
}

func (s score[Of]) rangeOf(of Of) *plans.Range {
	if s.doubt == nil {
		return nil
	}
	return s.doubt.bounds(of)
}

// shown returns the score's cell, with its range in the text if the ends read differently.
func (s score[Of]) shown(of Of) doc.Cell {
	cell, r := s.cell(of), s.rangeOf(of)
	if r == nil {
		return cell
	}
	switch low, high := s.doubt.write(r.Low), s.doubt.write(r.High); {
	case low == high:
	case s.doubt.alone:
		cell.Text = low + " to " + high
	default:
		cell.Text += " (" + strings.TrimSuffix(low, "%") + "–" + high + ")"
	}
	return cell
}

// ends returns columns for the two ends of each score that can have a range. Both are the score where it is exact.
func ends[Of any](scores []score[Of]) (columns []score[Of]) {
	for _, s := range scores {
		end := func(suffix string, pick func(plans.Range) float64) score[Of] {
			return score[Of]{column: s.column + suffix, cell: func(of Of) doc.Cell {
				if r := s.rangeOf(of); r != nil {
					return doc.Datum(pick(*r))
				}
				return s.cell(of)
			}}
		}
		if s.doubt != nil {
			columns = append(columns, end("_low", func(r plans.Range) float64 { return r.Low }),
				end("_high", func(r plans.Range) float64 { return r.High }))
		}
	}
	return columns
}

func planRanges(s plans.Scores) plans.PlanRanges {
	if s.Ranges == nil {
		return plans.PlanRanges{}
	}
	return *s.Ranges
}

func districtRanges(d plans.DistrictScores) plans.DistrictRanges {
	if d.Ranges == nil {
		return plans.DistrictRanges{}
	}
	return *d.Ranges
}

// repSeatsRange gives Republicans the seats that Democrats may not carry.
func repSeatsRange(s plans.Scores) *plans.Range {
	dem := planRanges(s).DemSeats
	if dem == nil || dem.Low == dem.High {
		return nil
	}
	all := float64(*s.DemSeats + *s.RepSeats + s.TiedSeats)
	return &plans.Range{Low: all - dem.High, High: all - dem.Low}
}
