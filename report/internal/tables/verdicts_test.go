package tables

import (
	"testing"

	"github.com/redist/redist/plans"
)

func TestEdgesAreNeverZeroPercent(t *testing.T) {
	for want, x := range map[string]plans.Placement{
		"below all 200 (<2)":  {Above: 200, Percentile: plans.Estimate{High: 1.88}},
		"above all 200 (>98)": {Below: 200, Percentile: plans.Estimate{Value: 100, Low: 98.1, High: 100}},
		"<1 (<1 to 3)":        {Below: 1, Above: 199, Percentile: plans.Estimate{Value: 0.5, Low: 0.09, High: 2.8}},
	} {
		if got := percentileCell(x).Text; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
