package geo_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkb"
	"github.com/paulmach/orb/planar"
	"github.com/peterstace/simplefeatures/geom"

	"github.com/redist/redist/geo"
)

var bowTie = polygon(0, 0, 10, 10, 10, 0, 0, 10)

// simpleFeature converts a shape for the independent library that the tests compare with.
func simpleFeature(shape orb.MultiPolygon) geom.Geometry {
	return must(geom.UnmarshalWKB(must(wkb.Marshal(shape)), geom.NoValidate{}))
}

// star returns a random simple polygon, wound either way.
func star(random *rand.Rand) orb.MultiPolygon {
	x, y, n := 10*random.Float64(), 10*random.Float64(), 5+random.IntN(30)
	direction := float64(2*random.IntN(2) - 1)
	var xy []float64
	for i := range n {
		sin, cos := math.Sincos(direction * 2 * math.Pi * float64(i) / float64(n))
		radius := 2 + 3*random.Float64()
		xy = append(xy, x+radius*cos, y+radius*sin)
	}
	if random.IntN(2) == 0 {
		return withHole(polygon(xy...), rect(x-1, y-1, x+1, y+1))
	}
	return polygon(xy...)
}

// randomRing returns a ring on a coarse lattice, where crossings and coincidences are the rule.
func randomRing(random *rand.Rand) orb.MultiPolygon {
	xy := make([]float64, 2*(3+random.IntN(4)))
	for i := range xy {
		xy[i] = float64(random.IntN(5))
	}
	return polygon(xy...)
}

func TestOverlay(t *testing.T) {
	square := rect(0, 0, 10, 10)
	for _, c := range []struct {
		reason         string
		target, source orb.MultiPolygon
		want           float64
	}{
		{"a corner", square, rect(8, 7, 20, 20), 6},
		{"the same shape", square, square, 100},
		{"a shared border is no area", square, rect(10, 0, 20, 10), 0},
		{"wholly inside", rect(1, 1, 2, 3), square, 2},
		{"inside a hole", rect(4, 4, 5, 5), withHole(square, rect(2, 2, 8, 8)), 0},
		{"across a hole", rect(0, 4, 10, 5), withHole(square, rect(2, 2, 8, 8)), 4},
		{"both halves of a bow tie count", bowTie, square, 50},
		{"parts that overlap count once", append(rect(0, 0, 6, 10), rect(4, 0, 10, 10)...), square, 100},
		{"a null shape", orb.MultiPolygon{}, square, 0},
	} {
		var want []geo.Overlap
		if c.want > 0 {
			want = []geo.Overlap{{Source: 1, Area: c.want}}
		}
		for _, pair := range [][2]orb.MultiPolygon{{c.target, c.source}, {c.source, c.target}} {
			got := must(geo.Overlay(t.Context(), pair[:1], shapes{rect(50, 50, 60, 60), pair[1]}))
			if diff := cmp.Diff(want, got[0], cmpopts.EquateApprox(1e-12, 0)); diff != "" {
				t.Errorf("%s:\n%s", c.reason, diff)
			}
		}
	}
}

func TestOverlayOfALayerWithItselfIsTheIdentity(t *testing.T) {
	cells := wavyGrid(8, 0).Shapes
	for i, got := range must(geo.Overlay(t.Context(), cells, cells)) {
		diff := cmp.Diff([]geo.Overlap{{Source: i, Area: planar.Area(cells[i])}}, got, cmpopts.EquateApprox(1e-9, 0))
		if diff != "" {
			t.Fatal(diff)
		}
	}
}

