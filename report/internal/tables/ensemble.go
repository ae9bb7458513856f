package tables

import (
	"slices"
	"strconv"

	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/format"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
)

// Nearest lists the members of an ensemble that are nearest to a plan.
func Nearest(e *index.Ensemble, plan int) *doc.Table {
	t := &doc.Table{
		Title:  "The members nearest to " + e.Result.Names[plan],
		Header: []string{"Member", "Place in the ensemble", "Distance", "People moved", "Democratic districts"},
	}
	for _, n := range e.Standings[plan].Nearest {
		t.Add(doc.Text(n.Name), doc.Int(n.Member+1), distanceCell(n.Distance),
			doc.Optional(n.PeopleMoved, prose.Rounded), doc.Optional(e.Members[n.Member].DemSeats, format.Whole))
	}
	t.DropUnknown()
	return t
}

// EnsembleData returns the CSV files of an ensemble's report.
func EnsembleData(e *index.Ensemble) []*doc.Table {
	return append(placingData("ensemble", e.Placed...), memberData(e), planData(e.Result), DistrictData(e.Result))
}

func memberData(e *index.Ensemble) *doc.Table {
	t := newData("ensemble-members", "member landmark dem_seats x y")
	for _, standing := range e.Standings {
		t.Header = append(t.Header, "distance_to_"+standing.Plan)
	}
	for i, member := range e.Members {
		row := doc.Texts(member.Name, strconv.FormatBool(slices.Contains(e.Landmarks, i)))
		row = append(row, doc.Optional(member.DemSeats, format.Whole))
		t.Add(doc.AppendData(row, slices.Concat(member.Position[:], member.Distances)...)...)
	}
	return t
}
