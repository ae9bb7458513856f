package atlas

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// rings decodes a mesh as the page's script does.
func (m Mesh) rings(shape int) (rings []orb.Ring) {
	var pen orb.Point
	arcs := make([]orb.Ring, len(m.Arcs))
	for i, steps := range m.Arcs {
		for step := range slices.Chunk(steps, 2) {
			pen = orb.Point{pen[0] + float64(step[0]), pen[1] + float64(step[1])}
			arcs[i] = append(arcs[i], pen)
		}
	}
	for _, ids := range m.Shapes[shape] {
		var ring orb.Ring
		for _, id := range ids {
			part := arcs[max(id, ^id)].Clone()
			if id < 0 {
				part.Reverse()
			}
			ring = append(ring, part...)
		}
		rings = append(rings, ring)
	}
	return rings
}

func (m Mesh) area(shape int) (area float64) {
	for _, ring := range m.rings(shape) {
		area += float64(ring.Orientation()) * math.Abs(planar.Area(ring))
	}
	return area
}

func TestSimplifiedNeighboursStillFillTheirState(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var border orb.Ring
	for i := range 201 {
		border = append(border, orb.Point{0.5 + 0.05*random.Float64(), float64(i) / 200})
	}
	south, north := border[0], border[200]
	west := append(border.Clone(), orb.Point{0, 1}, orb.Point{0, 0}, south)
	east := append(border.Clone(), orb.Point{1, 1}, orb.Point{1, 0}, south)
	lake := rect(0.1, 0.1, 0.2, 0.2)
	state := orb.Ring{{0, 0}, south, {1, 0}, {1, 1}, north, {0, 1}, {0, 0}}
	shapes := []orb.MultiPolygon{{{west, lake[0]}}, {{east}}, {lake}, {{state}}, nil}

	mesh := New(shapes).Mesh(shapes, 0.04)
	if len(mesh.Arcs) != 4 {
		t.Errorf("got %d arcs, want the two coasts, the border and the lake's shore", len(mesh.Arcs))
	}
	if points := len(mesh.rings(1)[0]); points > 100 {
		t.Errorf("the east still has %d points", points)
	}
	if parts, all := mesh.area(0)+mesh.area(1)+mesh.area(2), mesh.area(3); all <= 0 || math.Abs(parts-all) > 1e-9*all {
		t.Errorf("the parts cover %g, and the state %g", parts, all)
	}
}