func TestOverlayAndDissolveAgreeWithSimpleFeatures(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for trial := range 100 {
		a, b, c := star(random), star(random), star(random)
		common := 0.0
		for _, overlap := range must(geo.Overlay(t.Context(), shapes{a}, shapes{b}))[0] {
			common += overlap.Area
		}
		if want := must(geom.Intersection(simpleFeature(a), simpleFeature(b))).Area(); math.Abs(common-want) > 1e-9 {
			t.Errorf("trial %d: two stars share %v, want %v", trial, common, want)
		}
		got := simpleFeature(geo.Dissolve(shapes{a, b, c}))
		want := must(geom.Union(must(geom.Union(simpleFeature(a), simpleFeature(b))), simpleFeature(c)))
		// Snapping may move a vertex by a two-thousandth of the shapes' size.
		if err := got.Validate(); err != nil || math.Abs(got.Area()/want.Area()-1) > 1e-3 {
			t.Errorf("trial %d: three stars dissolve to area %v (%v), want %v", trial, got.Area(), err, want.Area())
		}
	}
}

func TestDissolve(t *testing.T) {
	frame := shapes{
		rect(0, 0, 3000, 1000), rect(0, 2000, 3000, 3000), rect(0, 1000, 1000, 2000), rect(2000, 1000, 3000, 2000),
	}
	for _, c := range []struct {
		reason          string
		shapes          shapes
		polygons, rings int
		area, perimeter float64
	}{
		{"shared edges cancel", fourSquares(0), 1, 1, 4e6, 8000},
		{"hairline gaps close", fourSquares(-0.05), 1, 1, 4e6, 8000},
		{"overlaps count once", fourSquares(10), 1, 1, 2020 * 2020, 8080},
		{"real gaps stay", fourSquares(-50), 4, 4, 4 * 900 * 900, 16 * 900},
		{"bricks around another district's unit", frame, 1, 2, 8e6, 16000},
		{"squares that meet at a corner are two polygons",
			shapes{fourSquares(0)[0], fourSquares(0)[3]}, 2, 2, 2e6, 8000},
		{"a sliver between units is not border",
			shapes{rect(0, 0, 1000, 1000), polygon(1000, 0, 2000, 0, 2000, 1000, 1000, 1000, 1005, 500)},
			1, 1, 2e6, 6000},
		{"a canal inside one unit is",
			shapes{withHole(rect(0, 0, 1000, 1000), rect(100, 100, 102, 900))}, 1, 2, 1e6 - 1600, 5604},
		{"a shape that is there twice", shapes{rect(0, 0, 5, 5), rect(0, 0, 5, 5)}, 1, 1, 25, 20},
		{"a bow tie", shapes{bowTie}, 2, 2, 50, 20 + 20*math.Sqrt2},
		{"a bow tie that lies on another shape", shapes{rect(-5, -5, 15, 15), bowTie}, 1, 1, 400, 80},
		{"a spike", shapes{polygon(0, 0, 10, 0, 30, 0, 10, 0, 10, 10, 0, 10)}, 1, 1, 100, 40},
		{"nothing", shapes{{}}, 0, 0, 0, 0},
	} {
		got := geo.Dissolve(c.shapes)
		rings := 0
		for _, p := range got {
			rings += len(p)
		}
		if len(got) != c.polygons || rings != c.rings || simpleFeature(got).Validate() != nil ||
			math.Abs(planar.Area(got)-c.area) > 3e-4*c.area ||
			math.Abs(planar.Length(got)-c.perimeter) > 3e-4*c.perimeter {
			t.Errorf("%s: got area %v and perimeter %v from %v", c.reason, planar.Area(got), planar.Length(got), got)
		}
	}
}

func TestDissolveMendsAJitteredGrid(t *testing.T) {
	want := geo.Dissolve(wavyGrid(10, 0).Shapes)
	for _, jitter := range []float64{1e-9, 1e-3, 0.05, 0.3} {
		cells := wavyGrid(10, jitter).Shapes
		got := geo.Dissolve(cells)
		// The widest jitter is beyond a hairline, and leaves some cracks that open to the outside.
		off := planar.Length(got)/planar.Length(want) - 1
		if math.Abs(off) > jitter/2+1e-4 || len(got) != 1 || simpleFeature(got).Validate() != nil {
			t.Errorf("jitter %v: %d polygons, %d rings, perimeter off by %.2g", jitter, len(got), len(got[0]), off)
		}
		slices.Reverse(cells)
		if !geo.Dissolve(cells).Equal(got) {
			t.Errorf("jitter %v: the outline depends on the order of the shapes", jitter)
		}
	}
}

