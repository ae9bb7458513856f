package atlas

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/typeface"
)

// A Label names a region on a map.
type Label struct {
	Region *Region
	// Detail is set under Text where the region has room for both.
	Text, Detail string
	// Strong labels are bold, and are placed first.
	Strong bool
	// Ground is the region's colour, if it has only one. It clears the lines behind the label.
	Ground figure.Color
}

// fewCramped is how many districts too small for their labels a map can carry.
const fewCramped = 4

var leaderLine = figure.Style{Stroke: figure.Ink, Width: 0.4}

// Cramped reports whether a district is too small in this view to hold a label.
func (v *View) Cramped(r *Region, labelSize float64) bool { return r.room*v.at.Scale < 0.45*labelSize }

// Label sets each label in its region or, where another is in the way, beside
// it on a leader line. It returns the regions that are left with none.
func (v *View) Label(labels []Label, size float64) (unlabelled []*Region) {
	labels = slices.DeleteFunc(slices.Clone(labels), func(l Label) bool { return l.Region.shape == nil })
	tight := 0
	for _, l := range labels {
		if v.Cramped(l.Region, size) {
			tight++
		}
	}
	// Small regions go first, having the least room to give; on a crowded map, the large ones.
	crowded := tight > fewCramped
	slices.SortStableFunc(labels, func(a, b Label) int {
		switch {
		case a.Strong != b.Strong && a.Strong:
			return -1
		case a.Strong != b.Strong:
			return 1
		case crowded:
			return cmp.Compare(b.Region.room, a.Region.room)
		}
		return cmp.Compare(a.Region.room, b.Region.room)
	})

	for _, l := range labels {
		// On a crowded map, a label larger than its district would seem to name a neighbour.
		if crowded && v.Cramped(l.Region, size) || !v.setLabel(l, size, !crowded) {
			unlabelled = append(unlabelled, l.Region)
		}
	}
	return unlabelled
}

// setLabel reports whether there was a place for the label: in its region or, if it may stray, near it.
func (v *View) setLabel(l Label, size float64, stray bool) bool {
	style := figure.Type(typeface.Sans, size, figure.Muted).Aligned(figure.Center)
	if l.Strong {
		style.Face, style.Color = typeface.SansBold, figure.Ink
	}
	style.Halo = cmp.Or(l.Ground, figure.Paper)
	home, room := v.point(l.Region.heart), l.Region.room*v.at.Scale
	text := style.Fit(l.Text, max(4*room, 6*size))
	half := orb.Point{style.Width(text)/2 + 1, 0.5 * size}

	if l.Detail != "" {
		small := style
		small.Face, small.Size = typeface.Sans, min(size, 7)
		both := orb.Point{max(half[0], small.Width(l.Detail)/2+1), half[1] + small.Size/2}
		place, found := v.freeBox(home, both)
		if at := place.Center(); found && distance(at, home)+0.85*max(both[0], both[1]) <= room {
			v.taken = append(v.taken, place)
			v.Text(at[0], style.Middle(place.Min[1]+half[1]), text, style)
			v.Text(at[0], small.Middle(place.Max[1]-small.Size/2), l.Detail, small)
			return true
		}
	}

	place, found := v.freeBox(home, half)
	at := place.Center()
	outside := distance(at, home) > max(room, 1e-6)
	if !found || outside && !stray {
		return false
	}
	v.taken = append(v.taken, place)
	if outside {
		dx, dy := at[0]-home[0], at[1]-home[1]
		reach := 1 - min(half[0]/math.Abs(dx), half[1]/math.Abs(dy), 1)
		v.Line(leaderLine, figure.Pt(home[0], home[1]), figure.Pt(home[0]+reach*dx, home[1]+reach*dy))
		style.Halo = figure.Paper
	}
	v.Text(at[0], style.Middle(at[1]), text, style)
	return true
}

// freeBox finds a place on the page for a box: at home, or else in rings around that.
func (v *View) freeBox(home, half orb.Point) (orb.Bound, bool) {
	for _, ring := range []float64{0, 0.5, 1, 1.5, 2, 2.7, 3.5, 5} {
		for step := range 12 {
			sin, cos := math.Sincos(float64(step) * math.Pi / 6)
			if b := box(orb.Point{home[0] + ring*half[1]*cos, home[1] + ring*half[1]*sin}, half); v.free(b) {
				return b, true
			}
		}
	}
	return orb.Bound{}, false
}

func (v *View) free(b orb.Bound) bool {
	return v.page.Contains(b.Min) && v.page.Contains(b.Max) && !slices.ContainsFunc(v.taken, b.Intersects)
}

func distance(p, q orb.Point) float64 { return math.Hypot(p[0]-q[0], p[1]-q[1]) }
