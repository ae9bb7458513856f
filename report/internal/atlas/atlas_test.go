package atlas

import (
	"math"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/redist/redist/report/internal/figure"
)

func rect(west, south, east, north float64) orb.Polygon {
	return orb.Bound{Min: orb.Point{west, south}, Max: orb.Point{east, north}}.ToPolygon()
}

func TestMapKeepsGroundProportionsWithNorthUp(t *testing.T) {
	// At 60° north, two degrees of longitude are as long as one of latitude.
	south, north := orb.MultiPolygon{rect(-150, 59.9, -149.6, 60)}, orb.MultiPolygon{rect(-150, 60, -149.6, 60.1)}
	a := New([]orb.MultiPolygon{south, north})
	if ratio := a.State.Max[0] / a.State.Max[1]; math.Abs(ratio-1) > 0.01 {
		t.Errorf("the frame's sides are as %.3f to 1, want a square", ratio)
	}
	if a.District(north).heart[1] >= a.District(south).heart[1] {
		t.Error("north is not up")
	}
}

func TestOnlyRemoteSpecksAreCropped(t *testing.T) {
	main, speck := rect(-158, 20, -156, 22), rect(-178, 28, -177.99, 28.01)
	for _, c := range []struct {
		reason    string
		districts []orb.MultiPolygon
		want      bool
	}{
		{"a far atoll would shrink the state", []orb.MultiPolygon{{main, speck}}, true},
		{"an islet offshore costs little room", []orb.MultiPolygon{{main, rect(-155.9, 20, -155.89, 20.01)}}, false},
		{"a large island is part of the picture", []orb.MultiPolygon{{main, rect(-165, 22, -164, 23)}}, false},
		{"a whole district is never left out", []orb.MultiPolygon{{main}, {speck}}, false},
	} {
		if got := New(c.districts).Cropped; got != c.want {
			t.Errorf("%s: Cropped is %v", c.reason, got)
		}
	}
}

func TestLabelOfAHorseshoeLiesInsideIt(t *testing.T) {
	horseshoe := orb.Polygon{{{0, 0}, {9, 0}, {9, 9}, {7, 9}, {7, 2}, {2, 2}, {2, 9}, {0, 9}, {0, 0}}}
	if heart, room := innermost(horseshoe); !planar.PolygonContains(horseshoe, heart) || room < 0.95 {
		t.Errorf("the label is at %v with room %.2f, want inside with room of about 1 or more", heart, room)
	}
}

func TestNeighboursDifferInColour(t *testing.T) {
	const side = 6
	var cells []orb.MultiPolygon
	for i := range side * side {
		x, y := float64(i%side), float64(i/side)
		cells = append(cells, orb.MultiPolygon{rect(x, y, x+1, y+1)})
	}
	a := New(cells)
	var groups [][]*Region
	for _, cell := range cells {
		groups = append(groups, []*Region{a.District(cell)})
	}
	colors := Colors(groups, nil)
	for i, color := range colors {
		if i%side > 0 && colors[i-1] == color || i >= side && colors[i-side] == color {
			t.Errorf("cell %d has the colour of a neighbour", i)
		}
	}
}

func TestDegenerateShapesAreDrawnWithoutFault(t *testing.T) {
	shapes := []orb.MultiPolygon{{rect(0, 0, 1, 1)}, nil, {rect(0.5, 0.5, 0.5, 0.5)}, {{{{0, 0}, {1, 1}, {0, 0}}}}}
	a := New(shapes)
	for i, shape := range shapes {
		r := a.District(shape)
		view := NewView("", a.Frame(r), 100, 100)
		view.Draw(r, figure.Style{Fill: figure.Ink})
		view.Label([]Label{{Region: r, Text: "1"}}, 7)
		if !(view.Height > 0 && view.Height <= 100.001) {
			t.Errorf("shape %d gives a map %v high", i, view.Height)
		}
	}
}

func TestACityOfSmallDistrictsGetsAWindow(t *testing.T) {
	shapes := []orb.MultiPolygon{{rect(0, 0, 4, 4)}}
	for i := range 9 {
		x, y := 4+0.02*float64(i%3), 2+0.02*float64(i/3)
		shapes = append(shapes, orb.MultiPolygon{rect(x, y, x+0.02, y+0.02)})
	}
	a := New(shapes)
	var regions []*Region
	for _, shape := range shapes {
		regions = append(regions, a.District(shape))
	}
	unlabelled := func(v *View) int {
		var labels []Label
		for _, r := range regions[1:] {
			labels = append(labels, Label{Region: v.Clip(r), Text: "99"})
		}
		return len(v.Label(labels, 7))
	}
	state := NewView("", a.State, 240, 240)
	windows := state.Windows(regions, 7, 3)
	if len(windows) != 1 {
		t.Fatalf("got %d windows, want 1", len(windows))
	}
	if small, large := unlabelled(state), unlabelled(NewView("", windows[0], 240, 240)); small != 9 || large != 0 {
		t.Errorf("%d districts lack a label in the state and %d in the window, want 9 and 0", small, large)
	}
	if few := state.Windows(regions[:3], 7, 3); len(few) > 0 {
		t.Errorf("two small districts got windows %v; leader lines serve them", few)
	}
}
