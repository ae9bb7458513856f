package plans_test

import (
	"testing"

	"github.com/redist/redist/plans"
)

func TestJudge(t *testing.T) {
	far := &plans.Estimate{Value: 0.5, Low: 0.4, High: 0.6}
	for _, test := range []struct {
		reason     string
		values     []*plans.Estimate
		verdict    plans.Verdict
		borderline bool
	}{
		{"nothing tested", []*plans.Estimate{nil}, plans.Untested, false},
		{"far from the level", []*plans.Estimate{far, nil}, plans.Usual, false},
		{"just above it", []*plans.Estimate{far, {Value: 0.07, Low: 0.04, High: 0.11}}, plans.Usual, true},
		{"just below it", []*plans.Estimate{{Value: 0.04, Low: 0.02, High: 0.08}, far}, plans.Unusual, true},
		{"well below it", []*plans.Estimate{far, {Value: 0.005, Low: 0.001, High: 0.03}}, plans.Unusual, false},
	} {
		verdict, borderline := plans.Test{Level: 0.05}.Judge(test.values...)
		if verdict != test.verdict || borderline != test.borderline {
			t.Errorf("%s: got %s, borderline %t", test.reason, verdict, borderline)
		}
	}
}
