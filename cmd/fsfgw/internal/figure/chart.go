package figure

import (
	"image/color"
	"math"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/redist/redist/cmd/fsfgw/internal/experiment"
)

// marks differ in shape as well as in colour, which is from Okabe and Ito's palette for colour-blind readers.
var marks = []draw.GlyphStyle{
	{Color: color.RGBA{0x00, 0x72, 0xb2, 0xff}, Radius: 2.5, Shape: draw.CircleGlyph{}},
	{Color: color.RGBA{0xd5, 0x5e, 0x00, 0xff}, Radius: 2.5, Shape: draw.BoxGlyph{}},
	{Color: color.RGBA{0x00, 0x9e, 0x73, 0xff}, Radius: 3.2, Shape: draw.PyramidGlyph{}},
	{Color: color.Black, Radius: 2.8, Shape: draw.CrossGlyph{}},
}

var (
	faint  = draw.LineStyle{Color: color.Gray{0xe4}, Width: 0.5}
	dashed = draw.LineStyle{Color: color.Gray{0x70}, Width: 0.7, Dashes: []vg.Length{3, 3}}
)

const (
	// Beyond maxNames categories, an axis is numbered and not named.
	maxNames = 40
	// Beyond maxUpright letters in all, the names along an axis are slanted.
	maxUpright = 36
)

// A series is means, each with a whisker of one standard deviation either way.
type series struct {
	x      []float64
	y      []experiment.Stat
	mark   draw.GlyphStyle
	joined bool
}

// Plot implements [plot.Plotter].
func (s series) Plot(c draw.Canvas, p *plot.Plot) {
	toX, toY := p.Transforms(&c)
	var points []vg.Point
	for i, y := range s.y {
		x := toX(s.x[i])
		points = append(points, vg.Point{X: x, Y: toY(y.Mean)})
		if y.SD > 0 {
			c.StrokeLine2(draw.LineStyle{Color: s.mark.Color, Width: 0.6}, x, toY(y.Mean-y.SD), x, toY(y.Mean+y.SD))
		}
	}
	if s.joined {
		c.StrokeLines(draw.LineStyle{Color: s.mark.Color, Width: 1.2}, points)
	}
	for _, point := range points {
		c.DrawGlyphNoClip(s.mark, point)
	}
}

// DataRange implements [plot.DataRanger].
func (s series) DataRange() (left, right, bottom, top float64) {
	left, right, bottom, top = math.Inf(1), math.Inf(-1), math.Inf(1), math.Inf(-1)
	for i, y := range s.y {
		if math.IsNaN(y.SD) {
			y.SD = 0
		}
		left, right = min(left, s.x[i]), max(right, s.x[i])
		bottom, top = min(bottom, y.Mean-y.SD), max(top, y.Mean+y.SD)
	}
	return left, right, bottom, top
}

// segment returns a dashed line of reference.
func segment(x0, y0, x1, y1 float64) *plotter.Line {
	return &plotter.Line{XYs: plotter.XYs{{X: x0, Y: y0}, {X: x1, Y: y1}}, LineStyle: dashed}
}

// steps returns count positions one apart.
func steps(first float64, count int) []float64 {
	x := make([]float64, count)
	for i := range x {
		x[i] = first + float64(i)
	}
	return x
}

func blankPanel(title string) *plot.Plot {
	p := plot.New()
	p.Title.Text = title
	p.Title.TextStyle.Font = textStyle(11).Font
	p.Title.Padding = 6
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Label.TextStyle.Font, axis.Tick.Label.Font = textStyle(10).Font, textStyle(9).Font
		axis.Label.Padding = 4
		axis.Tick.Length = 4
		axis.Tick.Marker = roundTicks{}
	}
	return p
}

// panel returns axes whose vertical one takes in 0.
func panel(title, xLabel, yLabel string) *plot.Plot {
	p := blankPanel(title)
	p.X.Label.Text, p.Y.Label.Text = xLabel, yLabel
	p.Y.Min, p.Y.Max = 0, 0
	p.Add(&plotter.Grid{Horizontal: faint})
	return p
}

// nameColumns puts names at 0, 1, 2, … along the horizontal axis.
func nameColumns(p *plot.Plot, names []string) {
	p.X.Min, p.X.Max = -0.5, float64(len(names))-0.5
	if len(names) > maxNames {
		return
	}
	p.X.Tick.Marker = ticks(names)
	letters := 0
	for _, name := range names {
		letters += len(name)
	}
	if letters > maxUpright {
		label := &p.X.Tick.Label
		label.Rotation, label.XAlign, label.YAlign = math.Pi/3, text.XRight, text.YCenter
	}
}

func ticks(names []string) plot.ConstantTicks {
	named := make(plot.ConstantTicks, len(names))
	for i, name := range names {
		named[i] = plot.Tick{Value: float64(i), Label: name}
	}
	return named
}

// roundTicks marks the multiples of a round step that is at least the given one.
type roundTicks struct{ leastStep float64 }

// Ticks implements [plot.Ticker].
func (t roundTicks) Ticks(low, high float64) []plot.Tick {
	const mostSteps = 6
	wanted := max((high-low)/mostSteps, t.leastStep)
	exponent := math.Floor(math.Log10(wanted))
	step := math.Pow(10, exponent)
	for _, factor := range []float64{1, 2, 5, 10} {
		if step*factor >= wanted {
			step *= factor
			break
		}
	}
	var marked []plot.Tick
	for i := int(math.Ceil(low / step)); float64(i)*step <= high; i++ {
		x := float64(i) * step
		marked = append(marked, plot.Tick{Value: x, Label: strconv.FormatFloat(x, 'g', 6, 64)})
	}
	return marked
}

func withoutSpread(values []float64) []experiment.Stat {
	stats := make([]experiment.Stat, len(values))
	for i, x := range values {
		stats[i].Mean = x
	}
	return stats
}
