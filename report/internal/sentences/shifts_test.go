package sentences

import (
	"testing"

	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/format"
)

func TestShiftSentences(t *testing.T) {
	share := plans.FeatureDetail{Label: "Renters (%)", Unit: plans.Share, Aggregate: plans.Ratio}
	income := plans.FeatureDetail{Label: "Median income ($)", Unit: plans.Dollars, Aggregate: plans.WeightedMean, Estimate: true}
	people := plans.FeatureDetail{Name: "POP", Aggregate: plans.Sum}
	year := plans.FeatureDetail{Label: "Year built", Aggregate: plans.Ratio}
	for _, c := range []struct {
		reason              string
		feature             plans.FeatureDetail
		before, after, size float64
		want                string
	}{
		{"a clear change is in whole points", share, 0.4046, 0.3253, -0.4, "the share for “Renters” fell from about 40% to about 33%."},
		{"rounding must not turn 0.2 points into one", share, 0.404, 0.406, 0.01, "the share for “Renters” barely moved, from 40.4% to 40.6%."},
		{"no change is not a rise", share, 0.4, 0.40001, 0, "the share for “Renters” stayed at 40.0%."},
		{"a small share that doubles has moved", share, 0.004, 0.008, 0.5, "the share for “Renters” rose from 0.4% to 0.8%."},
		{"an average of medians is not a median", income, 51234, 60987, 0.5, "the precinct average for “Median income” rose from an estimated $51,200 to $61,000."},
		{"equal totals are steady whatever the precincts' sizes", people, 744418, 739566, 0.6, "the total for “POP” barely moved, from about 744,000 to about 740,000."},
		{"one whole value keeps the other's digits", year, 5.2, 5, 0.7, "the figure for “Year built” fell from about 5.20 to about 5.00."},
		{"on a scale with no zero, a small ratio can be a large change", year, 1976, 1984, 0.7, "the figure for “Year built” rose from about 1,976 to about 1,984."},
	} {
		if got := shift(format.Feature(c.feature), plans.Shift{Before: c.before, After: c.after, Size: c.size}, false); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.reason, got, c.want)
		}
	}
}
