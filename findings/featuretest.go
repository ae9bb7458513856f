package findings

import (
	"cmp"
	"slices"

	"github.com/redist/redist/plans"
)

// A FeatureTest gives the verdict on each feature of a plan among random redraws or the members of an ensemble.
type FeatureTest struct {
	Method plans.Method `json:"method"`
	// Features lists the drivers first.
	Features []FeatureVerdict `json:"features"`
	// Clearest names the unusual features whose numbers are worth quoting, the plainest first.
	// They are drivers, unless the plan has none.
	Clearest []string `json:"clearest,omitempty"`
	// FarOverall is set where a feature is unusual by its score alone, but the whole plan
	// lies unusually far from those it is measured against, which raises every score.
	FarOverall bool `json:"far_overall"`
}

// A FeatureVerdict is the result of testing one feature.
type FeatureVerdict struct {
	Feature string        `json:"feature"`
	Driver  bool          `json:"driver"`
	Verdict plans.Verdict `json:"verdict"`
	// Borderline is set where other draws could well change the verdict.
	Borderline bool `json:"borderline"`
	// ByValues is set where the districts' own values are unusual, and not only the feature's score.
	ByValues bool `json:"by_values"`
}

// featureTests returns a finding for each method.
func featureTests(r *plans.Result, placing *plans.Placing, drivers []string) (all []ranked) {
	if len(r.Features) == 0 {
		return nil
	}
	others := slices.DeleteFunc(slices.Clone(r.Features), func(name string) bool {
		return slices.Contains(drivers, name)
	})
	for _, method := range placing.Methods {
		test := &FeatureTest{Method: method.Method}
		// A district's value is easier to read than a score, and so any p-value of values sorts first.
		order := map[string]float64{}
		for i, name := range slices.Concat(drivers, others) {
			score, values := pValues(placing, &method, slices.Index(r.Features, name))
			f := FeatureVerdict{Feature: name, Driver: i < len(drivers)}
			f.Verdict, f.Borderline = placing.Test.Judge(score, values)
			byValues, _ := placing.Test.Judge(values)
			f.ByValues = byValues == plans.Unusual
			test.Features = append(test.Features, f)

			if f.Verdict != plans.Unusual || len(drivers) > 0 && !f.Driver {
				continue
			}
			test.Clearest = append(test.Clearest, name)
			if f.ByValues {
				order[name] = values.Value
			} else {
				order[name] = 1 + score.Value
				test.FarOverall = method.Distance.Percentile.Value >= farPercentile
			}
		}
		slices.SortStableFunc(test.Clearest, func(a, b string) int { return cmp.Compare(order[a], order[b]) })
		test.Clearest = test.Clearest[:min(len(test.Clearest), featuresQuoted)]
		all = append(all, ranked{Finding{Kind: KindFeatureTest, FeatureTest: test}, featureChange, -1})
	}
	return all
}

const (
	farPercentile  = 95
	featuresQuoted = 2
)

// pValues returns the adjusted p-values of a feature's score and of its district values. Either may be nil.
func pValues(placing *plans.Placing, method *plans.MethodPlacing, feature int) (score, values *plans.Estimate) {
	if len(method.Features) > 0 {
		score = method.Features[feature].P
	}
	if len(placing.Outcomes) > 0 {
		values = placing.Outcomes[feature].P
	}
	return score, values
}
