package index

import (
	"fmt"
	"slices"

	"github.com/redist/redist/findings"
	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/format"
)

// A Pair is two plans and all that was found between them.
type Pair struct {
	Result   *Result
	Change   *plans.Change
	Findings Findings
	// A and B are the plans, and NameA and NameB are what sentences call them.
	A, B         int
	NameA, NameB string
	Slug         string
	Comparisons  map[plans.Method]*plans.Comparison
	Districts    []DistrictPair
	// Detailed is set where the report has a part about this pair.
	Detailed bool
}

// A DistrictPair is a district of each plan.
type DistrictPair struct {
	*plans.PairChange
	// Index is its place in the result's lists of pairs; InA and InB are the districts' places in their plans.
	Index, InA, InB int
	// Key ties together its marks in all pictures.
	Key string
}

func newPair(r *Result, change *plans.Change, a, b int) *Pair {
	p := &Pair{
		Result: r, Change: change, A: a, B: b, NameA: r.Called(a), NameB: r.Called(b),
		Slug: r.Slugs[a] + "-vs-" + r.Slugs[b], Comparisons: map[plans.Method]*plans.Comparison{},
	}
	for i := range change.Pairs {
		pair := &change.Pairs[i]
		p.Districts = append(p.Districts, DistrictPair{
			PairChange: pair, Index: i, InA: r.District(a, pair.A), InB: r.District(b, pair.B),
			Key: fmt.Sprintf("%d-%d-%d", a, b, i),
		})
	}
	return p
}

// Label names the pair in a row or on a button.
func (p *Pair) Label() string { return p.Result.Names[p.A] + " and " + p.Result.Names[p.B] }

// Counts returns each plan's number of districts.
func (p *Pair) Counts() (a, b int) {
	return len(p.Result.Plans[p.A].Districts), len(p.Result.Plans[p.B].Districts)
}

// Unequal reports whether some districts are left without a counterpart.
func (p *Pair) Unequal() bool {
	a, b := p.Counts()
	return a != b
}

// DifferentMaps reports whether neither plan is a redrawing of the other.
func (p *Pair) DifferentMaps() bool {
	return p.Findings.First(findings.KindDifferentMaps).DifferentMaps != nil
}

// IsRedrawing reports whether the second district of a pair can be told as a redrawing of the first.
func (p *Pair) IsRedrawing(d DistrictPair) bool { return d.Matched && d.Kept > 0 && !p.DifferentMaps() }

// Renumbered reports whether any district has another label than its counterpart.
func (p *Pair) Renumbered() bool {
	return slices.ContainsFunc(p.Districts, func(d DistrictPair) bool { return d.Matched && d.Relabelled() })
}

// Changed returns the pairs whose two districts differ.
func (p *Pair) Changed() []DistrictPair {
	return slices.DeleteFunc(slices.Clone(p.Districts), func(d DistrictPair) bool { return !d.Changed() })
}

// Distance returns the distance between the plans by the lead method.
func (p *Pair) Distance() float64 { return p.Comparisons[p.Result.Lead].Distance }

// Drivers returns the features that the lead method names, the most often named first.
func (p *Pair) Drivers() (names []string) {
	for _, driver := range p.Comparisons[p.Result.Lead].Drivers {
		names = append(names, driver.Feature)
	}
	return names
}

// Measured returns what a method found for a district pair.
func (p *Pair) Measured(d DistrictPair, m plans.Method) *plans.Pair {
	return &p.Comparisons[m].Pairs[d.Index]
}

// Scores returns the scores of both districts.
func (p *Pair) Scores(d DistrictPair) (before, after plans.DistrictScores) {
	return p.Result.ScoresOf(p.A).Districts[d.A], p.Result.ScoresOf(p.B).Districts[d.B]
}

// KeptBasis is the basis of what a district kept. One where nobody lives is measured in precincts.
func (p *Pair) KeptBasis(d DistrictPair) string {
	if before, _ := p.Scores(d); before.Population != nil && *before.Population == 0 {
		return "precincts"
	}
	return p.Result.Basis()
}

// PairOf returns the pair that stands for a plan's district: its matched one, if it has one.
func (p *Pair) PairOf(plan, district int) DistrictPair {
	var found DistrictPair
	for _, d := range p.Districts {
		holds := plan == p.A && d.InA == district || plan == p.B && d.InB == district
		if holds && (d.Matched || found.PairChange == nil) {
			found = d
		}
	}
	return found
}

// Baseline returns the result's baseline if it is that of this pair.
func (p *Pair) Baseline() *plans.Baseline {
	if b := p.Result.Chance; b != nil && b.A == p.Change.A && b.B == p.Change.B && !p.Unchanged() {
		return b
	}
	return nil
}

// Label names the pair in a row or column: "1", or "4 → 6" where the labels differ.
// A star marks a pair that is not matched.
func (d DistrictPair) Label() string {
	a, b := format.Label(d.A), format.Label(d.B)
	switch {
	case !d.Matched:
		return a + " → " + b + "*"
	case a == b:
		return a
	}
	return a + " → " + b
}

// Relabelled reports whether the two districts have different labels.
func (d DistrictPair) Relabelled() bool { return format.Label(d.A) != format.Label(d.B) }
