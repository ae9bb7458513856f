package contiguity_test

import (
	"slices"
	"testing"

	"github.com/paulmach/orb"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/plans/internal/contiguity"
)

func TestPieces(t *testing.T) {
	box := testgrid.Box
	grid := testgrid.Layer(8, 3)
	neighbors, err := grid.Adjacency(t.Context(), geo.AdjacencyOptions{})
	if err != nil {
		t.Fatal(err)
	}
	west, east, plot := box(0, 0, 2, 3), box(2, 0, 8, 3), box(2.4, 1.4, 2.6, 1.6)
	around := func(outer, hole orb.MultiPolygon) orb.MultiPolygon {
		return orb.MultiPolygon{{outer[0][0], hole[0][0]}}
	}
	speck := box(5, 1, 5.01, 1.01)
	withExclave := slices.Clone(grid.Shapes)
	withExclave[9], withExclave[10] = slices.Concat(withExclave[9], plot), around(withExclave[10], plot)
	for _, test := range []struct {
		reason       string
		first, other orb.MultiPolygon
		units        []orb.MultiPolygon
		want         int
	}{
		{"one polygon", west, east, grid.Shapes, 1},
		{"both ends of the state", slices.Concat(west, box(6, 0, 8, 3)), box(2, 0, 6, 3), grid.Shapes, 2},
		{"a plot inside another district", slices.Concat(west, plot), around(east, plot), grid.Shapes, 2},
		{"that plot, as a precinct's exclave", slices.Concat(west, plot), around(east, plot), withExclave, 1},
		{"a speck", slices.Concat(west, speck), around(east, speck), grid.Shapes, 1},
		{"a neck pinched to a point", slices.Concat(box(0, 0, 4, 1), box(4, 1, 8, 3)),
			slices.Concat(box(0, 1, 4, 3), box(4, 0, 8, 1)), grid.Shapes, 1},
		{"an island far out", slices.Concat(west, box(7, 1, 8, 2)), box(2, 0, 5, 3), grid.Shapes, 1},
		{"two shores of a wide bay", slices.Concat(box(0, 0, 1, 2), box(7, 0, 8, 2)), box(0, 2, 8, 3), grid.Shapes, 1},
	} {
		units := contiguity.Units{Shapes: test.units, Neighbors: neighbors}
		got, err := contiguity.Pieces(t.Context(), []orb.MultiPolygon{test.first, test.other}, units)
		if err != nil {
			t.Fatal(err)
		}
		testgrid.Equal(t, test.reason, got[0], test.want)
	}
}
