package geo_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"

	"github.com/redist/redist/geo"
)

// inMetres places shapes drawn in metres in the middle of North Carolina.
func inMetres(drawn shapes) *geo.Layer {
	return &geo.Layer{CRS: must(geo.ParseCRS("EPSG:32119")), Shapes: moved(drawn, func(p orb.Point) orb.Point {
		return orb.Point{p[0] + 6e5, p[1] + 2e5}
	})}
}

func moved(drawn shapes, move func(orb.Point) orb.Point) shapes {
	var out shapes
	for _, shape := range drawn {
		out = append(out, project.MultiPolygon(shape.Clone(), move))
	}
	return out
}

func edgeList(neighbors [][]int) string {
	var edges []string
	for i, list := range neighbors {
		for _, j := range list {
			if i < j {
				edges = append(edges, fmt.Sprint(i, "-", j))
			}
		}
	}
	return strings.Join(edges, " ")
}

// fourSquares returns a two-by-two grid of squares, each grown by a margin.
func fourSquares(margin float64) (grid shapes) {
	for i := range 4 {
		x, y := float64(i%2*1000), float64(i/2*1000)
		grid = append(grid, rect(x-margin, y-margin, x+1000+margin, y+1000+margin))
	}
	return grid
}

func TestAdjacency(t *testing.T) {
	const ring4, all4 = "0-1 0-2 1-3 2-3", "0-1 0-2 0-3 1-2 1-3 2-3"
	square := rect(0, 0, 1000, 1000)
	for _, c := range []struct {
		reason             string
		shapes             shapes
		exact, rook, queen string
	}{
		{"corners do not make rook neighbours", fourSquares(0), ring4, ring4, all4},
		{"squares a hair apart", fourSquares(-0.001), "", ring4, all4},
		{"a gap just under the tolerance", fourSquares(-0.35), "", ring4, all4},
		{"a street is not a fault", fourSquares(-3), "", "", ""},
		{"squares that overlap slightly", fourSquares(0.001), ring4, ring4, all4},
		{"an overlap deeper than the tolerance", fourSquares(5), ring4, ring4, all4},
		{"bricks have no vertex in common", shapes{square, rect(500, 1000, 1500, 2000), rect(-500, 1000, 500, 2000)},
			"0-1 0-2 1-2", "0-1 0-2 1-2", "0-1 0-2 1-2"},
		{
			"two shapes touch at two points, with a third between",
			shapes{
				polygon(0, 0, 1000, 0, 900, 500, 1000, 1000, 0, 1000),
				polygon(1000, 0, 2000, 0, 2000, 1000, 1000, 1000, 1100, 500),
				polygon(1000, 0, 1100, 500, 1000, 1000, 900, 500),
			},
			"0-2 1-2", "0-2 1-2", "0-1 0-2 1-2",
		},
		{
			"a unit thinner than the tolerance still parts its neighbours",
			shapes{square, rect(1000, 0, 1000.5, 1000), rect(1000.5, 0, 2000, 1000)},
			"0-1 1-2", "0-1 1-2", "0-1 0-2 1-2",
		},
		{"a sliver that widens past the tolerance",
			shapes{square, polygon(1000, 0, 2000, 0, 2000, 1000, 1004, 1000)}, "", "0-1", "0-1"},
		{"a border of 10 cm with both its vertices",
			shapes{polygon(0, 0, 900, 500, 900, 500.1), polygon(900, 500, 2000, 0, 900, 500.1)}, "0-1", "0-1", "0-1"},
		{"an enclave in its hole",
			shapes{withHole(square, rect(400, 400, 600, 600)), rect(400, 400, 600, 600)}, "0-1", "0-1", "0-1"},
		{"an enclave for which no hole was cut", shapes{square, rect(400, 400, 600, 600)}, "0-1", "0-1", "0-1"},
		{"an island in a lake",
			shapes{withHole(square, rect(200, 200, 800, 800)), rect(400, 400, 600, 600)}, "", "", ""},
		{"a shape that is there twice", shapes{square, square, rect(1000, 0, 2000, 1000)},
			"0-1 0-2 1-2", "0-1 0-2 1-2", "0-1 0-2 1-2"},
		{"a bow tie", shapes{polygon(0, 0, 1000, 1000, 1000, 0, 0, 1000), rect(1000, -5, 2000, 900)},
			"0-1", "0-1", "0-1"},
		{"a null shape", shapes{square, {}, rect(1000, 0, 2000, 1000)}, "0-2", "0-2", "0-2"},
	} {
		t.Run(c.reason, func(t *testing.T) {
			metres := inMetres(c.shapes)
			degrees := &geo.Layer{Shapes: must(metres.LonLat())}
			feet := &geo.Layer{CRS: must(geo.ParseCRS("EPSG:2264"))}
			feet.Shapes = feet.CRS.Project(degrees.Shapes)
			check := func(system string, l *geo.Layer, opts geo.AdjacencyOptions, want string) {
				if got := edgeList(must(l.Adjacency(t.Context(), opts))); got != want {
					t.Errorf("in %s with %+v: got %q, want %q", system, opts, got, want)
				}
			}
			check("metres", metres, geo.AdjacencyOptions{}, c.exact)
			for system, l := range map[string]*geo.Layer{
				"metres": metres, "degrees": degrees, "feet": feet, "unknown units": {Shapes: feet.Shapes},
			} {
				check(system, l, rook, c.rook)
				check(system, l, geo.AdjacencyOptions{Queen: true, Tolerance: geo.DefaultTolerance}, c.queen)
			}
		})
	}
}

