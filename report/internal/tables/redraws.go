package tables

import (
	"fmt"

	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
)

// Redrawn lists the groups of districts that a pair's baseline drew anew.
func Redrawn(p *index.Pair) *doc.Table {
	b := p.Baseline()
	t := &doc.Table{
		Title: "What was redrawn",
		Header: []string{
			"Districts of " + p.NameB, "Precincts", "Tolerance", "Largest real deviation", "Steps per redraw",
		},
		Note: fmt.Sprintf("Each row was redrawn on its own. Tolerance and deviation are from the mean population "+
			"of the row’s districts. Redraws are independent of each other, and %s of them differ; the seed is %d.",
			words.Number(b.Distinct), p.Result.Settings.Seed),
	}
	links := 0
	for _, g := range b.Groups {
		t.Add(doc.Text(prose.Some(g.Districts, 14)), doc.Int(g.Units),
			doc.Number(g.Tolerance, "±"+prose.Plain(100*g.Tolerance)+"%"),
			doc.Number(g.Deviation, prose.Percent(g.Deviation, 2)), doc.Int(max(1, g.Steps)))
		links += g.Links
	}
	if links > 0 {
		t.Note += fmt.Sprintf(" %s of these districts, cut off by others, %s treated as touching the nearest "+
			"redrawn precinct.", prose.Capital(prose.Count(links, "piece")), words.Pick(links, "was", "were"))
	}
	return t
}
