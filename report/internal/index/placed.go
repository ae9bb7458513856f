package index

import (
	"slices"

	"github.com/redist/redist/findings"
	"github.com/redist/redist/plans"
)

// A Placed is a plan among draws, with the nouns for telling of it. Random redraws and ensembles share it.
type Placed struct {
	Result    *Result
	Placing   *plans.Placing
	Questions []plans.Question
	Findings  Findings
	// Plan is what sentences call the plan, and Slug starts the names of its files.
	Plan, Slug string
	// Draw is "random redraw" or "member", and District what the ranked districts are called.
	Draw, District string
	// Seat is what the placed count of seats is of, as [Result.Seat] names it.
	Seat string
	// From says what distances are measured from.
	From string
	// Drivers is nil where there is no second plan to have any.
	Drivers []string
}

// Redrawn returns the second plan among its random redraws, or nil if it has none.
func (p *Pair) Redrawn() *Placed {
	b := p.Baseline()
	if b == nil || b.Placing == nil {
		return nil
	}
	return &Placed{
		Result: p.Result, Placing: b.Placing, Questions: b.Questions, Findings: p.Findings,
		Plan: p.NameB, Slug: "chance",
		Draw: "random redraw", District: "redrawn district", Seat: p.Result.Seat(),
		From: "from " + p.NameA, Drivers: p.Drivers(),
	}
}

// Draws is the plural of Draw.
func (p *Placed) Draws() string { return p.Draw + "s" }

// Solved reports whether the draws were compared with anything, which large districts can rule out.
func (p *Placed) Solved() bool { return p.Placing.Methods[0].Distance.Draws() > 0 }

// Method returns what depends on a method.
func (p *Placed) Method(m plans.Method) *plans.MethodPlacing {
	return &p.Placing.Methods[slices.Index(p.Result.Settings.Methods, m)]
}

// Score returns the placing of a feature's score, or nil under a method that selects none.
func (p *Placed) Score(m plans.Method, feature string) *plans.FeaturePlacing {
	if features := p.Method(m).Features; len(features) > 0 {
		return &features[slices.Index(p.Result.Features, feature)]
	}
	return nil
}

// Outcome returns the placing of the districts' values of a feature, which is empty where they were not placed.
func (p *Placed) Outcome(feature string) plans.Outcome {
	if len(p.Placing.Outcomes) == 0 {
		return plans.Outcome{}
	}
	return p.Placing.Outcomes[slices.Index(p.Result.Features, feature)]
}

// Test returns the verdicts under a method, which are empty where there are no features.
func (p *Placed) Test(m plans.Method) findings.FeatureTest {
	for _, f := range p.Findings.All(findings.KindFeatureTest) {
		if f.FeatureTest.Method == m {
			return *f.FeatureTest
		}
	}
	return findings.FeatureTest{}
}

// Verdict returns the verdict on a feature under the lead method.
func (p *Placed) Verdict(feature string) findings.FeatureVerdict {
	all := p.Test(p.Result.Lead).Features
	return all[slices.IndexFunc(all, func(f findings.FeatureVerdict) bool { return f.Feature == feature })]
}

// Unusual returns the features that stand out under the lead method.
func (p *Placed) Unusual() (drivers, others []string) {
	for _, f := range p.Test(p.Result.Lead).Features {
		switch {
		case f.Verdict != plans.Unusual:
		case f.Driver:
			drivers = append(drivers, f.Feature)
		default:
			others = append(others, f.Feature)
		}
	}
	return drivers, others
}

// ThenDrivers returns the features, followed by the drivers that are not among them.
func (p *Placed) ThenDrivers(features []string) []string {
	for _, name := range p.Drivers {
		if !slices.Contains(features, name) {
			features = append(slices.Clip(features), name)
		}
	}
	return features
}