func TestDissolveCoversWhatScribblesWindAround(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for range 500 {
		shape := randomRing(random)
		got := geo.Dissolve(shapes{shape})
		for range 20 {
			p, angle, r := orb.Point{4 * random.Float64(), 4 * random.Float64()}, 0.0, shape[0][0]
			for i := 1; i < len(r); i++ {
				from, to := math.Atan2(r[i-1][1]-p[1], r[i-1][0]-p[0]), math.Atan2(r[i][1]-p[1], r[i][0]-p[0])
				angle += math.Remainder(to-from, 2*math.Pi)
			}
			if planar.MultiPolygonContains(got, p) != (math.Abs(angle) > 1) {
				t.Fatalf("%v dissolves to %v, which is wrong at %v", shape, got, p)
			}
		}
	}
}

func TestInvalidAgreesWithSimpleFeatures(t *testing.T) {
	square := rect(0, 0, 10, 10)
	l := &geo.Layer{Shapes: shapes{
		square, {}, bowTie,
		withHole(square, polygon(0, 5, 5, 3, 5, 7)),     // a hole may touch its shell at a point
		withHole(square, rect(0, 2, 5, 5)),              // but not along an edge
		withHole(square, rect(20, 20, 30, 30)),          // nor lie outside it
		append(rect(2, 2, 3, 3), square...),             // a part inside another
		append(rect(10, 10, 20, 20), square...),         // parts that meet at a corner
		polygon(0, 0, 10, 0, 5, 5, 9, 9, 1, 9, 5, 5),    // a ring that touches itself
		polygon(0, 0, 10, 0, 10, 0, 10, 10, 5, 5, 0, 0), // repeated points
	}}
	random := rand.New(rand.NewPCG(9, 10))
	for range 1000 {
		l.Shapes = append(l.Shapes, randomRing(random), append(star(random), star(random)...))
	}
	invalid := l.Invalid()
	for row, shape := range l.Shapes {
		if err := simpleFeature(shape).Validate(); slices.Contains(invalid, row) != (err != nil) {
			t.Errorf("row %d, %v: the other library says %v", row, shape, err)
		}
	}
}

func TestDegenerateShapesBreakNothing(t *testing.T) {
	l := &geo.Layer{Shapes: shapes{
		nil, {}, {{}}, {{{}}}, {{{}, ring(0, 0, 1, 0, 1, 1)}}, polygon(1, 1),
		polygon(1, 1, 2, 2), polygon(0, 0, 1, 1, 2, 2),
		{{{{0, 0}, {3, 0}, {3, 3}}}}, // not closed
	}}
	if got := planar.Area(geo.Dissolve(l.Shapes[5:])); got != 4.5 {
		t.Errorf("dissolved area %v, want 4.5", got)
	}
	got := must(geo.Overlay(t.Context(), l.Shapes, l.Shapes))
	if !slices.Equal(got[8], []geo.Overlap{{Source: 8, Area: 4.5}}) {
		t.Errorf("overlaps %v", got)
	}
	if got := l.Invalid(); !slices.Equal(got, []int{5, 6, 7}) {
		t.Errorf("invalid rows %v", got)
	}
	l.LinkIslands(must(l.Adjacency(t.Context(), rook)), make([]int, l.Len()))
	for _, shape := range append(geo.FittedCRS(l.Shapes).Project(l.Shapes[:4]), l.Shapes...) {
		if size := geo.Area(shape) + geo.Perimeter(shape); !(size >= 0) {
			t.Errorf("%v has size %v", shape, size)
		}
	}
	for _, name := range []string{"a.shp", "a.geojson", "a.gpkg"} {
		path := file(t, name, "")
		must(geo.Write(path, l))
		if read(t, path).Len() != l.Len() {
			t.Errorf("%s lost rows", name)
		}
	}
}