func TestToleranceIsInGroundMetres(t *testing.T) {
	// At this latitude a metre is over two units of Web Mercator, and twice the degrees east as north.
	local := geo.FittedCRS(shapes{rect(-150, 64, -149, 65)})
	degrees := moved(fourSquares(-2), local.ToLonLat)
	web := must(geo.ParseCRS("EPSG:3857"))
	for _, l := range []*geo.Layer{{Shapes: degrees}, {Shapes: web.Project(degrees), CRS: web}} {
		for tolerance, want := range map[float64]int{3.9: 0, 4.1: 4} {
			got := countEdges(must(l.Adjacency(t.Context(), geo.AdjacencyOptions{Tolerance: tolerance})))
			if got != want {
				t.Errorf("%s: %d edges across 4 m at tolerance %v, want %d", l.CRS, got, tolerance, want)
			}
		}
	}
}

func TestAdjacencyIgnoresRowOrderAndJitter(t *testing.T) {
	want := must(wavyGrid(12, 0).Adjacency(t.Context(), rook))
	if countEdges(want) != 2*12*11 {
		t.Fatalf("%d edges in a grid of 12 by 12", countEdges(want))
	}
	l := wavyGrid(12, 0.3)
	order := rand.New(rand.NewPCG(3, 4)).Perm(l.Len())
	shuffled := &geo.Layer{CRS: l.CRS}
	for _, row := range order {
		shuffled.Shapes = append(shuffled.Shapes, l.Shapes[row])
	}
	got := make([][]int, l.Len())
	for i, list := range must(shuffled.Adjacency(t.Context(), rook)) {
		for _, j := range list {
			got[order[i]] = append(got[order[i]], order[j])
		}
		slices.Sort(got[order[i]])
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestAdjacencyRefuses(t *testing.T) {
	l := inMetres(fourSquares(0))
	for _, tolerance := range []float64{-1, math.NaN(), math.Inf(1)} {
		_, err := l.Adjacency(t.Context(), geo.AdjacencyOptions{Tolerance: tolerance})
		wantError(t, err, "tolerance")
	}
	_, err := read(t, file(t, "plan.csv", "a,b\n1,2\n")).Adjacency(t.Context(), rook)
	wantError(t, err, "plan.csv has no shapes")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := l.Adjacency(ctx, rook); !errors.Is(err, context.Canceled) {
		t.Errorf("after cancelling: %v", err)
	}
}

func TestLinkIslands(t *testing.T) {
	for _, c := range []struct {
		reason string
		extra  shapes
		rank   []int
		want   []geo.Link
	}{
		{"a connected graph needs none, whatever its null shapes", shapes{{}}, nil, nil},
		{"a detached square", shapes{rect(2500, 1200, 2700, 1400)}, nil, []geo.Link{{A: 4, B: 3, Distance: 500}}},
		{"a tie goes to the lower rank", shapes{rect(2500, 900, 2700, 1100)},
			nil, []geo.Link{{A: 4, B: 1, Distance: 500}}},
		{"and not to the lower row", shapes{rect(2500, 900, 2700, 1100)},
			[]int{4, 3, 2, 1, 0}, []geo.Link{{A: 4, B: 3, Distance: 500}}},
		{
			"two islands are nearest each other, and then the shore",
			shapes{rect(5000, 0, 5100, 100), rect(5200, 0, 5300, 100)}, nil,
			[]geo.Link{{A: 5, B: 4, Distance: 100}, {A: 4, B: 1, Distance: 3000}},
		},
		{
			"the nearest border counts, not the nearest centre or vertex",
			shapes{rect(2000, 0, 90000, 500), rect(3000, 600, 3100, 700)}, nil, []geo.Link{{A: 5, B: 4, Distance: 100}},
		},
	} {
		l := inMetres(append(fourSquares(0), c.extra...))
		if c.rank == nil {
			c.rank = []int{0, 1, 2, 3, 4, 5}
		}
		got := l.LinkIslands(must(l.Adjacency(t.Context(), rook)), c.rank)
		if diff := cmp.Diff(c.want, got, cmpopts.EquateApprox(1e-3, 0)); diff != "" {
			t.Errorf("%s:\n%s", c.reason, diff)
		}
	}
}

func TestLinkIslandsAcrossTheAntimeridian(t *testing.T) {
	l := &geo.Layer{Shapes: shapes{rect(-179.9, 51, -179, 52), rect(-179, 51, -170, 52), rect(179, 51, 179.9, 52)}}
	links := l.LinkIslands(must(l.Adjacency(t.Context(), rook)), []int{0, 1, 2})
	if len(links) != 1 || links[0].B != 0 || math.Abs(links[0].Distance-13_900) > 200 {
		t.Errorf("got %+v, want a link of about 13.9 km to row 0", links)
	}
}
