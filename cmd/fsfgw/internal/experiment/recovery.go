package experiment

import (
	"context"

	"github.com/redist/redist/cmd/fsfgw/internal/learn"
	"github.com/redist/redist/cmd/fsfgw/internal/pairwise"
	"github.com/redist/redist/fsfgw"
)

var recoveryModes = []Mode{
	{Method: fsfgw.FGW}, // first, for its scores
	{Method: fsfgw.GW},
	{fsfgw.Lasso, 0.3}, {fsfgw.Ridge, 0.2}, {Method: fsfgw.Simplex}, {Method: fsfgw.Group},
}

// A Recovery says how well each mode finds the shifted features of toy graphs.
type Recovery struct {
	Toy
	Scores     []Stat // of each feature, under the FGW coupling
	ScoreRatio Stat   // the mean score of the shifted features over that of the others
	Modes      []ModeRecovery
	Example    [2]Geometric // the graphs of the first trial
}

// A ModeRecovery is the part of a [Recovery] about one mode.
type ModeRecovery struct {
	Mode
	pairwise.Effort
	Weights    []Stat
	Separation Stat    // the mean weight of the shifted features less that of the others
	Exact      float64 // the share of trials in which just the shifted features are above a half
	Agreement  []Stat  // with each mode: the share of nodes given the same partner
	Example    []int   // the partner of each node of the first graph, in the first trial
}

// Recover compares toy graphs in all six modes.
func Recover(ctx context.Context, toy Toy, o Options) (*Recovery, error) {
	type results = []*fsfgw.Result
	trials, err := eachTrial(ctx, o, func(trial int) (results, error) {
		return toy.solve(ctx, trial, recoveryModes, o)
	})
	if err != nil {
		return nil, err
	}
	recovery := &Recovery{
		Toy:        toy,
		Scores:     overEach(trials, func(r results) []float64 { return r[0].Scores }),
		ScoreRatio: over(trials, func(r results) float64 { return toy.scoreRatio(r[0].Scores) }),
		Example:    toy.draw(o.random(0, forGraphs)),
	}
	for k, mode := range recoveryModes {
		m := ModeRecovery{
			Mode:       mode,
			Weights:    overEach(trials, func(r results) []float64 { return r[k].Weights }),
			Separation: over(trials, func(r results) float64 { return toy.separation(r[k].Weights) }),
			Exact:      over(trials, func(r results) float64 { return toy.exact(r[k].Weights) }).Mean,
			Example:    partners(trials[0][k].Coupling),
		}
		for other := range recoveryModes {
			m.Agreement = append(m.Agreement, over(trials, func(r results) float64 {
				return learn.Agreement(partners(r[k].Coupling), partners(r[other].Coupling))
			}))
		}
		for _, r := range trials {
			m.Count(r[k])
		}
		recovery.Modes = append(recovery.Modes, m)
	}
	return recovery, nil
}

// partners returns, for each node of the first toy graph, the node that gets most of its mass.
func partners(coupling []fsfgw.Entry) []int {
	partner, most := make([]int, toyNodes), make([]float64, toyNodes)
	for _, e := range coupling {
		if e.Mass > most[e.I] {
			partner[e.I], most[e.I] = e.J, e.Mass
		}
	}
	return partner
}
