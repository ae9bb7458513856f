package points_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/plans/internal/points"
)

func TestAgainstTryingEveryEdge(t *testing.T) {
	const reach, metres = 3000, 111_200
	random := rand.New(rand.NewPCG(1, 2))
	star := func(radius float64) (ring orb.Ring) {
		for k := range 30 {
			angle, r := float64(k)*math.Pi/15, radius*(1+random.Float64())
			ring = append(ring, orb.Point{r * math.Cos(angle), r * math.Sin(angle)})
		}
		return append(ring, ring[0])
	}
	shape := orb.MultiPolygon{{star(0.2), star(0.05)}}
	all := make([]orb.Point, 2000)
	for i := range all {
		all[i] = orb.Point{random.Float64() - 0.5, random.Float64() - 0.5}
	}
	set := points.NewSet(all)
	inside, near := set.In(shape), set.Near(shape, reach)
	for i, p := range all {
		testgrid.Equal(t, "inside", slices.Contains(inside, i), planar.MultiPolygonContains(shape, p))
		want := metres * planar.DistanceFrom(shape, p)
		if got, ok := near[i]; ok != (want <= reach) || ok && math.Abs(got-want) > 0.1 {
			t.Errorf("%v is %g m from the border, and was found at %g", p, want, got)
		}
	}
}

func TestAPointOnABorderHasOneShape(t *testing.T) {
	const side = testgrid.Side
	set, found := points.NewSet([]orb.Point{{side, side}, {side, side / 2}, {side / 2, side}}), []int{}
	for _, square := range testgrid.Layer(2, 2).Shapes {
		found = append(found, set.In(square)...)
	}
	testgrid.Equal(t, "points found", slices.Sorted(slices.Values(found)), []int{0, 1, 2})
}
