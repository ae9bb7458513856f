package placing

import (
	"cmp"
	"math"
	"slices"

	"github.com/redist/redist/internal/stats"
	"github.com/redist/redist/plans"
)

const (
	// resolution is the least difference, in seats or districts, that does not round to nothing.
	resolution = 0.005
	// rounding is more than the order of adding up can change a sum.
	rounding = 1e-9
	// fewestTwoSided is the least number of draws whose smallest two-sided p-value reaches the level.
	fewestTwoSided = 2*fewestDraws + 1
	// earlyRisk is small because users try other seeds, and 20 of them must not give both verdicts.
	earlyRisk = 0.001
	// oneLookRisk gives the usual interval of 95%.
	oneLookRisk = 0.025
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
	test := stats.Sequential{Level: level, Risk: oneLookRisk, Looks: []int{len(thinned)}}
	width := q.tieWidth(q.value(), thinned)
	p, _ := test.TwoSided(tails(thinned, q.value(), width)) // The one look is the last.
	return s.explain(q, p, width)
}

// AnswerEarly answers from the first of the looks, which are rising numbers of independent
// draws, that settles the question, or else from the last. If that takes more draws, ok is false.
func (s Sample) AnswerEarly(q Inquiry, looks []int) (answer plans.Answer, ok bool) {
	if reason := s.obstacle(q); reason != "" {
		return Untested(reason), true
	}
	if len(s.Draws) < looks[0] {
		return plans.Answer{}, false
	}
	test, values := stats.Sequential{Level: level, Risk: earlyRisk, Looks: looks}, s.expectations(q)
	width := q.tieWidth(q.value(), values[:looks[0]])
	p, ok := test.TwoSided(tails(values, q.value(), width))
	if !ok {
		return plans.Answer{}, false
	}
	s.Draws = s.Draws[:p.Draws]
	answer = s.explain(q, p, width)
	if q.First != nil && answer.Verdict != plans.Untested {
		answer.First = s.placeFirst(q, test, answer.Difference)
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
	return func(p *Profile) float64 { return q.expected(shares(p), p.Seats) }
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
	var seats []int
	for _, d := range q.redrawn() {
		shares = append(shares, d.Share)
		seats = append(seats, d.Seats)
	}
	return q.expected(shares, seats)
}

// tieWidth returns the gap up to which a draw ties with a value. Seats tie only for a plan that is itself
// that near the median: the draws of two districts pile up at the split that makes them alike, and
// a plan that a party has pushed to that end would be lost among them.
func (q Inquiry) tieWidth(value float64, draws []float64) float64 {
	sorted := slices.DeleteFunc(slices.Sorted(slices.Values(draws)), math.IsNaN)
	if q.isParty() && len(sorted) > 0 && !withinResolution(value, stats.Quantile(sorted, 0.5)) {
		return rounding
	}
	return resolution
}

// tails says which draws are at most, and at least, a value. One that is unknown counts against both.
func tails(draws []float64, value, tieWidth float64) (atMost, atLeast []bool) {
	for _, x := range draws {
		atMost = append(atMost, !(x > value+tieWidth))
		atLeast = append(atLeast, !(x < value-tieWidth))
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
func (s Sample) explain(q Inquiry, p stats.PValue, tieWidth float64) plans.Answer {
	expected := s.placeExpected(q, q.value(), tieWidth)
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
		part.Part = q.weight(d.Seats) * (q.worth(part.Share) - q.worth(part.Median))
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

func (s Sample) placeExpected(q Inquiry, value, tieWidth float64) plans.Placement {
	ties := func(x, y float64) bool { return math.Abs(x-y) <= tieWidth }
	return s.placeValue(value, s.values(s.expectation(q)), ties)
}

// placeFirst returns nil if the first plan has a district whose share is not known.
func (s Sample) placeFirst(q Inquiry, test stats.Sequential, secondDifference float64) *plans.FirstAnswer {
	value, draws := s.expectation(q)(q.First), s.expectations(q)
	if math.IsNaN(value) {
		return nil
	}
	width := q.tieWidth(value, draws)
	first := &plans.FirstAnswer{
		Verdict:  judge(test.Glance(tails(draws, value, width))),
		Expected: s.placeExpected(q, value, width),
	}
	first.Difference = value - first.Expected.Spread.Median
	first.SecondFurther = math.Abs(secondDifference) > math.Abs(first.Difference)+resolution
	return first
}
