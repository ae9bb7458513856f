package atlas

import (
	"slices"

	"github.com/paulmach/orb"

	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/typeface"
)

// A City is a point that a map may name. Lists of cities run from the most important down.
type City struct {
	Name string
	// At is a point of the atlas.
	At orb.Point
	// Chief cities are named even where they are near another, or in the way of a district's label.
	Chief bool
}

// Outside returns the cities that are neither in a frame nor just beyond its edge.
func Outside(cities []City, frame orb.Bound) []City {
	near := frame.Pad(extent(frame) / 6)
	return slices.DeleteFunc(slices.Clone(cities), func(c City) bool { return near.Contains(c.At) })
}

// Inside returns the first few cities that are in a frame.
func Inside(cities []City, frame orb.Bound, most int) []City {
	cities = slices.DeleteFunc(slices.Clone(cities), func(c City) bool { return !frame.Contains(c.At) })
	return cities[:min(len(cities), most)]
}

const dotRadius = 1.2

// Cities names as many cities as suit the size of the map, clear of where the districts will have
// their labels. Maps that are given the same districts name the same cities, so they can be compared.
func (v *View) Cities(cities []City, districts []*Region, labelSize float64) {
	// areaPerName is in square points. A city nearer to a larger one than apart is its suburb on this map.
	const areaPerName, most, apart = 4000, 12, 24
	size := v.onPage(v.frame)
	room := min(int((size.Right()-size.Left())*(size.Top()-size.Bottom())/areaPerName)+1, most)
	// Among many districts, the smallest have no label.
	const few = 40
	var hearts []orb.Bound
	for _, r := range districts {
		if part := v.Clip(r); part != nil && (len(districts) < few || !v.Cramped(part, labelSize)) {
			hearts = append(hearts, box(v.point(part.heart), orb.Point{0.75 * labelSize, 0.65 * labelSize}))
		}
	}
	if len(hearts) >= few {
		room = (room + 1) / 2
	}
	avoid := slices.Concat(hearts, v.dots)
	var larger []orb.Point
	named := 0
	// Where a large city finds no room, a smaller one may stand in, but not its suburb, nor a village.
	for rank, city := range Inside(cities, v.frame, 2*room) {
		at := v.point(city.At)
		suburb := slices.ContainsFunc(larger, func(dot orb.Point) bool { return distance(dot, at) < apart })
		if named == room || suburb && !city.Chief {
			continue
		}
		larger = append(larger, at)
		if insist := city.Chief || rank < (room+1)/2; v.setCity(city, avoid, insist) {
			named++
		}
	}
}

// setCity sets a city's dot and its name, and reports whether there was room. It keeps clear of some
// boxes. If it insists, it may use a leader line, or at last cover as few of them as it can.
func (v *View) setCity(city City, avoid []orb.Bound, insist bool) bool {
	style := figure.Type(typeface.Sans, 6.5, figure.Ink).Aligned(figure.Center)
	style.Halo = figure.Paper
	at, name := v.point(city.At), style.Fit(city.Name, 80)
	dot := at.Bound().Pad(dotRadius + 0.3)
	if !v.free(dot) || !insist && slices.ContainsFunc(avoid, dot.Intersects) {
		return false
	}
	const beside = dotRadius + 0.6
	gaps, leastCovered := []float64{beside}, 1
	if insist {
		gaps, leastCovered = []float64{beside, 8, 14}, len(avoid)+1
	}
	half := orb.Point{style.Width(name)/2 + 0.8, style.Size/2 + 0.3}
	var best orb.Bound
	for _, gap := range gaps {
		for _, side := range sides {
			b := box(orb.Point{at[0] + side[0]*(half[0]+gap), at[1] + side[1]*(half[1]+gap)}, half)
			covered := len(slices.DeleteFunc(slices.Clone(avoid), func(a orb.Bound) bool { return !a.Intersects(b) }))
			if covered < leastCovered && v.free(b) {
				best, leastCovered = b, covered
			}
		}
	}
	if best.IsZero() {
		return false
	}
	nearest := orb.Point{min(max(at[0], best.Min[0]), best.Max[0]), min(max(at[1], best.Min[1]), best.Max[1])}
	if distance(at, nearest) > 2*beside {
		v.Line(leaderLine, figure.Pt(at[0], at[1]), figure.Pt(nearest[0], nearest[1]))
	}
	v.Text(best.Center()[0], style.Middle(best.Center()[1]), name, style)
	v.Circle(at[0], at[1], dotRadius, figure.Style{Fill: figure.Ink, Stroke: figure.Paper, Width: 0.4})
	v.taken = append(v.taken, dot, best)
	return true
}

// sides are where a name may stand from its dot, the best first.
var sides = []orb.Point{{1, 0}, {-1, 0}, {0, -1}, {0, 1}, {0.9, -1}, {0.9, 1}, {-0.9, -1}, {-0.9, 1}}
