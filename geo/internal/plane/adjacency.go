package plane

import (
	"context"
	"slices"
	"sync"

	"github.com/paulmach/orb"

	"github.com/redist/redist/internal/parallel"
)

// A Rule says which shapes are neighbours.
type Rule struct {
	Queen     bool
	Tolerance float64               // the widest gap to bridge, as a ground distance
	Corner    float64               // how far a corner may be misplaced without its contact counting as a border
	Scale     func(orb.Point) Scale // the ground length of a unit near a point
}

// A shapeIndex finds the shapes near a place, and their outlines.
type shapeIndex struct {
	boxes    []Box
	tree     boxTree
	outlines []func() *outline // built on first use
}

func newShapeIndex(shapes []orb.MultiPolygon, build func(orb.MultiPolygon) *outline) *shapeIndex {
	a := &shapeIndex{boxes: make([]Box, len(shapes)), outlines: make([]func() *outline, len(shapes))}
	for i, shape := range shapes {
		a.boxes[i] = Bounds(shape)
		a.outlines[i] = sync.OnceValue(func() *outline { return build(shape) })
	}
	a.tree = newBoxTree(a.boxes)
	return a
}

// Adjacency returns each shape's neighbours in order.
//
// Segments that two shapes have in common settle most pairs in linear time.
// Only the segments left over, the state's own border in a clean file, are
// measured against the shapes near them.
func Adjacency(ctx context.Context, shapes []orb.MultiPolygon, rule Rule) ([][]int, error) {
	var (
		exact    [][]int
		unshared [][]segment
		index    *shapeIndex
	)
	err := parallel.Do(ctx, func() (err error) {
		exact, unshared, err = sharedBorders(ctx, shapes)
		return err
	}, func() error {
		index = newShapeIndex(shapes, shapeOutline)
		return nil
	})
	if err != nil {
		return nil, err
	}
	exact = Symmetric(exact)

	found := make([][]int, len(shapes))
	err = parallel.Each(ctx, len(shapes), func(i int) {
		found[i] = exact[i]
		if index.boxes[i].Empty() || len(unshared[i]) == 0 && !rule.Queen {
			return
		}
		k := rule.Scale(index.boxes[i].Center())
		noise := rounding * index.boxes[i].magnitude() * max(k.X, k.Y)
		c := contact{rule, k, noise}
		c.Tolerance = max(c.Tolerance, noise)
		border := newOutline(unshared[i])
		unshared[i] = nil // in a file with no shared segments, these are a third of all memory
		if rule.Queen {
			border = index.outlines[i]()
		}
		for _, j := range index.tree.meeting(nil, k.pad(border.box(), c.Tolerance)) {
			if _, listed := slices.BinarySearch(exact[i], j); listed || j == i {
				continue
			}
			if c.neighbors(border, index, i, j) {
				found[i] = append(slices.Clip(found[i]), j)
			}
		}
	})
	if err != nil {
		return nil, err
	}
	return Symmetric(found), nil
}

// Symmetric returns sorted lists in which j is i's neighbour if either listed the other.
func Symmetric(lists [][]int) [][]int {
	degrees := make([]int, len(lists))
	total := 0
	for i, list := range lists {
		degrees[i] += len(list)
		total += 2 * len(list)
		for _, j := range list {
			degrees[j]++
		}
	}
	out, backing := make([][]int, len(lists)), make([]int, total)
	for i, d := range degrees {
		out[i], backing = backing[:0:d], backing[d:]
	}
	for i, list := range lists {
		for _, j := range list {
			if i != j {
				out[i] = append(out[i], j)
				out[j] = append(out[j], i)
			}
		}
	}
	for i := range out {
		slices.Sort(out[i])
		out[i] = slices.Clip(slices.Compact(out[i]))
	}
	return out
}
