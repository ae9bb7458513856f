// Package plane holds the planar algorithms behind package geo.
//
// None of them builds a topology that bad input could contradict: they work on
// bare segments and winding numbers, so invalid shapes cannot make them fail.
package plane

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// Finite reports whether both coordinates are numbers that can be multiplied without overflow.
func Finite(p orb.Point) bool { return math.Abs(p[0]) < 1e100 && math.Abs(p[1]) < 1e100 }

// Rings yields each ring of a shape, and whether it is a hole.
func Rings(shape orb.MultiPolygon) iter.Seq2[orb.Ring, bool] {
	return func(yield func(orb.Ring, bool) bool) {
		for _, polygon := range shape {
			for i, ring := range polygon {
				if len(ring) > 0 && !yield(ring, i > 0) {
					return
				}
			}
		}
	}
}

// signedArea is positive for a counter-clockwise ring, which need not be closed.
func signedArea(ring orb.Ring) float64 {
	sum := 0.0
	for i := 2; i < len(ring); i++ {
		sum += turn(ring[0], ring[i-1], ring[i])
	}
	return sum / 2
}

func area(shape orb.MultiPolygon) float64 {
	sum := 0.0
	for ring, hole := range Rings(shape) {
		if hole {
			sum -= math.Abs(signedArea(ring))
		} else {
			sum += math.Abs(signedArea(ring))
		}
	}
	return sum
}

// TypicalSize returns the median over the shapes of the root of their area, or 0 if none has any.
func TypicalSize(shapes []orb.MultiPolygon) float64 {
	var areas []float64
	for _, shape := range shapes {
		if a := area(shape); a > 0 {
			areas = append(areas, a)
		}
	}
	if len(areas) == 0 {
		return 0
	}
	slices.Sort(areas)
	return math.Sqrt(areas[len(areas)/2])
}

// Oriented returns the shape with closed rings, shells wound as given and holes
// the other way. Rings that are already so are shared, not copied.
func Oriented(shape orb.MultiPolygon, shells orb.Orientation) orb.MultiPolygon {
	out := make(orb.MultiPolygon, 0, len(shape))
	for ring, hole := range Rings(shape) {
		if ring[0] != ring[len(ring)-1] {
			ring = append(slices.Clip(ring), ring[0])
		}
		if a := signedArea(ring) * float64(shells); a != 0 && a < 0 != hole {
			ring = slices.Clone(ring)
			ring.Reverse()
		}
		if !hole {
			out = append(out, orb.Polygon{ring})
		} else if last := len(out) - 1; last >= 0 {
			out[last] = append(out[last], ring)
		}
	}
	return out
}

// Nest groups loose rings into polygons. A ring directly inside a shell is its
// hole, unless both wind the way that shells should; every other ring is a
// shell. So rings that all wind the wrong way still nest rightly.
func Nest(rings []orb.Ring, shells orb.Orientation) orb.MultiPolygon {
	if len(rings) < 2 {
		if len(rings) == 0 {
			return orb.MultiPolygon{}
		}
		return orb.MultiPolygon{rings}
	}
	areas, parents := enclosures(rings)
	order := make([]int, len(rings))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Compare(math.Abs(areas[j]), math.Abs(areas[i])) })
	hole := make([]bool, len(rings))
	for _, i := range order {
		p := parents[i]
		hole[i] = p >= 0 && !hole[p] && (areas[i]*float64(shells) <= 0 || areas[p]*float64(shells) < 0)
	}
	var shape orb.MultiPolygon
	position := make([]int, len(rings))
	for i, ring := range rings {
		if !hole[i] {
			position[i] = len(shape)
			shape = append(shape, orb.Polygon{ring})
		}
	}
	for i, ring := range rings {
		if hole[i] {
			at := position[parents[i]]
			shape[at] = append(shape[at], ring)
		}
	}
	return shape
}

// enclosures returns each ring's signed area and the smallest ring around it, or -1.
func enclosures(rings []orb.Ring) (areas []float64, parents []int) {
	areas, parents = make([]float64, len(rings)), make([]int, len(rings))
	boxes := make([]Box, len(rings))
	for i, ring := range rings {
		areas[i], boxes[i] = signedArea(ring), ringBox(ring)
	}
	tree := newBoxTree(boxes)
	outlines := make([]*outline, len(rings))
	var around []int
	for i, ring := range rings {
		parents[i] = -1
		around = slices.DeleteFunc(tree.meeting(around[:0], boxes[i]), func(j int) bool {
			return math.Abs(areas[j]) <= math.Abs(areas[i]) || !boxes[j].covers(boxes[i])
		})
		slices.SortFunc(around, func(j, k int) int {
			return cmp.Or(cmp.Compare(math.Abs(areas[j]), math.Abs(areas[k])), j-k)
		})
		for _, j := range around {
			if outlines[j] == nil {
				outlines[j] = newOutline(appendRing(nil, rings[j], false))
			}
			if outlines[j].encloses(ring) {
				parents[i] = j
				break
			}
		}
	}
	return areas, parents
}

// encloses judges by the first point of the ring that is clear of the outline, as a hole may touch its shell.
func (o *outline) encloses(ring orb.Ring) bool {
	margin := rounding * o.box().magnitude()
	for i, p := range ring {
		for _, q := range []orb.Point{p, (segment{p, ring[(i+1)%len(ring)]}).at(0.5)} {
			if !o.near(q, margin) {
				return o.winding(q) != 0
			}
		}
	}
	return true
}
