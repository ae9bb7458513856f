package figure

import (
	"fmt"
	"image/color"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/redist/redist/cmd/fsfgw/internal/experiment"
)

// Recovery draws one shifted feature, the scores of all, and their weights in each mode.
func Recovery(r *experiment.Recovery) Figure {
	byFeature := func(title, yLabel string, values []experiment.Stat) *plot.Plot {
		p := panel(title, "feature", yLabel)
		x := steps(0, r.Features)
		p.Add(series{x: x[:r.Shifted], y: values[:r.Shifted], mark: marks[1]})
		p.Add(series{x: x[r.Shifted:], y: values[r.Shifted:], mark: marks[0]})
		p.X.Min = -0.5
		p.X.Max = float64(r.Features) - 0.5
		p.X.Tick.Marker = roundTicks{leastStep: 1}
		return p
	}
	panels := []*plot.Plot{shiftedFeature(r), byFeature("Scores under FGW", "score", r.Scores)}
	for _, m := range r.Modes {
		if m.Selects() {
			p := byFeature(m.String(), "weight", m.Weights)
			p.Y.Max = max(p.Y.Max, 1.1)
			panels = append(panels, p)
		}
	}
	legend := []key{{"differentiating", marks[1]}, {"shared", marks[0]}}
	return Figure{"weights", 200, 150, legend, slices.Collect(slices.Chunk(panels, 3))}
}

// shiftedFeature shows the values of the first feature at the nodes of each graph, in rising order.
func shiftedFeature(r *experiment.Recovery) *plot.Plot {
	p := panel("Feature 0 in the first trial", "nodes, sorted", "value")
	for side, g := range r.Example {
		var values []float64
		for row := range slices.Chunk(g.Features, r.Features) {
			values = append(values, row[0])
		}
		slices.Sort(values)
		mark := marks[1]
		mark.Radius /= 2
		p.Add(series{x: steps(float64(side*g.Nodes)*1.25, g.Nodes), y: withoutSpread(values), mark: mark})
	}
	p.X.Tick.Marker = plot.ConstantTicks{{Value: p.X.Max * 0.22, Label: "X"}, {Value: p.X.Max * 0.78, Label: "Y"}}
	return p
}

// Matchings draws the graphs of the first trial as each mode matches them.
func Matchings(r *experiment.Recovery) Figure {
	var panels []*plot.Plot
	for _, m := range r.Modes {
		p := blankPanel(m.String())
		p.HideAxes()
		p.Add(matching{r.Example, m.Example, r.Modes[0].Example})
		panels = append(panels, p)
	}
	legend := []key{
		{"graph X", marks[0]},
		{"graph Y", marks[1]},
		{"a line joins partners; it is black where FGW chose another", draw.GlyphStyle{}},
	}
	return Figure{"matchings", 230, 135, legend, slices.Collect(slices.Chunk(panels, 3))}
}

// A matching is two graphs side by side, with a line from each node of the first to its partner.
type matching struct {
	graphs             [2]experiment.Geometric
	partners, underFGW []int
}

// Plot implements [plot.Plotter].
func (m matching) Plot(c draw.Canvas, _ *plot.Plot) {
	size := min(c.Size().X/2.3, c.Size().Y)
	at := func(side, node int) vg.Point {
		point := m.graphs[side].Points[node]
		offset := vg.Point{X: vg.Length(point[0] + 1.3*float64(side) - 1.15), Y: vg.Length(point[1] - 0.5)}
		return c.Center().Add(offset.Scale(size))
	}
	for side, g := range m.graphs {
		for _, e := range g.Edges {
			line := []vg.Point{at(side, e[0]), at(side, e[1])}
			c.StrokeLines(draw.LineStyle{Color: color.Gray{0xc8}, Width: 0.4}, line)
		}
	}
	for node, partner := range m.partners {
		line := draw.LineStyle{Color: color.RGBA{0xe6, 0x9f, 0x00, 0xff}, Width: 0.4}
		if partner != m.underFGW[node] {
			line.Color = color.Black
		}
		c.StrokeLines(line, []vg.Point{at(0, node), at(1, partner)})
	}
	for side, g := range m.graphs {
		mark := marks[side]
		mark.Radius = 1.8
		for node := range g.Nodes {
			c.DrawGlyphNoClip(mark, at(side, node))
		}
	}
}

// Agreement draws the share of nodes that each two modes give the same partner.
func Agreement(r *experiment.Recovery) Figure {
	p := blankPanel("Share of nodes given the same partner")
	var names []string
	for _, m := range r.Modes {
		names = append(names, m.String())
	}
	nameColumns(p, names)
	p.Y.Min = p.X.Min
	p.Y.Max = p.X.Max
	p.Y.Tick.Marker = ticks(names)
	p.Y.Scale = plot.InvertedScale{Normalizer: plot.LinearScale{}}
	for row, m := range r.Modes {
		for column, share := range m.Agreement {
			p.Add(cell{plotter.XY{X: float64(column), Y: float64(row)}, share.Mean})
		}
	}
	return Figure{name: "agreement", width: 300, height: 280, panels: [][]*plot.Plot{{p}}}
}

// A cell is a square of a heat map, from white at 0 to blue at 1, with its value written in it.
type cell struct {
	plotter.XY
	share float64
}

// Plot implements [plot.Plotter].
func (s cell) Plot(c draw.Canvas, p *plot.Plot) {
	toX, toY := p.Transforms(&c)
	blend := func(full float64) uint8 { return uint8(0xff + s.share*(full-0xff)) }
	square := vg.Rectangle{
		Min: vg.Point{X: toX(s.X - 0.48), Y: toY(s.Y - 0.48)}, Max: vg.Point{X: toX(s.X + 0.48), Y: toY(s.Y + 0.48)},
	}
	c.SetColor(color.RGBA{blend(0x00), blend(0x72), blend(0xb2), 0xff})
	c.Fill(square.Path())
	style := textStyle(9)
	style.XAlign, style.YAlign = text.XCenter, text.YCenter
	if s.share > 0.9 {
		style.Color = color.White
	}
	c.FillText(style, vg.Point{X: toX(s.X), Y: toY(s.Y)}, fmt.Sprintf("%.2f", s.share))
}
