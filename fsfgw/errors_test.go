package fsfgw

import (
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"
)

func errorOf[T any](_ T, err error) error { return err }

func TestErrorsNameThePlace(t *testing.T) {
	square := func(values ...float64) *mat.Dense { return mat.NewDense(2, 2, values) }
	good, edge := square(0, 1, 1, 0), []Edge{{0, 1, 1}}
	nan, inf := math.NaN(), math.Inf(1)
	solve := func(p Problem, change func(*Settings)) error {
		s := DefaultSettings(Lasso)
		change(&s)
		return errorOf(Solve(t.Context(), p, s))
	}
	with := func(change func(*Settings)) error { return solve(Problem{X: point(0), Y: point(1)}, change) }
	on := func(p Problem) error { return solve(p, func(*Settings) {}) }
	for want, err := range map[string]error{
		"at least one point":          errorOf(NewSpace(nil, nil, nil)),
		"2 by 3; it must be square":   errorOf(NewSpace(mat.NewDense(2, 3, nil), nil, nil)),
		"row 1, column 0 is NaN":      errorOf(NewSpace(square(0, 1, nan, 0), nil, nil)),
		"row 0, column 1 is +Inf":     errorOf(NewSpace(square(0, inf, inf, 0), nil, nil)),
		"must be symmetric":           errorOf(NewSpace(square(0, 1, 2, 0), nil, nil)),
		"1 masses for 2 points":       errorOf(NewSpace(good, []float64{1}, nil)),
		"mass of point 1 is -1":       errorOf(NewSpace(good, []float64{2, -1}, nil)),
		"mass of point 0 is NaN":      errorOf(NewSpace(good, []float64{nan, 1}, nil)),
		"masses sum to 0":             errorOf(NewSpace(good, []float64{0, 0}, nil)),
		"3 rows for 2 points":         errorOf(NewSpace(good, nil, mat.NewDense(3, 1, nil))),
		"feature 0 of point 1 is NaN": errorOf(NewGraphSpace(2, edge, nil, square(0, 0, nan, 0))),
		"more than the limit of 6000": errorOf(NewGraphSpace(MaxPoints+1, nil, nil, nil)),
		"edge 0 joins nodes 0 and 2":  errorOf(NewGraphSpace(2, []Edge{{0, 2, 1}}, nil, nil)),
		"edge 0 has length 0":         errorOf(NewGraphSpace(2, []Edge{{0, 1, 0}}, nil, nil)),
		"no path joins nodes 0 and 2": errorOf(NewGraphSpace(3, edge, nil, nil)),
		"path is longer than 65535":   errorOf(NewGraphSpace(3, []Edge{{0, 1, 40000}, {1, 2, 40000}}, nil, nil)),
		"needs the two spaces":        on(Problem{X: point(0), Y: &Space{}}),
		"have 1 and 2 features":       on(Problem{X: point(0), Y: point(0, 1)}),
		"2 ranges for 1 features":     on(Problem{X: point(0), Y: point(1), Ranges: []float64{1, 1}}),
		"range of feature 0 is NaN":   on(Problem{X: point(0), Y: point(1), Ranges: []float64{nan}}),
		"shared pair [0 1]":           on(Problem{X: point(0), Y: point(1), Shared: [][2]int{{0, 1}}}),
		"differences in feature 1":    on(Problem{X: point(0, -1e308), Y: point(1, 1e308)}),
		"structures' entries overflow": on(Problem{X: must(NewSpace(good, nil, nil)),
			Y: must(NewSpace(square(0, 1e200, 1e200, 0), nil, nil))}),
		"needs a group for each":        with(func(s *Settings) { s.Method = Group }),
		`unknown method ""`:             with(func(s *Settings) { s.Method = "" }),
		`unknown method "elastic"; use`: errorOf(ParseMethod("elastic")),
		"alpha is 1.5":                  with(func(s *Settings) { s.Alpha = 1.5 }),
		"alpha is NaN":                  with(func(s *Settings) { s.Alpha = nan }),
		"q is 0.5":                      with(func(s *Settings) { s.Q = 0.5 }),
		"q is +Inf":                     with(func(s *Settings) { s.Q = inf }),
		"lambda is -1":                  with(func(s *Settings) { s.Lambda = -1 }),
		"fraction is 0":                 with(func(s *Settings) { s.Fraction = 0 }),
		"fraction is 1":                 with(func(s *Settings) { s.Fraction = 1 }),
		"starts is -1":                  with(func(s *Settings) { s.Starts = -1 }),
		"rounds is -1":                  with(func(s *Settings) { s.MaxRounds = -1 }),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestParseMethodReadsEveryName(t *testing.T) {
	for _, m := range Methods() {
		if got, err := ParseMethod(strings.ToUpper(string(m))); got != m || err != nil {
			t.Errorf("%s: got %q, %v", m, got, err)
		}
	}
}
