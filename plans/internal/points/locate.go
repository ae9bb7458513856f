package points

import (
	"cmp"
	"context"
	"slices"

	"github.com/paulmach/orb"

	"github.com/redist/redist/internal/parallel"
)

// None is the shape of a point that has none.
const None = -1

// Locate returns the first of the shapes that holds each point of a set from [NewSet], or [None].
func (s Set) Locate(ctx context.Context, shapes []orb.MultiPolygon) ([]int, error) {
	inside := make([][]int, len(shapes))
	if err := parallel.Each(ctx, len(shapes), func(i int) { inside[i] = s.In(shapes[i]) }); err != nil {
		return nil, err
	}
	found := slices.Repeat([]int{None}, len(s))
	for shape, indices := range slices.Backward(inside) {
		for _, i := range indices {
			found[i] = shape
		}
	}
	return found, nil
}

// A Neighbor is a shape and its distance from a point, in metres.
type Neighbor struct {
	Shape  int
	Metres float64
}

// Neighbors returns, for each point that has any, the shapes whose borders are within reach, nearest first.
// It passes over the shape that own gives for the point.
func (s Set) Neighbors(
	ctx context.Context, shapes []orb.MultiPolygon, reach float64, own []int,
) (map[int][]Neighbor, error) {
	near := make([]map[int]float64, len(shapes))
	if err := parallel.Each(ctx, len(shapes), func(i int) { near[i] = s.Near(shapes[i], reach) }); err != nil {
		return nil, err
	}
	found := map[int][]Neighbor{}
	for shape, distances := range near {
		for i, metres := range distances {
			if shape != own[i] {
				found[i] = append(found[i], Neighbor{shape, metres})
			}
		}
	}
	for _, neighbors := range found {
		slices.SortStableFunc(neighbors, func(a, b Neighbor) int { return cmp.Compare(a.Metres, b.Metres) })
	}
	return found, nil
}
