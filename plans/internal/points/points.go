// Package points finds which of many points lie in a shape, or near its border.
// Points and shapes are in longitude and latitude, and edges are straight in those.
//
// Each edge visits only the points between its two latitudes, so the time taken is
// close to linear in the edges and in the points within the shape's bounds.
package points

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// metresPerDegree is of latitude, to within a part in two hundred.
const metresPerDegree = 111_200

// A Set holds points from south to north. It is safe for concurrent use.
type Set []point

type point struct {
	orb.Point
	index int
}

// NewSet returns a set whose methods know the points by their indices here.
func NewSet(points []orb.Point) Set {
	return Where(points, func(int) bool { return true })
}

// Where is [NewSet] for only some of the points.
func Where(points []orb.Point, keep func(index int) bool) (s Set) {
	for i, p := range points {
		if keep(i) {
			s = append(s, point{p, i})
		}
	}
	slices.SortFunc(s, func(p, q point) int { return cmp.Compare(p.Lat(), q.Lat()) })
	return s
}

// from returns the position of the first point at or north of a latitude.
func (s Set) from(latitude float64) int {
	return sort.Search(len(s), func(i int) bool { return s[i].Lat() >= latitude })
}

func (s Set) within(bound orb.Bound) Set {
	band := s[s.from(bound.Bottom()):s.from(math.Nextafter(bound.Top(), math.Inf(1)))]
	holds := func(p *point) bool { return bound.Min[0] <= p.Point[0] && p.Point[0] <= bound.Max[0] }
	count := 0
	for i := range band {
		if holds(&band[i]) {
			count++
		}
	}
	inside := make(Set, 0, count)
	for i := 0; len(inside) < count; i++ {
		if holds(&band[i]) {
			inside = append(inside, band[i])
		}
	}
	return inside
}

// eachEdge gives the southern end first, so that two shapes with an edge in common compute alike.
func eachEdge(polygon orb.Polygon, visit func(south, north orb.Point)) {
	for _, ring := range polygon {
		for i, a := range ring {
			if b := ring[(i+1)%len(ring)]; a.Lat() <= b.Lat() {
				visit(a, b)
			} else {
				visit(b, a)
			}
		}
	}
}

// In returns the points that lie in a shape. One on the border between two shapes lies in just one of them.
func (s Set) In(shape orb.MultiPolygon) (indices []int) {
	for _, polygon := range shape {
		if polygon.Bound().IsEmpty() {
			continue
		}
		candidates := s.within(polygon.Bound())
		if len(candidates) == 0 {
			continue
		}
		odd := make([]bool, len(candidates))
		eachEdge(polygon, func(a, b orb.Point) {
			for i := candidates.from(a.Lat()); i < len(candidates) && candidates[i].Lat() < b.Lat(); i++ {
				p := candidates[i]
				// The conversion forbids a fused multiply-add, so that every machine gets the same bits.
				if p.Lon() < a.Lon()+float64((p.Lat()-a.Lat())/(b.Lat()-a.Lat())*(b.Lon()-a.Lon())) {
					odd[i] = !odd[i]
				}
			}
		})
		for i, p := range candidates {
			if odd[i] {
				indices = append(indices, p.index)
			}
		}
	}
	return indices
}

// Near returns the distance in metres from a shape's border, for each point within reach of it on either side.
// Nothing is within a reach of 0.
func (s Set) Near(shape orb.MultiPolygon, reach float64) map[int]float64 {
	if reach <= 0 {
		return nil
	}
	near := map[int]float64{}
	for _, polygon := range shape {
		bound := polygon.Bound()
		if bound.IsEmpty() {
			continue
		}
		narrowing := math.Cos(bound.Center().Lat() * math.Pi / 180)
		north, east := reach/metresPerDegree, reach/metresPerDegree/narrowing
		candidates := s.within(bound.Pad(east))
		if len(candidates) == 0 {
			continue
		}
		flat := func(p orb.Point) orb.Point { return orb.Point{p.Lon() * narrowing, p.Lat()} }
		eachEdge(polygon, func(a, b orb.Point) {
			left, right := min(a.Lon(), b.Lon())-east, max(a.Lon(), b.Lon())+east
			for _, p := range candidates[candidates.from(a.Lat()-north):] {
				if p.Lat() > b.Lat()+north {
					break
				}
				if p.Lon() < left || p.Lon() > right {
					continue
				}
				metres := metresPerDegree * planar.DistanceFromSegment(flat(a), flat(b), flat(p.Point))
				if least, seen := near[p.index]; metres <= reach && (!seen || metres < least) {
					near[p.index] = metres
				}
			}
		})
	}
	return near
}
