package atlas

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/typeface"
)

// A Label names a region on a map.
type Label struct {
	Region *Region
	Text   string
	// Strong labels are bold, and are placed first.
	Strong bool
	// Boxed labels have a white ground, for maps with dark colours.
	Boxed bool
}

// fewCramped is how many districts too small for their labels a map can carry.
const fewCramped = 4

// Cramped reports whether a district is too small in this view to hold a label.
func (v View) Cramped(r *Region, labelSize float64) bool { return r.room*v.at.Scale < 0.45*labelSize }

// Label sets each label in its region or, where another is in the way, beside
// it on a leader line. It returns the regions that are left with none.
func (v View) Label(labels []Label, size float64) (unlabelled []*Region) {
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
	page := orb.Bound{Min: orb.Point{0, v.top}, Max: orb.Point{v.Width, v.Height}}
	var taken []orb.Bound
	for _, l := range labels {
		style := figure.Type(typeface.Sans, size, figure.Muted).Aligned(figure.Center)
		if l.Strong {
			style.Face, style.Color = typeface.SansBold, figure.Ink
		}
		room := l.Region.room * v.at.Scale
		text := style.Fit(l.Text, max(4*room, 6*size))
		x, y := v.at.Apply(l.Region.heart[0], l.Region.heart[1])
		half := orb.Point{style.Width(text)/2 + 1, 0.5 * size}
		// On a crowded map, a label larger than its district would seem to name a neighbour.
		box, found := freeBox(orb.Point{x, y}, half, page, taken, !crowded)
		if !found || crowded && v.Cramped(l.Region, size) {
			unlabelled = append(unlabelled, l.Region)
			continue
		}
		taken = append(taken, box)
		at := box.Center()
		if away := math.Hypot(at[0]-x, at[1]-y); away > max(room, 1e-6) {
			reach := 1 - min(half[0]/math.Abs(at[0]-x), half[1]/math.Abs(at[1]-y), 1)
			v.Line(figure.Style{Stroke: figure.Ink, Width: 0.4}, figure.Pt(x, y), figure.Pt(x+reach*(at[0]-x), y+reach*(at[1]-y)))
		}
		if l.Boxed {
			v.Rect(box.Min[0], box.Min[1], 2*half[0], 2*half[1], figure.Style{Fill: figure.Paper})
		}
		v.Text(at[0], style.Middle(at[1]), text, style)
	}
	return unlabelled
}

// freeBox finds a place on the page for a box: at home, or if it may stray, in rings around that.
func freeBox(home, half orb.Point, page orb.Bound, taken []orb.Bound, stray bool) (orb.Bound, bool) {
	rings := []float64{0}
	if stray {
		rings = []float64{0, 0.5, 1, 2, 3.5, 5}
	}
	for _, ring := range rings {
		for step := range 12 {
			sin, cos := math.Sincos(float64(step) * math.Pi / 6)
			x, y := home[0]+ring*half[1]*cos, home[1]+ring*half[1]*sin
			box := orb.Bound{Min: orb.Point{x - half[0], y - half[1]}, Max: orb.Point{x + half[0], y + half[1]}}
			if page.Contains(box.Min) && page.Contains(box.Max) && !slices.ContainsFunc(taken, box.Intersects) {
				return box, true
			}
		}
	}
	return orb.Bound{}, false
}

func (r *Region) findHeart() {
	if r.shape != nil {
		r.heart, r.room = innermost(slices.MaxFunc(r.shape, byArea))
	}
}

// innermost returns the point of a polygon that is farthest from its border, and
// that distance, by searching ever finer grids.
func innermost(polygon orb.Polygon) (heart orb.Point, room float64) {
	const side = 12
	// Along a strip of even width, a slight pull keeps the label near the middle.
	const pull = 0.03
	window, best := polygon.Bound(), math.Inf(-1)
	centre := window.Center()
	heart = polygon[0][0]
	for range 3 {
		dx, dy := (window.Right()-window.Left())/side, (window.Top()-window.Bottom())/side
		for i := range side * side {
			p := orb.Point{window.Left() + dx*(float64(i%side)+0.5), window.Bottom() + dy*(float64(i/side)+0.5)}
			if planar.PolygonContains(polygon, p) {
				distance := planar.DistanceFrom(polygon, p)
				if merit := distance - pull*planar.Distance(p, centre); merit > best {
					heart, room, best = p, distance, merit
				}
			}
		}
		window = heart.Bound().Pad(max(dx, dy))
	}
	return heart, room
}
