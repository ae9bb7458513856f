// Package experiment runs the experiments of Lee, Yu, Li and Clark on
// synthetic graphs and on data sets, and returns their figures as plain data.
package experiment

import (
	"context"
	"encoding/binary"
	"fmt"
	"math/rand/v2"

	"gonum.org/v1/gonum/stat"

	"github.com/redist/redist/cmd/fsfgw/internal/pairwise"
	"github.com/redist/redist/fsfgw"
	"github.com/redist/redist/internal/parallel"
)

// Options are common to all experiments.
type Options struct {
	pairwise.Options
	Seed   uint64
	Trials int // independent draws of graphs, at least 1
}

// A purpose keeps apart the random numbers of the steps of a trial.
type purpose byte

const (
	forGraphs purpose = iota
	forFolds
	forClusters
)

func (o Options) random(trial int, p purpose) *rand.Rand {
	key := [32]byte{16: byte(p)}
	binary.LittleEndian.PutUint64(key[:], o.Seed)
	binary.LittleEndian.PutUint64(key[8:], uint64(trial))
	return rand.New(rand.NewChaCha8(key))
}

// eachTrial runs the trials in parallel and returns their outcomes in order.
func eachTrial[T any](ctx context.Context, o Options, run func(trial int) (T, error)) ([]T, error) {
	outcomes := make([]T, o.Trials)
	done := parallel.Counter(o.Trials, o.Progress)
	err := parallel.For(ctx, o.Trials, o.Threads, func(trial int) (err error) {
		defer done()
		outcomes[trial], err = run(trial)
		return err
	})
	return outcomes, err
}

// A Stat is a mean and a sample standard deviation, which is NaN for one value.
type Stat struct{ Mean, SD float64 }

func summarize(values []float64) Stat {
	mean, sd := stat.MeanStdDev(values, nil)
	return Stat{mean, sd}
}

// over summarizes one figure of the trials.
func over[T any](trials []T, figure func(T) float64) Stat {
	values := make([]float64, len(trials))
	for i, trial := range trials {
		values[i] = figure(trial)
	}
	return summarize(values)
}

// overEach summarizes each of a row of figures of the trials.
func overEach[T any](trials []T, row func(T) []float64) []Stat {
	rows := make([][]float64, len(trials))
	for i, trial := range trials {
		rows[i] = row(trial)
	}
	stats := make([]Stat, len(rows[0]))
	for r := range stats {
		stats[r] = over(rows, func(row []float64) float64 { return row[r] })
	}
	return stats
}

// A Mode is a method, with its suppression fraction if it takes one.
type Mode struct {
	Method   fsfgw.Method
	Fraction float64
}

func (m Mode) String() string {
	if !m.Penalized() {
		return string(m.Method)
	}
	return fmt.Sprintf("%s f=%g", m.Method, m.Fraction)
}

// Penalized reports whether the mode takes a fraction.
func (m Mode) Penalized() bool { return m.Method == fsfgw.Lasso || m.Method == fsfgw.Ridge }

// Selects reports whether the mode gives features weights.
func (m Mode) Selects() bool { return m.Method.Selects() }

// settingsOf returns the paper's settings, with the product coupling as the only start.
func settingsOf(modes []Mode) []fsfgw.Settings {
	settings := make([]fsfgw.Settings, len(modes))
	for k, m := range modes {
		settings[k] = fsfgw.DefaultSettings(m.Method)
		settings[k].Fraction, settings[k].Starts = m.Fraction, 1
	}
	return settings
}
