package pictures

import (
	"fmt"

	"github.com/redist/redist/report/internal/atlas"
	"github.com/redist/redist/report/internal/chart"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/format"
	"github.com/redist/redist/report/internal/index"
)

// Outlines draws a card's two districts, one over the other.
func (m *Maps) Outlines(p *index.Pair, d index.DistrictPair) []doc.Block {
	if m == nil {
		return nil
	}
	a, b := m.districts[p.A][d.InA], m.districts[p.B][d.InB]
	kept := figure.Swatch{Label: "Kept", Style: figure.Style{Fill: figure.Faint.Mix(figure.Paper, 0.35)}}
	gained := figure.Swatch{Label: "Gained", Style: figure.Style{Fill: m.color(p, d)}}
	lost := figure.Swatch{
		Label: "Lost", Style: figure.Style{Fill: figure.Paper, Stroke: figure.Muted, Width: 0.5, Dashed: true},
	}
	if !p.IsRedrawing(d) {
		kept.Label, gained.Label, lost.Label = "In both", d.B+" of "+p.NameB, d.A+" of "+p.NameA
	}

	view := atlas.NewView("", m.atlas.Frame(a, b), doc.SideWidth, 115)
	view.Draw(a, lost.Style)
	view.Draw(b, kept.Style)
	for _, piece := range m.pairs[p].pieces {
		if piece.from != d.InA && piece.to == d.InB {
			view.Draw(piece.region, gained.Style)
		}
	}
	view.Draw(b, districtLine)
	view.Legend(kept, gained, lost)
	return []doc.Block{doc.Sketch{Description: "Outlines of the district in both plans", Drawing: view.Drawing}}
}

// DistanceParts draws a card's distance, divided into its three parts.
func DistanceParts(p *index.Pair, d index.DistrictPair) doc.Sketch {
	pair := p.Measured(d, p.Result.Lead)
	title := fmt.Sprintf("Distance %s (%s)", format.Distance(pair.Distance), format.Method(p.Result.Lead))
	parts := []chart.Part{
		{Label: "Shape", Value: pair.Structure},
		{Label: "Features", Value: pair.Feature},
		{Label: "Penalty", Value: pair.Penalty},
	}
	return doc.Sketch{
		Description: fmt.Sprintf("%s: shape %.2g, features %.2g, penalty %.2g",
			title, pair.Structure, pair.Feature, pair.Penalty),
		Drawing: chart.Split(title, parts, doc.SideWidth),
	}
}
