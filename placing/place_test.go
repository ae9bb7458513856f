package placing

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/redist/redist/fsfgw"
	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/plans"
)

// A walk makes profiles whose numbers follow a Gaussian chain.
type walk struct {
	rng                 *rand.Rand
	features, districts int
	state               []float64
}

func newWalk(seed uint64, features, districts int) *walk {
	return &walk{rand.New(rand.NewPCG(seed, 0)), features, districts, make([]float64, features*(districts+1))}
}

func (w *walk) next(correlation float64) Profile {
	for i, x := range w.state {
		w.state[i] = correlation*x + math.Sqrt(1-correlation*correlation)*w.rng.NormFloat64()
	}
	p := Profile{Districts: w.districts, DemSeats: math.NaN(), Change: newChange(1, w.features)}
	for values := range slices.Chunk(w.state[w.features:], w.districts) {
		p.Features = append(p.Features, slices.Sorted(slices.Values(values)))
	}
	copy(p.Change.Methods[0].Scores, w.state)
	return p
}

func (w *walk) sample(draws int, correlation float64) Sample {
	names := Names{Methods: []plans.Method{fsfgw.Lasso}, Features: make([]string, w.features)}
	s := Sample{Names: names, Draws: []Profile{w.next(0)}, Tau: 1}
	for range draws - 1 {
		s.Draws = append(s.Draws, w.next(correlation))
	}
	return s
}

func hasUnusual(p *plans.Placing) bool {
	return slices.ContainsFunc(p.Methods[0].Features, func(f plans.FeaturePlacing) bool {
		return f.Verdict == plans.Unusual
	})
}

func TestPlacementCountsTiesAsHalf(t *testing.T) {
	w := newWalk(1, 1, 2)
	s, plan := w.sample(4, 0), w.next(0)
	for i, seats := range []float64{0, 1, 1, 2} {
		s.Draws[i].DemSeats = seats
	}
	s.Draws[3].Change, plan.DemSeats = nil, 1
	got := s.Place(plan)
	seats := got.DemSeats
	testgrid.Equal(t, "seats", []int{seats.Below, seats.Equal, seats.Above}, []int{1, 2, 1})
	testgrid.Equal(t, "their percentile and quartile", []float64{seats.Percentile.Value, seats.Spread.P25},
		[]float64{50, 0.75})
	testgrid.Equal(t, "draws by seats", got.DrawsBySeats, []int{1, 2, 1})
	testgrid.Equal(t, "draws with a score, the reference plan apart", got.Methods[0].Features[0].Score.Draws(), 3)
	testgrid.Equal(t, "verdict with so few", got.Methods[0].Features[0].Verdict, plans.Untested)
}

func TestFindsPackingAmongManyFeaturesAndDistricts(t *testing.T) {
	w := newWalk(2, 100, 14)
	s, plan := w.sample(200, 0), w.next(0)
	floats.AddConst(2.5, plan.Features[7][10:])
	floats.AddConst(-1, plan.Features[7][:10])
	got := s.Place(plan)
	o := got.Outcomes[7]
	if got.Methods[0].Features[7].Verdict != plans.Unusual || o.Farthest < 10 || o.P.Value < 1.0/201 {
		t.Errorf("four districts packed and ten drained: p = %+v, farthest at rank %d", o.P, o.Farthest)
	}
	testgrid.Equal(t, "statistics", got.Test.Statistics, 200)

	s.Features[7], s.Balanced = "POP", []string{"POP"}
	if got := s.Place(plan); got.Outcomes[7].P != nil {
		t.Error("the population's district values are tested")
	}
}

func TestChainsDoNotInflateFalseAlarms(t *testing.T) {
	const trials = 100
	var naive, allowed int
	for trial := range uint64(trials) {
		w := newWalk(trial, 5, 2)
		s, plan := w.sample(120, 0.97), w.next(0)
		if hasUnusual(s.Place(plan)) {
			naive++
		}
		// A longer chain has enough left after thinning.
		s = w.sample(1000, 0.9)
		s.Tau = s.CorrelationTime()
		if got := s.Place(plan); hasUnusual(got) {
			allowed++
		} else if got.Test.Skipped != "" {
			t.Fatalf("trial %d was not tested", trial)
		}
	}
	t.Logf("of %d: %d naive, %d allowing for the chain", trials, naive, allowed)
	if allowed > 10 || naive <= 10 {
		t.Errorf("false alarms in %d trials: %d with thinning, %d for a short chain without", trials, allowed, naive)
	}
}
