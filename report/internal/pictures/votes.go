package pictures

import (
	"fmt"

	"github.com/redist/redist/report/internal/chart"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
	"github.com/redist/redist/report/internal/sentences"
)

// Votes draws each plan's districts along the Democratic share of the vote.
func Votes(r *index.Result) []doc.Block {
	var rows []chart.VoteRow
	data := &doc.Table{Header: []string{"plan", "district", "dem_share"}}
	for i, plan := range r.Plans {
		scores := r.ScoresOf(i)
		if scores.DemSeats == nil || scores.RepSeats == nil {
			continue
		}
		seats := fmt.Sprintf("%d Republican, %d Democratic", *scores.RepSeats, *scores.DemSeats)
		row := chart.VoteRow{Plan: r.Names[i], Seats: seats}
		for j, d := range plan.Districts {
			share := scores.Districts[d.Label].DemShare
			if share == nil {
				continue
			}
			tip := []string{sentences.District(r, i, d.Label), r.DemShareLabel() + ": " + prose.Contested(*share)}
			vote := chart.Vote{Label: d.Label, Share: *share, Hook: figure.Hook{Key: r.DistrictKey(i, j), Tip: tip}}
			row.Districts = append(row.Districts, vote)
			data.Add(doc.AppendData(doc.Texts(plan.Name, d.Label), *share)...)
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
		Caption: fmt.Sprintf("Each dot is a district, placed by the Democratic share of its two-party vote (%s). "+
			"Democrats carry those right of the dark line.", r.Election()),
	}}
}
