package mds

import (
	"math"
	"testing"
)

func TestRecoversPointsOfAPlane(t *testing.T) {
	points := [][2]float64{{0, 0}, {4, 0}, {1, 3}, {7, 5}, {-2, 2}, {3, 3}}
	between := func(p, q [2]float64) float64 { return math.Hypot(p[0]-q[0], p[1]-q[1]) }
	for _, anchors := range [][]int{{0, 1, 2, 3, 4, 5}, {1, 2, 4}} {
		layout, err := Scale(t.Context(), len(points), anchors, func(i, a int) float64 {
			return between(points[i], points[anchors[a]])
		})
		if err != nil {
			t.Fatal(err)
		}
		for i := range points {
			for j := range i {
				got, want := between(layout.Points[i], layout.Points[j]), between(points[i], points[j])
				if math.Abs(got-want) > 1e-9 {
					t.Errorf("anchors %v: points %d and %d are %v apart, want %v", anchors, i, j, got, want)
				}
			}
		}
		if layout.Fit < 1-1e-9 {
			t.Errorf("anchors %v: fit %v", anchors, layout.Fit)
		}
	}
}

func TestEqualPointsLieAtTheOrigin(t *testing.T) {
	layout, err := Scale(t.Context(), 3, []int{0, 1}, func(int, int) float64 { return 0 })
	if err != nil {
		t.Fatal(err)
	}
	if layout.Points[2] != [2]float64{} || layout.Fit != 0 {
		t.Errorf("got %+v", layout)
	}
}
