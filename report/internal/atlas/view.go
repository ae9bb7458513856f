package atlas

import (
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"

	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/typeface"
)

// A View is a map being drawn.
type View struct {
	*figure.Drawing
	frame orb.Bound
	at    figure.Transform
	// top is where the map starts, under its title.
	top float64
	// page is where labels may stand, and taken holds the boxes of those set so far.
	page  orb.Bound
	taken []orb.Bound
	// dots holds the boxes of the larger circles, which a city's name should not hide.
	dots []orb.Bound
}

// padding keeps a map's outer line inside its drawing.
const padding = 2

// NewView starts a map that shows the frame as large as fits: centred, or
// flush left under a title.
func NewView(title string, frame orb.Bound, width, maxHeight float64) *View {
	v := &View{Drawing: Titled(title, width), frame: frame}
	v.top = v.Height
	across, down := max(frame.Right()-frame.Left(), 1), max(frame.Top()-frame.Bottom(), 1)
	scale := min((width-2*padding)/across, (maxHeight-2*padding)/down)
	v.at = figure.Transform{Scale: scale, X: width/2 - scale*frame.Center()[0]}
	v.at.Y = v.top + padding - scale*frame.Min[1]
	if title != "" {
		v.at.X = padding - scale*frame.Left()
	}
	v.Height = v.top + scale*down + 2*padding
	v.page = orb.Bound{Min: orb.Point{0, v.top}, Max: orb.Point{v.Width, v.Height}}
	return v
}

// Titled starts a drawing with a map's title, if it has one.
func Titled(title string, width float64) *figure.Drawing {
	d := &figure.Drawing{Width: width}
	if title != "" {
		style := figure.Type(typeface.SansBold, 9, figure.Ink)
		d.Text(0, 9, style.Fit(title, width), style)
		d.Height = 14
	}
	return d
}

// NewWindow starts a map of a part of the state, whose labels stay inside the frame.
func NewWindow(title string, frame orb.Bound, width, maxHeight float64) *View {
	v := NewView(title, frame, width, maxHeight)
	v.page = v.onPage(frame)
	return v
}

// Scale returns how many points a unit of the atlas spans.
func (v *View) Scale() float64 { return v.at.Scale }

func (v *View) point(p orb.Point) orb.Point {
	x, y := v.at.Apply(p[0], p[1])
	return orb.Point{x, y}
}

func (v *View) onPage(b orb.Bound) orb.Bound {
	return orb.Bound{Min: v.point(b.Min), Max: v.point(b.Max)}
}

func (v *View) rect(b orb.Bound, style figure.Style) {
	v.Rect(b.Min[0], b.Min[1], b.Max[0]-b.Min[0], b.Max[1]-b.Min[1], style)
}

// Draw paints the part of a region that is in the view.
func (v *View) Draw(r *Region, style figure.Style) {
	if part := v.Clip(r); part != nil {
		v.Outline(&part.outline, v.at, style)
	}
}

// Clip returns the part of a region that is in the view, or nil if none is.
func (v *View) Clip(r *Region) *Region { return r.within(v.frame) }

// Dot draws a circle about a point of the atlas.
func (v *View) Dot(at orb.Point, radius float64, style figure.Style) {
	const large = 1.5
	if !v.frame.Contains(at) {
		return
	}
	p := v.point(at)
	v.Circle(p[0], p[1], radius, style)
	if radius >= large {
		v.dots = append(v.dots, p.Bound().Pad(radius))
	}
}

// Box outlines a window on the map, with its name at the top left.
func (v *View) Box(window orb.Bound, name string) {
	outline := clip.Bound(v.page, v.onPage(window))
	v.rect(outline, figure.Style{Stroke: figure.Ink, Width: 0.5})
	if name == "" {
		return
	}
	style := figure.Type(typeface.SansBold, 6.5, figure.Paper)
	name = style.Fit(name, max(outline.Right()-outline.Left()-4, 8))
	tab := orb.Bound{Min: outline.Min, Max: orb.Point{outline.Min[0] + style.Width(name) + 4, outline.Min[1] + 9}}
	v.rect(tab, figure.Style{Fill: figure.Ink})
	v.Text(tab.Min[0]+2, style.Middle(tab.Center()[1]), name, style)
	v.taken = append(v.taken, tab)
}

// Windows returns up to limit parts of the view that are worth enlarging: those
// with the most districts too small for a label of that size.
func (v *View) Windows(districts []*Region, labelSize float64, limit int) []orb.Bound {
	const aspect = 1.4
	cramped := slices.DeleteFunc(slices.Clone(districts), func(r *Region) bool {
		return r.shape == nil || !v.Cramped(r, labelSize)
	})
	var windows []orb.Bound
	for len(windows) < limit {
		var best []*Region
		for _, centre := range cramped {
			reach := centre.heart.Bound().Pad(extent(v.frame) / 14)
			near := slices.DeleteFunc(slices.Clone(cramped), func(r *Region) bool { return !reach.Contains(r.heart) })
			if len(near) > len(best) {
				best = near
			}
		}
		if len(best) <= fewCramped {
			break
		}
		all := best[0].heart.Bound()
		for _, r := range best {
			all = all.Union(r.heart.Bound().Pad(2 * r.room))
		}
		// The box must not leave the map.
		window := clip.Bound(v.frame, around(all, aspect))
		if !slices.ContainsFunc(windows, window.Intersects) {
			windows = append(windows, window)
		}
		cramped = slices.DeleteFunc(cramped, func(r *Region) bool {
			return slices.Contains(best, r) || window.Contains(r.heart)
		})
	}
	return windows
}
