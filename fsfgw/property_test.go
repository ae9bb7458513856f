package fsfgw

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
)

func checkMarginals(t *testing.T, r *Result, a, b []float64) {
	t.Helper()
	rows, cols := make([]float64, len(a)), make([]float64, len(b))
	for k, e := range r.Coupling {
		rows[e.I] += e.Mass
		cols[e.J] += e.Mass
		if previous := r.Coupling[max(k-1, 0)]; e.Mass <= 0 || k > 0 && previous.I*len(b)+previous.J >= e.I*len(b)+e.J {
			t.Errorf("entry %v after %v is empty or out of order", e, previous)
		}
	}
	for i := range a {
		near(t, "row sum", rows[i], a[i], 1e-12)
	}
	for j := range b {
		near(t, "column sum", cols[j], b[j], 1e-12)
	}
}

func TestMarginalsHold(t *testing.T) {
	forTrials(t, func(t *testing.T, c trial, results []*Result) {
		for _, r := range results {
			checkMarginals(t, r, c.x.share, c.y.share)
		}
	})
}

// definedScores computes the scores straight from their definition.
func definedScores(x, y sample, coupling []Entry, q float64) []float64 {
	scores := make([]float64, x.featureCount())
	for r := range scores {
		cost := mat.NewDense(x.Len(), y.Len(), nil)
		cost.Apply(func(i, j int, _ float64) float64 {
			return math.Pow(math.Abs(x.features.At(i, r)-y.features.At(j, r)), q)
		}, cost)
		for _, e := range coupling {
			scores[r] += e.Mass * cost.At(e.I, e.J) / mat.Max(cost)
		}
	}
	return scores
}

func definedGW(x, y sample, coupling []Entry, q float64) (sum float64) {
	for _, e := range coupling {
		for _, f := range coupling {
			sum += e.Mass * f.Mass * math.Pow(math.Abs(x.dist.At(e.I, f.I)-y.dist.At(e.J, f.J)), q)
		}
	}
	return sum
}

// definedWeightTerms returns the feature term and the penalty.
func definedWeightTerms(s Settings, groups []int, lambda float64, weights, scores []float64) (sum float64) {
	for r, w := range weights {
		size := 1.0
		if s.Method == Group {
			size = float64(len(slices.DeleteFunc(slices.Clone(groups), func(g int) bool { return g != groups[r] })))
		}
		sum += (1 - s.Alpha) * (1 - w) * scores[r] / size
		if s.Method == Ridge {
			w *= w / 2
		}
		sum += lambda * w
	}
	return sum
}

func TestDistanceIsTheObjectiveAtTheResult(t *testing.T) {
	forTrials(t, func(t *testing.T, c trial, results []*Result) {
		for k, r := range results {
			s := c.settings[k].withDefaults()
			scores := definedScores(c.x, c.y, r.Coupling, s.Q)
			for f, score := range scores {
				near(t, "score", r.Scores[f], score, 1e-12)
			}
			near(t, "structure", r.Structure, s.Alpha*definedGW(c.x, c.y, r.Coupling, s.Q), 1e-11)
			near(t, "other terms", r.Feature+r.Penalty,
				definedWeightTerms(s, c.problem.Groups, r.Lambda, r.Weights, scores), 1e-12)
			if r.Distance != r.Structure+r.Feature+r.Penalty || min(r.Structure, r.Feature, r.Penalty) < 0 {
				t.Errorf("%s: terms %v, %v, %v for distance %v",
					s.Method, r.Structure, r.Feature, r.Penalty, r.Distance)
			}
		}
	})
}

func TestObjectiveNeverRises(t *testing.T) {
	forTrials(t, func(t *testing.T, _ trial, results []*Result) {
		for _, r := range results {
			for k, round := range r.Trace[1:] {
				if round.Objective > r.Trace[k].Objective+1e-12 {
					t.Errorf("the objective rose: %v", r.Trace)
				}
			}
			near(t, "last objective", r.Trace[len(r.Trace)-1].Objective, r.Distance, 0)
		}
	})
}

func TestSelectionIsAtMostFGW(t *testing.T) {
	forTrials(t, func(t *testing.T, c trial, results []*Result) {
		fgw := results[slices.Index(Methods(), FGW)]
		for k, r := range results {
			if m := c.settings[k].Method; m.Selects() && r.Distance > fgw.Distance+1e-12 {
				t.Errorf("%s gives %v, FGW %v", m, r.Distance, fgw.Distance)
			}
		}
	})
}

func TestNoOtherWeightsAreBetter(t *testing.T) {
	rng := seeded(1)
	forTrials(t, func(t *testing.T, c trial, results []*Result) {
		for k, r := range results {
			s, groups := c.settings[k], c.problem.Groups
			if !s.Method.Selects() {
				continue
			}
			for f := range r.Weights {
				rival := slices.Clone(r.Weights)
				rival[f] = min(1, max(0, rival[f]+rng.NormFloat64()/10))
				for g := range rival {
					if !s.Method.penalized() {
						rival[g] = 0
					}
					if s.Method == Simplex && g == f || s.Method == Group && groups[g] == groups[f] {
						rival[g] = 1
					}
				}
				if definedWeightTerms(s, groups, r.Lambda, rival, r.Scores) < r.Feature+r.Penalty-1e-14 {
					t.Errorf("%s: %v beats %v", s.Method, rival, r.Weights)
				}
			}
		}
	})
}

func TestExchangingTheSpacesChangesNoBit(t *testing.T) {
	forTrials(t, func(t *testing.T, c trial, results []*Result) {
		for k, r := range must(SolveAll(t.Context(), c.problem.exchanged(), c.settings)) {
			transpose(r.Coupling, c.x.Len())
			if !reflect.DeepEqual(r, results[k]) {
				t.Errorf("%s: got %+v one way, %+v the other", c.settings[k].Method, r, results[k])
			}
		}
	})
}

func TestSolveAllEqualsSolve(t *testing.T) {
	forTrials(t, func(t *testing.T, c trial, results []*Result) {
		for k, s := range c.settings {
			if alone := must(Solve(t.Context(), c.problem, s)); !reflect.DeepEqual(alone, results[k]) {
				t.Errorf("%s: got %+v alone, %+v together", s.Method, alone, results[k])
			}
		}
	})
}

func TestMoreStartsAreNeverWorse(t *testing.T) {
	gains := 0
	forTrials(t, func(t *testing.T, c trial, results []*Result) {
		for k := range c.settings {
			c.settings[k].Starts = 1
		}
		for k, one := range must(SolveAll(t.Context(), c.problem, c.settings)) {
			if results[k].Distance > one.Distance || results[k].Lambda != one.Lambda {
				t.Errorf("%s: got %+v, but %+v from one start", c.settings[k].Method, results[k], one)
			}
			if results[k].Distance < one.Distance-1e-6 {
				gains++
			}
		}
	})
	if gains == 0 {
		t.Error("no extra start ever helped")
	}
}
