package plane

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/peterstace/simplefeatures/rtree"
)

// A Box is an upright rectangle. Unlike orb.Bound it has an empty value that unions ignore.
type Box struct{ Min, Max orb.Point }

func emptyBox() Box {
	return Box{orb.Point{math.MaxFloat64, math.MaxFloat64}, orb.Point{-math.MaxFloat64, -math.MaxFloat64}}
}

// Bounds returns the box around the shapes.
func Bounds(shapes ...orb.MultiPolygon) Box {
	box := emptyBox()
	for _, shape := range shapes {
		for _, polygon := range shape {
			for _, ring := range polygon {
				box = box.union(ringBox(ring))
			}
		}
	}
	return box
}

func ringBox(ring orb.Ring) Box {
	x0, y0, x1, y1 := math.MaxFloat64, math.MaxFloat64, -math.MaxFloat64, -math.MaxFloat64
	for i := range ring {
		x, y := ring[i][0], ring[i][1]
		x0, y0, x1, y1 = min(x0, x), min(y0, y), max(x1, x), max(y1, y)
	}
	return Box{orb.Point{x0, y0}, orb.Point{x1, y1}}
}

// Empty reports whether the box holds no point.
func (b Box) Empty() bool { return b.Min[0] > b.Max[0] }

// Center returns the middle of the box.
func (b Box) Center() orb.Point {
	return orb.Point{(b.Min[0] + b.Max[0]) / 2, (b.Min[1] + b.Max[1]) / 2}
}

func (b Box) union(c Box) Box {
	return Box{
		orb.Point{min(b.Min[0], c.Min[0]), min(b.Min[1], c.Min[1])},
		orb.Point{max(b.Max[0], c.Max[0]), max(b.Max[1], c.Max[1])},
	}
}

func (b *Box) meets(c *Box) bool {
	return b.Min[0] <= c.Max[0] && c.Min[0] <= b.Max[0] && b.Min[1] <= c.Max[1] && c.Min[1] <= b.Max[1]
}

func (b Box) covers(c Box) bool {
	return b.Min[0] <= c.Min[0] && c.Max[0] <= b.Max[0] && b.Min[1] <= c.Min[1] && c.Max[1] <= b.Max[1]
}

func (b Box) pad(dx, dy float64) Box {
	return Box{orb.Point{b.Min[0] - dx, b.Min[1] - dy}, orb.Point{b.Max[0] + dx, b.Max[1] + dy}}
}

// magnitude is the size of the largest coordinate, which sets the size of rounding errors.
func (b Box) magnitude() float64 {
	return max(math.Abs(b.Min[0]), math.Abs(b.Min[1]), math.Abs(b.Max[0]), math.Abs(b.Max[1]))
}

func (b Box) forTree() rtree.Box {
	return rtree.Box{MinX: b.Min[0], MinY: b.Min[1], MaxX: b.Max[0], MaxY: b.Max[1]}
}

// A boxTree finds boxes that come in no useful order.
type boxTree struct{ *rtree.RTree }

func newBoxTree(boxes []Box) boxTree {
	items := make([]rtree.BulkItem, 0, len(boxes))
	for i, b := range boxes {
		if !b.Empty() {
			items = append(items, rtree.BulkItem{Box: b.forTree(), RecordID: i})
		}
	}
	return boxTree{rtree.BulkLoad(items)}
}

// meeting appends the positions of the boxes that meet b.
func (t boxTree) meeting(found []int, b Box) []int {
	_ = t.RangeSearch(b.forTree(), func(i int) error { // fails only if this function does
		found = append(found, i)
		return nil
	})
	return found
}
