// Package pairwise compares every two graphs of a set.
package pairwise

import (
	"context"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/redist/redist/cmd/fsfgw/internal/dataset"
	"github.com/redist/redist/fsfgw"
	"github.com/redist/redist/internal/parallel"
	"github.com/redist/redist/internal/words"
)

// maxCells bounds the entries of the distance matrices, and again those of the graphs' structures.
const maxCells = 1 << 28

// Options say how to go about any number of solves.
type Options struct {
	// Unscaled leaves differences in a feature as they are. Otherwise they are
	// divided by the largest between the two graphs, as in the paper.
	Unscaled bool
	Groups   []int                 // of the features, for the group method
	Threads  int                   // 0 for all cores
	Progress func(done, total int) // may be nil
}

// Problem returns the problem of two spaces with so many features.
func (o Options) Problem(x, y *fsfgw.Space, features int) fsfgw.Problem {
	p := fsfgw.Problem{X: x, Y: y, Groups: o.Groups}
	if o.Unscaled {
		p.Ranges = slices.Repeat([]float64{1}, features)
	}
	return p
}

// A Matrix is the outcome for one of the settings.
type Matrix struct {
	Distances   *mat.SymDense
	MeanWeights []float64 // over all pairs
	Effort
}

// Effort counts solves by how they ended.
type Effort struct {
	Rounds      []int // Rounds[k] solves changed their weights k times
	Unconverged int
}

// Count adds a solve.
func (e *Effort) Count(r *fsfgw.Result) {
	e.addRounds(len(r.Trace)-1, 1)
	if !r.Converged() {
		e.Unconverged++
	}
}

// Add adds the solves of another.
func (e *Effort) Add(other Effort) {
	for rounds, solves := range other.Rounds {
		e.addRounds(rounds, solves)
	}
	e.Unconverged += other.Unconverged
}

func (e *Effort) addRounds(rounds, solves int) {
	for len(e.Rounds) <= rounds {
		e.Rounds = append(e.Rounds, 0)
	}
	e.Rounds[rounds] += solves
}

// A tally sums over the pairs in one row of a matrix. Rows are added up in
// order, so that rounding does not depend on the threads.
type tally struct {
	weights []float64
	Effort
}

// Compare returns a matrix for each of the settings.
func Compare(ctx context.Context, set *dataset.Set, settings []fsfgw.Settings, o Options) ([]Matrix, error) {
	spaces, err := spacesOf(set, len(settings))
	if err != nil {
		return nil, err
	}
	n, d := len(spaces), len(set.Features)
	matrices := make([]Matrix, len(settings))
	for k := range matrices {
		matrices[k] = Matrix{Distances: mat.NewSymDense(n, nil), MeanWeights: make([]float64, d)}
	}
	pairs := n * (n - 1) / 2
	done := parallel.Counter(pairs, o.Progress)
	rows := make([][]tally, n)
	err = parallel.For(ctx, n, o.Threads, func(i int) error {
		rows[i] = make([]tally, len(settings))
		for k := range settings {
			rows[i][k].weights = make([]float64, d)
		}
		for j := i + 1; j < n; j++ {
			results, err := fsfgw.SolveAll(ctx, o.Problem(spaces[i], spaces[j], d), settings)
			if err != nil {
				return fmt.Errorf("%s, graphs %d and %d: %w", set.Name, set.Graphs[i].ID, set.Graphs[j].ID, err)
			}
			for k, r := range results {
				matrices[k].Distances.SetSym(i, j, r.Distance)
				floats.Add(rows[i][k].weights, r.Weights)
				rows[i][k].Count(r)
			}
			done()
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	for k := range matrices {
		m := &matrices[k]
		for _, row := range rows {
			floats.Add(m.MeanWeights, row[k].weights)
			m.Add(row[k].Effort)
		}
		for r := range m.MeanWeights {
			m.MeanWeights[r] /= float64(pairs)
		}
	}
	return matrices, nil
}

func spacesOf(set *dataset.Set, matrices int) ([]*fsfgw.Space, error) {
	n := len(set.Graphs)
	if n < 2 {
		return nil, fmt.Errorf("%s has %s to compare, and needs two; if it has larger ones, raise --max-nodes",
			set.Name, words.Count(n, "graph"))
	}
	cells := 0.0
	for _, g := range set.Graphs {
		cells += float64(g.Nodes) * float64(g.Nodes)
	}
	if max(cells, float64(matrices)*float64(n)*float64(n)) > maxCells {
		return nil, fmt.Errorf("%s is too large to compare whole (%s); take a part with --sample or --max-nodes",
			set.Name, words.Count(n, "graph"))
	}
	spaces := make([]*fsfgw.Space, n)
	for i, g := range set.Graphs {
		var err error
		if spaces[i], err = Space(g); err != nil {
			return nil, fmt.Errorf("%s: %w", set.Name, err)
		}
	}
	return spaces, nil
}
