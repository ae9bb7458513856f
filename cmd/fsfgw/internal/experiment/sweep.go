package experiment

import (
	"context"

	"github.com/redist/redist/fsfgw"
)

var sweepModes = []Mode{{fsfgw.Lasso, 0.1}, {fsfgw.Ridge, 0.05}, {Method: fsfgw.Simplex}, {Method: fsfgw.Group}}

// A Sweep shows how the recovery of the shifted features grows with the shift.
type Sweep struct {
	Deltas []float64
	Modes  []Mode
	// Separation is, by mode and then by shift, the mean weight of the shifted
	// features less that of the others.
	Separation [][]Stat
}

// SweepDelta gives the toy graphs each of the shifts in turn.
func SweepDelta(ctx context.Context, toy Toy, deltas []float64, o Options) (*Sweep, error) {
	trials, err := eachTrial(ctx, o, func(trial int) ([][]float64, error) {
		separation := make([][]float64, len(sweepModes))
		for _, delta := range deltas {
			results, err := Toy{toy.Features, toy.Shifted, delta}.solve(ctx, trial, sweepModes, o)
			if err != nil {
				return nil, err
			}
			for k, r := range results {
				separation[k] = append(separation[k], toy.separation(r.Weights))
			}
		}
		return separation, nil
	})
	if err != nil {
		return nil, err
	}
	sweep := &Sweep{Deltas: deltas, Modes: sweepModes}
	for k := range sweepModes {
		sweep.Separation = append(sweep.Separation, overEach(trials, func(s [][]float64) []float64 { return s[k] }))
	}
	return sweep, nil
}
