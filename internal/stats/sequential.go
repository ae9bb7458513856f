package stats

import (
	"slices"
	"sort"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
)

// A Sequential test sets an observation against independent draws, and stops at
// the first look where it is clear on which side of the level endless draws
// would leave the p-value.
//
// Stopping when the answer looks good would spoil the usual (k+1)/(n+1). So the
// outcomes are ordered by when and where they stop, and the p-value is the exact
// chance of one as extreme if the observation is just another draw (Fay, Kim and
// Hachey, "On using truncated sequential probability ratio test boundaries for
// Monte Carlo implementation of hypothesis tests", 2007). At the first look it is (k+1)/(n+1).
type Sequential struct {
	Level float64
	// Risk bounds the chance that the interval lies wholly above the truth at any look, and likewise below.
	Risk float64
	// Looks holds rising numbers of draws. The last is the limit.
	Looks []int
}

// A PValue comes with an interval for what endless draws would give, and the number that it took.
type PValue struct {
	Value, Low, High float64
	Draws            int
}

// TwoSided tests each tail at half the level, and doubles the smaller p-value. It is told
// of each draw whether it is at most, and at least, the observation. If it needs more, ok is false.
func (s Sequential) TwoSided(atMost, atLeast []bool) (p PValue, ok bool) {
	tail := s
	tail.Level /= 2
	lower, lowerOK := tail.oneSided(atMost)
	upper, upperOK := tail.oneSided(atLeast)
	if !lowerOK || !upperOK {
		return PValue{}, false
	}
	p = lower
	if upper.Value < lower.Value {
		p = upper
	}
	return PValue{min(1, 2*p.Value), min(1, 2*p.Low), min(1, 2*p.High), max(lower.Draws, upper.Draws)}, true
}

// Glance is [Sequential.TwoSided] at the one look that its draws reach, for an observation
// that had no say in when they stopped. The interval allows for that, and the value does not.
func (s Sequential) Glance(atMost, atLeast []bool) PValue {
	n, k := len(atMost), min(count(atMost), count(atLeast))
	low, high := s.interval(k, n)
	return PValue{min(1, 2*float64(k+1)/float64(n+1)), min(1, 2*low), min(1, 2*high), n}
}

func (s Sequential) oneSided(extreme []bool) (p PValue, ok bool) {
	// For an observation that is just another draw, running[k] is the chance of k extreme draws
	// with no stop so far, and stoppedLow that of having stopped below the level.
	drawn := s.Looks[0]
	running := slices.Repeat([]float64{1 / float64(drawn+1)}, drawn+1)
	stoppedLow := 0.0
	for i, n := range s.Looks {
		if n > len(extreme) {
			break
		}
		for ; drawn < n; drawn++ {
			running = advance(running, drawn)
		}
		k := count(extreme[:n])
		if low, high := s.interval(k, n); high <= s.Level || low > s.Level || i == len(s.Looks)-1 {
			value := stoppedLow + floats.Sum(running[:k+1])
			return PValue{value, min(low, value), max(high, value), n}, true
		}
		first, end := s.undecided(n)
		stoppedLow += floats.Sum(running[:first])
		clear(running[:first])
		running = running[:min(end, len(running))]
	}
	return PValue{}, false
}

// advance adds a draw to n. After k extreme ones, the next is extreme with the chance (k+1)/(n+2).
func advance(running []float64, n int) []float64 {
	running = append(running, 0)
	for k := len(running) - 2; k >= 0; k-- {
		moved := running[k] * float64(k+1) / float64(n+2)
		running[k+1] += moved
		running[k] -= moved
	}
	return running
}

// undecided returns the counts, from first up to end, whose interval after n draws holds the level.
func (s Sequential) undecided(n int) (first, end int) {
	counts := distuv.Binomial{N: float64(n), P: s.Level}
	first = sort.Search(n+1, func(k int) bool { return counts.CDF(float64(k)) > s.riskPerLook() })
	end = sort.Search(n+1, func(k int) bool { return counts.Survival(float64(k-1)) < s.riskPerLook() })
	return first, end
}

func (s Sequential) riskPerLook() float64 { return s.Risk / float64(len(s.Looks)) }

// interval is Clopper and Pearson's for k of n.
func (s Sequential) interval(k, n int) (low, high float64) {
	low, high = 0, 1
	if k > 0 {
		low = distuv.Beta{Alpha: float64(k), Beta: float64(n - k + 1)}.Quantile(s.riskPerLook())
	}
	if k < n {
		high = distuv.Beta{Alpha: float64(k + 1), Beta: float64(n - k)}.Quantile(1 - s.riskPerLook())
	}
	return low, high
}

func count(flags []bool) (n int) {
	for _, set := range flags {
		if set {
			n++
		}
	}
	return n
}
