package pictures

import (
	"fmt"
	"slices"

	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/chart"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/format"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
	"github.com/redist/redist/report/internal/sentences"
	"github.com/redist/redist/report/internal/tables"
)

// placedFigure is a figure of a plan among draws, with its legend and its measures.
func placedFigure(p *index.Placed, name string, panels []*figure.Drawing, measures []tables.Measure) *doc.Figure {
	legend := responsive(func(width float64) *figure.Drawing { return chart.BoxLegend(p.Plan, p.Draws(), width) })
	return &doc.Figure{
		Name: p.Slug + "-" + name, Panels: append(panels, legend...), Data: tables.MeasureData(p, measures),
	}
}

func against(what string, p *index.Placed) string {
	return fmt.Sprintf("%s of %s against the %s", what, p.Plan, p.Draws())
}

func box(p *index.Placed, label string, x plans.Placement, write func(float64) string) chart.Box {
	if x.Draws() == 0 {
		return chart.Box{}
	}
	own := fmt.Sprintf("%s: %s, %s", p.Plan, write(x.Value), sentences.Standing(p, x))
	return chart.Box{Placement: x, Hook: figure.Hook{Tip: []string{label, own, "Median: " + write(x.Spread.Median)}}}
}

// A rankedAxis says how to write and mark the values of ranked districts.
type rankedAxis struct {
	value, tick func(float64) string
	// line, if set, is a value to draw a line at.
	line *float64
}

func rankedPanel(p *index.Placed, title string, ranked []plans.Placement, axis rankedAxis) *figure.Drawing {
	// mostInHalf is the most districts that fit a panel of half the width.
	const mostInHalf = 20
	boxes := make([]chart.Box, len(ranked))
	for rank, x := range ranked {
		boxes[rank] = box(p, prose.Capital(sentences.Rank(p, rank, len(ranked))), x, axis.value)
	}
	draw := func(width float64) *figure.Drawing { return chart.Ranked(title, boxes, axis.line, axis.tick, width) }
	if len(ranked) <= mostInHalf {
		return draw(figure.Half)
	}
	return figure.Responsive(draw)
}

// rankedFigure drops the panels that a page has no room for.
func rankedFigure(p *index.Placed, name string, panels []*figure.Drawing, measures []tables.Measure) *doc.Figure {
	room := 6
	if panels[0].Width == figure.Full {
		room = 3
	}
	f := placedFigure(p, name, panels[:min(len(panels), room)], measures)
	f.Caption = fmt.Sprintf("Each plan’s %ss are put in order, from the lowest to the highest. "+
		"By chance alone, one dot in ten or more falls outside its grey column.", p.District)
	return f
}

// PlacedShares sets the districts' shares of the vote and of each minority against those of the draws.
func PlacedShares(p *index.Placed) []doc.Block {
	axis := rankedAxis{prose.Contested, format.Feature{Unit: plans.Share}.Exact, new(0.5)}
	var panels []*figure.Drawing
	if ranked := p.Placing.DemShares; len(ranked) > 0 {
		panels = append(panels, rankedPanel(p, p.Result.DemShareLabel(), ranked, axis))
	}
	for _, group := range p.Result.State.Minorities {
		if ranked := p.Placing.MinorityShares[group]; len(ranked) > 0 {
			panels = append(panels, rankedPanel(p, format.AdultShare(group), ranked, axis))
		}
	}
	if panels == nil {
		return nil
	}
	_, measures := tables.ShareMeasures(p)
	f := rankedFigure(p, "shares", panels, slices.Concat(measures...))
	f.Title = against("District shares", p)
	return []doc.Block{f}
}

// PlacedValues draws the districts' values of the unusual features, and then of the drivers.
func PlacedValues(p *index.Placed) []doc.Block {
	const featuresDrawn = 4
	drivers, others := p.Unusual()
	names := p.ThenDrivers(slices.Concat(drivers, others))
	if len(names) == 0 || len(p.Placing.Outcomes) == 0 {
		return nil
	}
	var panels []*figure.Drawing
	var measures []tables.Measure
	for _, name := range names[:min(len(names), featuresDrawn)] {
		feature, outcome := p.Result.Feature(name), p.Outcome(name)
		axis := rankedAxis{value: func(x float64) string { return feature.Value(x, 1) }, tick: feature.Exact}
		measures = append(measures, tables.ValueMeasures(outcome)...)
		panels = append(panels, rankedPanel(p, feature.RowTitle(), outcome.Ranked, axis))
	}
	f := rankedFigure(p, "values", panels, measures)
	f.Title = against("Features", p)
	f.Note = "These features are drawn because they were named or found unusual, " +
		"so they are likelier than others to stand out."
	return []doc.Block{f}
}

// PlacedScores draws the features' scores under a method that selects some.
func PlacedScores(p *index.Placed, m plans.Method) []doc.Block {
	const scoresDrawn = 30
	if len(p.Method(m).Features) == 0 {
		return nil
	}
	tested := p.Test(m).Features
	var boxes []chart.Box
	for _, verdict := range tested[:min(len(tested), scoresDrawn)] {
		label := p.Result.Feature(verdict.Feature).Title()
		b := box(p, label, p.Score(m, verdict.Feature).Score, format.Distance)
		b.Label = label
		boxes = append(boxes, b)
	}
	panels := responsive(func(width float64) *figure.Drawing { return chart.Boxes("", boxes, prose.Plain, width) })
	f := placedFigure(p, "scores-"+string(m), panels, tables.ScoreMeasures(p.Method(m)))
	f.Title = against("Feature scores", p)
	f.Caption = fmt.Sprintf("A score is the mismatch %s that is left after the best line-up, summed over the "+
		"districts. Features that score high for any lines get named for any lines.", p.From)
	if len(p.Placing.Methods) > 1 {
		f.Title += " (" + format.Method(m) + ")"
	}
	if len(tested) > len(boxes) {
		f.Note = fmt.Sprintf("The first %d features of the table are drawn.", len(boxes))
	}
	return []doc.Block{f}
}

// PlacedWhole draws the plan's distance, people moved and seats against those of the draws.
func PlacedWhole(p *index.Placed) *doc.Figure {
	var panels []*figure.Drawing
	measures := tables.PlanMeasures(p)
	for _, m := range measures {
		switch {
		case m.Kind == tables.Distance && m.Of == string(p.Result.Lead), m.Kind == tables.PeopleMoved:
			boxes := []chart.Box{box(p, m.Label, m.Placement, m.Format)}
			panels = append(panels, chart.Boxes(m.Label, boxes, prose.Plain, figure.Half))
		case m.Kind == tables.DemSeats:
			title := prose.Capital(p.Draws()) + " by the " + p.Seat + "s that Democrats carry"
			panels = append(panels, figure.Responsive(func(width float64) *figure.Drawing {
				return chart.Tally(title, p.Placing.DrawsBySeats, int(m.Value), width)
			}))
		}
	}
	f := placedFigure(p, "size", panels, measures)
	f.Title, f.Caption = against("The whole", p), "The dot marks the real plan."
	return f
}
