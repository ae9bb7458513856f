package plane

import (
	"math"
	"testing"

	"github.com/paulmach/orb"
)

// FuzzGeometry draws pentagons on a coarse lattice, where crossings and coincidences are the rule.
func FuzzGeometry(f *testing.F) {
	f.Add([]byte{0, 4, 36, 32, 16, 4, 7, 39, 36, 20, 9, 54, 14, 49, 9})
	f.Fuzz(func(t *testing.T, data []byte) {
		var shapes []orb.MultiPolygon
		for ; len(data) >= 5 && len(shapes) < 6; data = data[5:] {
			var ring orb.Ring
			for _, b := range data[:5] {
				ring = append(ring, orb.Point{float64(b&7)*0.1 - 79, float64(b>>3&7)*0.1 + 35})
			}
			shapes = append(shapes, Dissolve([]orb.MultiPolygon{{{ring}}}))
		}
		// The union covers each shape, but for what snapping moves.
		covered := make([]float64, len(shapes))
		err := Overlay(t.Context(), shapes, []orb.MultiPolygon{Dissolve(shapes)}, func(i, _ int, area float64) {
			covered[i] = area
		})
		if err != nil {
			t.Fatal(err)
		}
		for i, shape := range shapes {
			if !(math.Abs(covered[i]-area(shape)) < 1e-3) {
				t.Errorf("the union covers %v of %v, whose area is %v", covered[i], shape, area(shape))
			}
		}
	})
}
