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
}

// NewView starts a map that shows the frame as large as fits: centred, or
// flush left under a title.
func NewView(title string, frame orb.Bound, width, maxHeight float64) View {
	const padding = 2
	v := View{Drawing: &figure.Drawing{Width: width}, frame: frame}
	if title != "" {
		style := figure.Type(typeface.SansBold, 9, figure.Ink)
		v.Text(0, 9, style.Fit(title, width), style)
		v.top = 14
	}
	across, down := max(frame.Right()-frame.Left(), 1), max(frame.Top()-frame.Bottom(), 1)
	scale := min((width-2*padding)/across, (maxHeight-2*padding)/down)
	v.at = figure.Transform{Scale: scale, X: width/2 - scale*frame.Center()[0], Y: v.top + padding - scale*frame.Min[1]}
	if title != "" {
		v.at.X = padding - scale*frame.Left()
	}
	v.Height = v.top + scale*down + 2*padding
	return v
}

// Draw paints a region.
func (v View) Draw(r *Region, style figure.Style) { v.Outline(&r.outline, v.at, style) }

// Clip returns the part of a district that is in the view, or nil if none is.
func (v View) Clip(r *Region) *Region {
	if v.frame.Pad(1).Contains(r.Bound.Min) && v.frame.Pad(1).Contains(r.Bound.Max) {
		return r
	}
	part := newRegion(clip.MultiPolygon(v.frame, r.shape.Clone()), r.tolerance)
	if part.shape == nil {
		return nil
	}
	part.findHeart()
	return part
}

// Box outlines a window on the map, with its name at the top left.
func (v View) Box(window orb.Bound, name string) {
	left, top := v.at.Apply(window.Min[0], window.Min[1])
	right, bottom := v.at.Apply(window.Max[0], window.Max[1])
	v.Rect(left, top, right-left, bottom-top, figure.Style{Stroke: figure.Ink, Width: 0.5})
	if name != "" {
		style := figure.Type(typeface.SansBold, 6, figure.Paper).Aligned(figure.Center)
		v.Rect(left, top, 8, 8, figure.Style{Fill: figure.Ink})
		v.Text(left+4, style.Middle(top+4), name, style)
	}
}

// Windows returns up to limit parts of the view that are worth enlarging: those
// with the most districts too small for a label of that size.
func (v View) Windows(districts []*Region, labelSize float64, limit int) []orb.Bound {
	const aspect = 1.4
	cramped := slices.DeleteFunc(slices.Clone(districts), func(r *Region) bool { return r.shape == nil || !v.Cramped(r, labelSize) })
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
		around := best[0].heart.Bound()
		for _, r := range best {
			around = around.Union(r.heart.Bound().Pad(2 * r.room))
		}
		c, half := around.Center(), 0.58*max(around.Top()-around.Bottom(), (around.Right()-around.Left())/aspect)
		window := orb.Bound{Min: orb.Point{c[0] - aspect*half, c[1] - half}, Max: orb.Point{c[0] + aspect*half, c[1] + half}}
		// The box must not leave the map.
		if window = clip.Bound(v.frame, window); !slices.ContainsFunc(windows, window.Intersects) {
			windows = append(windows, window)
		}
		cramped = slices.DeleteFunc(cramped, func(r *Region) bool { return slices.Contains(best, r) || window.Contains(r.heart) })
	}
	return windows
}
