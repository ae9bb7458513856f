package placing

import (
	"fmt"
	"math"
	"slices"

	"github.com/redist/redist/internal/stats"
	"github.com/redist/redist/plans"
)

const (
	level = 0.05
	// fewestDraws is the least number of draws whose smallest p-value reaches the level.
	fewestDraws = 19
)

// test fills in the p-values and the verdicts.
func (s Sample) test(plan *Profile, placing *plans.Placing) {
	rows := append([]*Profile{plan}, s.independent()...)
	placing.Test = plans.Test{Level: level, Draws: len(rows) - 1}

	var statistics [][]float64
	var results []**plans.Estimate
	add := func(statistic []float64, result **plans.Estimate) {
		statistics = append(statistics, statistic)
		results = append(results, result)
	}
	for f := range placing.Outcomes {
		outcome := &placing.Outcomes[f]
		var gaps []float64
		gaps, outcome.Farthest = outcomeGaps(rows, f)
		if !slices.Contains(s.Balanced, outcome.Feature) {
			add(gaps, &outcome.P)
		}
	}
	if placing.Test.Draws < fewestDraws {
		placing.Test.Skipped = tooFew("a test", fewestDraws)
		return
	}
	for m, method := range placing.Methods {
		for f := range method.Features {
			add(column(rows, score(m, f)), &method.Features[f].P)
		}
	}

	placing.Test.Statistics = len(statistics)
	for i, p := range stats.AdjustedP(statistics) {
		low, high := stats.Wilson(p, float64(len(rows)))
		*results[i] = &plans.Estimate{Value: p, Low: low, High: high}
	}
	for _, method := range placing.Methods {
		for f := range method.Features {
			feature, outcome := &method.Features[f], placing.Outcomes[f].P
			feature.Verdict, _ = placing.Test.Judge(feature.P, outcome)
		}
	}
}

func tooFew(test string, needed int) string {
	return fmt.Sprintf("%s at the 5%% level needs at least %d independent plans to compare with", test, needed)
}

// independent thins the draws until neighbours no longer resemble each other.
// It also keeps clear of the reference plans, to which their neighbours lie close.
func (s Sample) independent() []*Profile {
	spacing := int(s.Tau)
	var kept []*Profile
	for i := 0; i < len(s.Draws); i++ {
		near := s.Draws[max(0, i-spacing+1):min(len(s.Draws), i+spacing)]
		if !slices.ContainsFunc(near, func(p Profile) bool { return p.Change == nil }) {
			kept = append(kept, &s.Draws[i])
			i += spacing - 1
		}
	}
	return kept
}

// outcomeGaps returns how far each row's ranked districts lie from the median
// ones on a feature, as the root mean square of their deviations. Pooling the
// ranks keeps the family small, and packing and cracking move many at once.
// It also returns the rank at which the first row lies farthest.
func outcomeGaps(rows []*Profile, feature int) (gaps []float64, farthest int) {
	gaps = make([]float64, len(rows))
	ranks, most := rows[0].Districts, 0.0
	for rank := range ranks {
		deviations := stats.Deviations(column(rows, func(p *Profile) float64 { return p.Features[feature][rank] }))
		for i, d := range deviations {
			gaps[i] += d * d
		}
		if d := math.Abs(deviations[0]); d >= most {
			farthest, most = rank, d
		}
	}
	for i := range gaps {
		gaps[i] = math.Sqrt(gaps[i] / float64(ranks))
	}
	return gaps, farthest
}

func column(rows []*Profile, of number) []float64 {
	values := make([]float64, len(rows))
	for i, row := range rows {
		values[i] = of(row)
	}
	return values
}

// CorrelationTime returns the Tau of draws that may come from a chain: the
// ninth decile of the correlation times of their numbers. The slowest of
// hundreds would be noise.
func (s Sample) CorrelationTime() float64 {
	var times []float64
	add := func(of number) {
		if tau, ok := stats.CorrelationTime(s.values(of)); ok {
			times = append(times, tau)
		}
	}
	add(ofChange(func(c *Change) float64 { return c.Methods[0].Distance }))
	for rank := range s.Draws[0].DemShares {
		add(func(p *Profile) float64 { return p.DemShares[rank] })
	}
	for f, values := range s.Draws[0].Features {
		for rank := range values {
			add(func(p *Profile) float64 { return p.Features[f][rank] })
		}
	}
	if len(times) == 0 {
		return float64(len(s.Draws))
	}
	slices.Sort(times)
	return stats.Quantile(times, 0.9)
}
