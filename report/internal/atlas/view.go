package atlas

import (
	"github.com/paulmach/orb"

	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/typeface"
)

// A View is a map being drawn.
type View struct {
	*figure.Drawing
	at figure.Transform
	// top is where the map starts, under its title.
	top float64
}

// NewView starts a map that shows the frame as large as fits, under a title if there is one.
func NewView(title string, frame orb.Bound, width, maxHeight float64) View {
	const padding = 2
	v := View{Drawing: &figure.Drawing{Width: width}}
	if title != "" {
		style := figure.Type(typeface.SansBold, 9, figure.Ink)
		v.Text(0, 9, style.Fit(title, width), style)
		v.top = 14
	}
	across, down := max(frame.Right()-frame.Left(), 1), max(frame.Top()-frame.Bottom(), 1)
	scale := min((width-2*padding)/across, (maxHeight-2*padding)/down)
	v.at = figure.Transform{Scale: scale, X: width/2 - scale*frame.Center()[0], Y: v.top + padding - scale*frame.Min[1]}
	v.Height = v.top + scale*down + 2*padding
	return v
}

// Draw paints a region.
func (v View) Draw(r *Region, style figure.Style) { v.Outline(&r.outline, v.at, style) }
