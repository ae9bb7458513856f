package experiment

import (
	"cmp"
	"context"
	"slices"

	"github.com/redist/redist/fsfgw"
)

const rocSteps = 50

// A ROC shows which features one method names, with a weight above a half, as its fraction grows.
type ROC struct {
	Method                      fsfgw.Method
	Fractions                   []float64
	TruePositive, FalsePositive []Stat // for each fraction
	Area                        Stat   // under each trial's own curve
}

// A curve is the ROC of one trial.
type curve struct{ truePositive, falsePositive []float64 }

// SweepFraction returns the ROC of Lasso and of Ridge for f = 0.02, 0.04, … 0.98.
func SweepFraction(ctx context.Context, toy Toy, o Options) ([]ROC, error) {
	methods := []fsfgw.Method{fsfgw.Lasso, fsfgw.Ridge}
	fractions := rocFractions()
	modes := everyFraction(methods, fractions)
	trials, err := eachTrial(ctx, o, func(trial int) ([]curve, error) {
		results, err := toy.solve(ctx, trial, modes, o)
		var curves []curve
		for ofMethod := range slices.Chunk(results, len(fractions)) {
			curves = append(curves, toy.curve(ofMethod))
		}
		return curves, err
	})
	if err != nil {
		return nil, err
	}
	rocs := make([]ROC, len(methods))
	for k, method := range methods {
		rocs[k] = ROC{
			Method: method, Fractions: fractions,
			TruePositive:  overEach(trials, func(c []curve) []float64 { return c[k].truePositive }),
			FalsePositive: overEach(trials, func(c []curve) []float64 { return c[k].falsePositive }),
			Area:          over(trials, func(c []curve) float64 { return c[k].area() }),
		}
	}
	return rocs, nil
}

func rocFractions() []float64 {
	fractions := make([]float64, rocSteps-1)
	for i := range fractions {
		fractions[i] = float64(i+1) / rocSteps
	}
	return fractions
}

func everyFraction(methods []fsfgw.Method, fractions []float64) []Mode {
	var modes []Mode
	for _, method := range methods {
		for _, f := range fractions {
			modes = append(modes, Mode{method, f})
		}
	}
	return modes
}

func (t Toy) curve(results []*fsfgw.Result) (c curve) {
	for _, r := range results {
		truePositive, falsePositive := t.rates(r.Weights)
		c.truePositive = append(c.truePositive, truePositive)
		c.falsePositive = append(c.falsePositive, falsePositive)
	}
	return c
}

// area joins the points, and the corners (0, 0) and (1, 1), by straight lines from left to right.
func (c curve) area() float64 {
	type point struct{ x, y float64 }
	points := []point{{0, 0}, {1, 1}}
	for i, x := range c.falsePositive {
		points = append(points, point{x, c.truePositive[i]})
	}
	slices.SortFunc(points, func(a, b point) int { return cmp.Or(cmp.Compare(a.x, b.x), cmp.Compare(a.y, b.y)) })
	area := 0.0
	for i, p := range points[1:] {
		area += (p.x - points[i].x) * (p.y + points[i].y) / 2
	}
	return area
}
