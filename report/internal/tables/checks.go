package tables

import (
	"slices"
	"strconv"

	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/format"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
)

// Checks sets our figures beside those in the plans' own files. It has no rows where they hold none.
func Checks(r *index.Result) *doc.Table {
	t := &doc.Table{
		Title:  "Our figures beside those in the plans’ files",
		Header: []string{"Plan", "Figure", "The file’s column", "Widest gap in", "Ours", "The file’s", "Explained"},
		Note: "A gap is explained where the file’s figure lies within the range of ours in every district. " +
			"The files’ figures are used for nothing else.",
	}
	for plan, name := range r.Names {
		scores := r.ScoresOf(plan)
		for _, check := range scores.Checks {
			label, write := "People", format.Whole
			if check.Figure != plans.PopulationFigure {
				label, write = r.DemShareLabel(), func(share float64) string { return prose.Percent(share, 2) }
			}
			if check.Figure == plans.MinorityShareFigure {
				label = format.AdultShare(check.Group)
			}
			explained := "Yes"
			if check.Unexplained != nil {
				explained = "No"
			}
			t.Add(append(doc.Texts(name, label, check.Column, "District "+format.Label(check.Worst)),
				doc.Optional(checked(check, scores.Districts[check.Worst]), write),
				doc.Optional(new(check.Districts[check.Worst].Value), write), doc.Text(explained))...)
		}
	}
	return t
}

// checked returns our figure of a district, of the kind that a check is about.
func checked(check plans.Check, d plans.DistrictScores) *float64 {
	switch check.Figure {
	case plans.PopulationFigure:
		return d.Population
	case plans.DemShareFigure:
		return d.DemShare
	default:
		return entry(d.MinorityShares, check.Group)
	}
}

func checkData(r *index.Result) *doc.Table {
	t := newData("stated-figures", "plan district figure group column explained ours stated gap")
	for i, plan := range r.Plans {
		scores := r.ScoresOf(i)
		for _, check := range scores.Checks {
			for _, d := range plan.Districts {
				explained := strconv.FormatBool(!slices.Contains(check.Unexplained, d.Label))
				row := doc.Texts(plan.Name, d.Label, string(check.Figure), check.Group, check.Column, explained)
				row = append(row, doc.Optional(checked(check, scores.Districts[d.Label]), format.Whole))
				t.Add(doc.AppendData(row, check.Districts[d.Label].Value, check.Districts[d.Label].Gap)...)
			}
		}
	}
	return t
}
