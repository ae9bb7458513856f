package tables

import (
	"fmt"
	"slices"
	"strings"

	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/format"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
	"github.com/redist/redist/report/internal/sentences"
)

// Elections gives each district's Democratic share in every statewide election, before and after.
// It is one table, continued in another where the elections are too many for a page's width.
func Elections(p *index.Pair) (blocks []doc.Block) {
	const mostColumns = 7
	elections := p.Result.State.Elections
	if len(elections) == 0 || p.DifferentMaps() {
		return nil
	}
	parts := (len(elections) + mostColumns - 1) / mostColumns
	var t *doc.Table
	for some := range slices.Chunk(elections, (len(elections)+parts-1)/parts) {
		t = electionTable(p, some)
		if blocks != nil {
			t.Title += ", continued"
		}
		blocks = append(blocks, t)
	}
	t.Note = prose.Sentences(fmt.Sprintf("Each cell is the Democratic percentage of the two-party vote under %s, "+
		"then under %s. A dot (•) marks a change of party. Races that a party did not contest are left out.",
		p.NameA, p.NameB), sentences.LabelNote(p, p.Districts))
	return blocks
}

func electionTable(p *index.Pair, elections []plans.Election) *doc.Table {
	a, b := p.Result.ScoresOf(p.A).Elections, p.Result.ScoresOf(p.B).Elections
	t := &doc.Table{Title: "Every statewide election, district by district", Header: []string{"District"}}
	seats, state := doc.Texts("Democratic seats"), doc.Texts("Whole state")
	for _, e := range elections {
		t.Header = append(t.Header, e.Label)
		before, after := a[e.Key].DemSeats, b[e.Key].DemSeats
		seats = append(seats, doc.Number(float64(after-before), fmt.Sprintf("%d → %d", before, after)))
		state = append(state, doc.Number(e.DemShare, points(e.DemShare)))
	}
	t.Add(seats...)
	t.Add(state...)
	countA, countB := p.Counts()
	for _, d := range p.Districts {
		row := doc.Texts(d.Label())
		for _, e := range elections {
			before, inA := a[e.Key].DemShares[d.A]
			after, inB := b[e.Key].DemShares[d.B]
			// A district with no counterpart has a share in its own plan only.
			inA, inB = inA && (d.Matched || countA > countB), inB && (d.Matched || countB > countA)
			row = append(row, swingCell(onlyIf(inA, before), onlyIf(inB, after)))
		}
		t.Add(row...)
	}
	return t
}

func points(share float64) string { return strings.TrimSuffix(format.Share(share), "%") }

func swingCell(before, after *float64) doc.Cell {
	first, second := doc.Optional(before, points), doc.Optional(after, points)
	text := first.Text + " → " + second.Text
	if (first.Value-0.5)*(second.Value-0.5) < 0 {
		text = "• " + text
	}
	return doc.Number(second.Value-first.Value, text)
}

func electionData(r *index.Result) *doc.Table {
	t := newData("elections", "plan district election dem_share")
	for i, plan := range r.Plans {
		for _, d := range plan.Districts {
			for _, e := range r.State.Elections {
				shares := r.ScoresOf(i).Elections[e.Key].DemShares
				t.Add(append(doc.Texts(plan.Name, d.Label, e.Label), doc.Lookup(shares, d.Label, format.Whole))...)
			}
		}
	}
	return t
}
