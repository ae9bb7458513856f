package shp

import (
	"testing"

	"github.com/paulmach/orb"
)

func FuzzDecode(f *testing.F) {
	main, index, err := Encode([]orb.MultiPolygon{{}, {{{{0, 0}, {9, 0}, {9, 9}}, {{5, 1}, {8, 1}, {8, 4}}}}})
	if err != nil {
		f.Fatal(err)
	}
	f.Add(main, index)
	f.Add(main, []byte{})
	f.Fuzz(func(t *testing.T, main, index []byte) {
		records, err := Records(main, index)
		if err != nil {
			return
		}
		shapes, _ := Shapes(t.Context(), records)
		points := 0
		for _, shape := range shapes {
			for _, polygon := range shape {
				for _, ring := range polygon {
					points += len(ring) - 1
					if ring[0] != ring[len(ring)-1] {
						t.Errorf("the ring %v is open", ring)
					}
				}
			}
		}
		if points*pointSize > len(main) {
			t.Errorf("%d points from %d bytes", points, len(main))
		}
	})
}
