package report

import (
	"fmt"
	"slices"

	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/chart"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/prose"
)

const (
	featuresDrawn, scoresDrawn = 4, 30
	// narrowDistricts is the most districts that fit a panel of half the width.
	narrowDistricts = 20
)

// blocks returns the tables and figures of a placing.
func (p *placed) blocks() []doc.Block {
	var blocks []doc.Block
	if len(p.Features) > 0 {
		blocks = append(blocks, p.byMethod(func(m plans.Method) []doc.Block {
			return append([]doc.Block{p.verdictTable(m, p.driversFirst())}, p.scoreFigure(m)...)
		}))
	}
	return slices.Concat(blocks, p.valueFigure(), p.shareFigure(), p.shareTables(),
		[]doc.Block{p.sizeFigure(), p.measureTable("The plan as a whole", p.headlineMeasures())})
}

func (p *placed) figure(name, title, caption string, panels []*figure.Drawing, measures []measure) *doc.Figure {
	legend := figure.Responsive(func(width float64) *figure.Drawing { return chart.BoxLegend(p.plan, p.draws(), width) })
	return &doc.Figure{Name: p.slug + "-" + name, Title: title, Caption: caption, Panels: append(panels, legend), Data: p.measureData(measures)}
}

func (p *placed) box(label string, x plans.Placement, format func(float64) string) chart.Box {
	if x.Draws() == 0 {
		return chart.Box{}
	}
	return chart.Box{Placement: x, Hook: figure.Hook{Tip: []string{label, fmt.Sprintf("%s: %s, %s", p.plan, format(x.Value), p.standing(x)), "Median: " + format(x.Spread.Median)}}}
}

func (p *placed) rankedPanel(title string, ranked []plans.Placement, half *float64, value, tick func(float64) string) *figure.Drawing {
	boxes := make([]chart.Box, len(ranked))
	for rank, x := range ranked {
		boxes[rank] = p.box(prose.Capital(p.rankName(rank, len(ranked))), x, value)
	}
	draw := func(width float64) *figure.Drawing { return chart.Ranked(title, boxes, half, tick, width) }
	if len(ranked) <= narrowDistricts {
		return draw(figure.Half)
	}
	return figure.Responsive(draw)
}

func (p *placed) rankedCaption() string {
	return fmt.Sprintf("Each plan’s %ss are put in order, from the lowest to the highest. By chance alone, one dot in ten or more falls outside its grey column.", p.district)
}

// fitPage drops the panels that a page has no room for.
func fitPage(panels []*figure.Drawing) []*figure.Drawing {
	if panels[0].Width == figure.Full {
		return panels[:min(len(panels), 3)]
	}
	return panels[:min(len(panels), 6)]
}

func (p *placed) shareFigure() []doc.Block {
	tick := func(share float64) string { return prose.Plain(100*share) + "%" }
	var panels []*figure.Drawing
	if len(p.DemShares) > 0 {
		panels = append(panels, p.rankedPanel(p.demShareLabel(), p.DemShares, new(0.5), prose.Contested, tick))
	}
	for _, group := range p.State.Minorities {
		if ranked := p.MinorityShares[group]; len(ranked) > 0 {
			panels = append(panels, p.rankedPanel(minorityLabel(group), ranked, new(0.5), prose.Contested, tick))
		}
	}
	if panels == nil {
		return nil
	}
	_, measures := p.shareMeasures()
	return []doc.Block{p.figure("shares", fmt.Sprintf("District shares of %s against the %s", p.plan, p.draws()), p.rankedCaption(), fitPage(panels), slices.Concat(measures...))}
}

// valueFigure draws the unusual features, and then the drivers.
func (p *placed) valueFigure() []doc.Block {
	drivers, others := p.unusual()
	names := slices.Concat(drivers, others)
	for _, name := range p.drivers {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	if len(names) == 0 || len(p.Outcomes) == 0 {
		return nil
	}
	var panels []*figure.Drawing
	var measures []measure
	for _, name := range names[:min(len(names), featuresDrawn)] {
		measures = append(measures, valueMeasures(p.outcome(name))...)
		f := p.features[name]
		panels = append(panels, p.rankedPanel(f.rowLabel(), p.outcome(name).Ranked, nil, func(x float64) string { return f.format(x, 1) }, f.exact))
	}
	drawn := p.figure("values", fmt.Sprintf("Features of %s against the %s", p.plan, p.draws()), p.rankedCaption(), fitPage(panels), measures)
	drawn.Note = "These features are drawn because they were named or found unusual, so they are likelier than others to stand out."
	return []doc.Block{drawn}
}

func (p *placed) scoreFigure(m plans.Method) []doc.Block {
	tested := p.method(m).Features
	if len(tested) == 0 {
		return nil
	}
	var boxes []chart.Box
	for _, name := range p.driversFirst()[:min(len(tested), scoresDrawn)] {
		label := p.features[name].label()
		box := p.box(label, tested[slices.Index(p.Features, name)].Score, func(x float64) string { return prose.Significant(x, 3) })
		box.Label = label
		boxes = append(boxes, box)
	}
	panel := figure.Responsive(func(width float64) *figure.Drawing { return chart.Boxes("", boxes, prose.Plain, width) })
	drawn := p.figure("scores-"+string(m), fmt.Sprintf("Feature scores of %s against the %s", p.plan, p.draws()),
		fmt.Sprintf("A score is the mismatch %s that is left after the best line-up, summed over the districts. Features that score high for any lines get named for any lines.", p.from),
		[]*figure.Drawing{panel}, scoreMeasures(p.method(m)))
	if len(p.Methods) > 1 {
		drawn.Title += " (" + methodName(m) + ")"
	}
	if len(tested) > len(boxes) {
		drawn.Note = fmt.Sprintf("The first %d features of the table are drawn.", len(boxes))
	}
	return []doc.Block{drawn}
}

func (p *placed) sizeFigure() *doc.Figure {
	var panels []*figure.Drawing
	for _, m := range p.headlineMeasures() {
		boxes := []chart.Box{p.box(m.label, m.Placement, m.format)}
		switch {
		case m.kind == "distance" && m.of == string(p.lead), m.kind == "people_moved":
			panels = append(panels, chart.Boxes(m.label, boxes, prose.Plain, figure.Half))
		case m.kind == "dem_seats":
			title := fmt.Sprintf("%s by the districts that Democrats carry", prose.Capital(p.draws()))
			panels = append(panels, figure.Responsive(func(width float64) *figure.Drawing { return chart.Tally(title, p.DrawsBySeats, int(m.Value), width) }))
		}
	}
	return p.figure("size", fmt.Sprintf("The whole of %s against the %s", p.plan, p.draws()), "The dot marks the real plan.", panels, p.headlineMeasures())
}
