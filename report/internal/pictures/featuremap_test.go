package pictures

import (
	"math"
	"slices"
	"testing"
)

func TestClassBreaks(t *testing.T) {
	for _, c := range []struct {
		reason       string
		values, want []float64
	}{
		{"quintiles are rounded", []float64{1, 5, 23.7, 25, 47.1, 50, 71.9, 75, 96.3, 99}, []float64{20, 40, 70, 90}},
		{"a mostly empty column still shows its few values", []float64{0, 0, 0, 0, 0, 0, 0, 0, 0, 3}, []float64{3}},
		{"missing values make no class", []float64{math.NaN(), math.NaN()}, nil},
	} {
		if got := classBreaks(c.values); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", c.reason, got, c.want)
		}
	}
}
