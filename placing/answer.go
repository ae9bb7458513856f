package placing

import (
	"cmp"
	"math"
	"slices"

	"github.com/redist/redist/internal/stats"
	"github.com/redist/redist/plans"
)

const (
	// resolution is the gap, in seats or districts, up to which two plans count as equal. Without
	// it, a plan of safe seats could be unusual by an amount that rounds to nothing.
	resolution = 0.005
	// fewestTwoSided is the least number of draws whose smallest two-sided p-value reaches the level.
	fewestTwoSided = 2*fewestDraws + 1
	// explained is the part of a difference that the districts named for it must add up to.
	explained = 0.75
)

// Untested returns the answer that there is none, for a reason.
func Untested(reason string) plans.Answer {
	return plans.Answer{Verdict: plans.Untested, Skipped: reason}
}

// Answer answers from all the draws at once, thinned if they come from a chain.
func (s Sample) Answer(q Inquiry) plans.Answer {
	if reason := s.obstacle(q); reason != "" {
		return Untested(reason)
	}
	values := s.expectations(q)
	if tau, ok := stats.CorrelationTime(s.values(s.expectation(q))); ok {
		s.Tau = max(s.Tau, tau)
	}
	var thinned []float64
	for stretch := range slices.Chunk(values, int(s.Tau)) {
		thinned = append(thinned, stretch[0])
	}
	if len(thinned) < fewestTwoSided {
		return Untested(tooFew("a two-sided test", fewestTwoSided))
	}
	test := stats.Sequential{Level: level, Looks: []int{len(thinned)}}
	p, _ := test.TwoSided(tails(thinned, q.value())) // The one look is the last.
	return s.explain(q, p)
}

// AnswerEarly answers from the first of the looks, which are rising numbers of independent
// draws, that settles the question, or else from the last. If that takes more draws, ok is false.
func (s Sample) AnswerEarly(q Inquiry, looks []int) (answer plans.Answer, ok bool) {
	if reason := s.obstacle(q); reason != "" {
		return Untested(reason), true
	}
	test, values := stats.Sequential{Level: level, Looks: looks}, s.expectations(q)
	p, ok := test.TwoSided(tails(values, q.value()))
	if !ok {
		return plans.Answer{}, false
	}
	s.Draws = s.Draws[:p.Draws]
	answer = s.explain(q, p)
	if q.First == nil {
		return answer, true
	}
	if first := s.expectation(q)(q.First); !math.IsNaN(first) {
		answer.First = s.placeFirst(q, first, answer.Difference)
		answer.First.Verdict = judge(test.Glance(tails(values[:p.Draws], first)))
	}
	return answer, true
}

// obstacle says why the sample cannot answer, if it cannot.
func (s Sample) obstacle(q Inquiry) string {
	switch {
	case q.isParty() && !s.Votes:
		return "no votes are known"
	case len(s.Draws) > 0 && len(q.redrawn()) != s.Draws[0].Districts:
		return otherDistricts
	}
	return q.gap()
}

// shares picks from a profile the ranked shares that a question is about.
func (s Sample) shares(q Inquiry) func(*Profile) []float64 {
	if q.isParty() {
		return func(p *Profile) []float64 { return p.DemShares }
	}
	group := slices.Index(s.Minorities, q.Name)
	return func(p *Profile) []float64 { return p.Minorities[group] }
}

func (s Sample) expectation(q Inquiry) number {
	shares := s.shares(q)
	return func(p *Profile) float64 { return q.expected(shares(p)) }
}

// expectations keeps the place of a draw whose number is unknown, as [Sample.values] does not.
func (s Sample) expectations(q Inquiry) []float64 {
	values, of := make([]float64, len(s.Draws)), s.expectation(q)
	for i := range s.Draws {
		values[i] = of(&s.Draws[i])
	}
	return values
}

// value returns the plan's own expected number.
func (q Inquiry) value() float64 {
	var shares []float64
	for _, d := range q.redrawn() {
		shares = append(shares, d.Share)
	}
	return q.expected(shares)
}

// tails says which draws are at most, and at least, a value. One that is unknown counts against both.
func tails(draws []float64, value float64) (atMost, atLeast []bool) {
	for _, x := range draws {
		atMost = append(atMost, !(x > value+resolution))
		atLeast = append(atLeast, !(x < value-resolution))
	}
	return atMost, atLeast
}

func withinResolution(x, y float64) bool { return math.Abs(x-y) <= resolution }

func estimate(p stats.PValue) *plans.Estimate {
	return &plans.Estimate{Value: p.Value, Low: p.Low, High: p.High}
}

func judge(p stats.PValue) plans.Verdict {
	verdict, borderline := plans.Test{Level: level}.Judge(estimate(p))
	if borderline {
		return plans.Borderline
	}
	return verdict
}

// explain returns the answer that goes with a p-value.
func (s Sample) explain(q Inquiry, p stats.PValue) plans.Answer {
	expected := s.placeValue(q.value(), s.values(s.expectation(q)), withinResolution)
	if expected.Draws() == 0 {
		return Untested("every plan to compare with has a district whose share is not known")
	}
	a := plans.Answer{Verdict: judge(p), P: estimate(p), Draws: p.Draws, Expected: &expected}
	a.Difference = expected.Value - expected.Spread.Median

	var parts []plans.DistrictPart
	shares := s.shares(q)
	for rank, d := range q.redrawn() {
		placed := s.placeValue(d.Share, s.values(func(p *Profile) float64 { return shares(p)[rank] }), same)
		a.Ranked = append(a.Ranked, placed)
		part := plans.DistrictPart{Label: d.Label, Share: d.Share, Rank: rank, Median: placed.Spread.Median}
		part.Part = q.worth(part.Share) - q.worth(part.Median)
		parts = append(parts, part)
	}
	if withinResolution(a.Difference, 0) {
		return a
	}
	a.Districts = largestParts(parts, a.Difference)
	direction, favours := plans.More, plans.Dem
	if a.Difference < 0 {
		direction, favours = plans.Fewer, plans.Rep
	}
	a.Direction = direction
	if q.isParty() {
		a.Favours = favours
	}
	return a
}

// largestParts returns the fewest parts that make up most of a difference.
func largestParts(parts []plans.DistrictPart, difference float64) (largest []plans.DistrictPart) {
	slices.SortStableFunc(parts, func(a, b plans.DistrictPart) int {
		return cmp.Compare(b.Part/difference, a.Part/difference)
	})
	covered := 0.0
	for _, part := range parts {
		share := part.Part / difference
		if covered >= explained || share <= 0 || len(largest) > 0 && withinResolution(part.Part, 0) {
			break
		}
		largest = append(largest, part)
		covered += share
	}
	return largest
}

func (s Sample) placeFirst(q Inquiry, value, secondDifference float64) *plans.FirstAnswer {
	first := &plans.FirstAnswer{Expected: s.placeValue(value, s.values(s.expectation(q)), withinResolution)}
	first.Difference = value - first.Expected.Spread.Median
	first.SecondFurther = math.Abs(secondDifference) > math.Abs(first.Difference)+resolution
	return first
}
