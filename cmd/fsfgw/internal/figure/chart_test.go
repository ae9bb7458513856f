package figure

import (
	"math"
	"strings"
	"testing"

	"github.com/redist/redist/cmd/fsfgw/internal/experiment"
)

func TestRoundTicks(t *testing.T) {
	for _, test := range []struct {
		leastStep, low, high float64
		want                 string
	}{
		{0, 0, 1, "0 0.2 0.4 0.6 0.8 1"},
		{0, -0.026, 0.056, "-0.02 0 0.02 0.04"},
		{1, 0, 2, "0 1 2"},
		{1, -0.5, 779.5, "0 200 400 600"},
	} {
		var labels []string
		for _, tick := range (roundTicks{test.leastStep}).Ticks(test.low, test.high) {
			labels = append(labels, tick.Label)
		}
		if got := strings.Join(labels, " "); got != test.want {
			t.Errorf("from %v to %v: got %q, want %q", test.low, test.high, got, test.want)
		}
	}
}

func TestAxesTakeInWhiskersWhereThereAreAny(t *testing.T) {
	s := series{x: []float64{1, 2}, y: []experiment.Stat{{Mean: 1, SD: 2}, {Mean: 5, SD: math.NaN()}}}
	if left, right, bottom, top := s.DataRange(); [4]float64{left, right, bottom, top} != [4]float64{1, 2, -1, 5} {
		t.Errorf("got x from %v to %v and y from %v to %v", left, right, bottom, top)
	}
}
