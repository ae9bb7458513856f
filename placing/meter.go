package placing

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/redist/redist/district"
	"github.com/redist/redist/internal/parallel"
	"github.com/redist/redist/plans"
)

// A Change sums up the comparison of two plans.
type Change struct {
	// People counts those moved, or is NaN.
	People float64
	// Methods is in the order of the settings.
	Methods []MethodChange
}

// A MethodChange is a [Change] under one method.
type MethodChange struct {
	Distance float64
	// Scores sums each feature's score over the district pairs, and Named is
	// the share of the changed pairs that it drives.
	Scores, Named []float64
}

func newChange(methods, features int) *Change {
	c := &Change{Methods: make([]MethodChange, methods)}
	for m := range c.Methods {
		c.Methods[m] = MethodChange{Scores: make([]float64, features), Named: make([]float64, features)}
	}
	return c
}

// Mean averages one or more changes.
func Mean(changes []*Change) *Change {
	mean := newChange(len(changes[0].Methods), len(changes[0].Methods[0].Scores))
	n := float64(len(changes))
	for _, c := range changes {
		mean.People += c.People / n
		for m, from := range c.Methods {
			to := &mean.Methods[m]
			to.Distance += from.Distance / n
			for f := range from.Scores {
				to.Scores[f] += from.Scores[f] / n
				to.Named[f] += from.Named[f] / n
			}
		}
	}
	return mean
}

// remembered is the least number of district pairs that a meter holds before it forgets any.
const remembered = 1 << 13

// A Meter compares plans. It remembers the district pairs of its last call and
// some thousands more, so that a pair that lasts along a chain is solved once
// while memory stays bounded. It is not safe for concurrent use.
type Meter struct {
	state         *district.State
	solver        *plans.Solver
	settings      plans.Settings
	recent, older map[[2]Key]*solution

	// solves counts the district pairs solved so far.
	solves int
}

// A solution holds a district pair's results, by method.
type solution struct{ methods []solved }

type solved struct {
	distance float64
	scores   []float64
	drivers  []int
}

// NewMeter returns a meter that measures as [plans.Compare] does.
func NewMeter(state *district.State, settings plans.Settings) (*Meter, error) {
	solver, err := plans.NewSolver(state, settings)
	if err != nil {
		return nil, err
	}
	return &Meter{state: state, solver: solver, settings: settings, recent: map[[2]Key]*solution{}}, nil
}

// Compare returns the change within each pair of plans. After an error the meter is spent.
func (m *Meter) Compare(ctx context.Context, pairs [][2]*Plan) ([]*Change, error) {
	changes := make([]*Change, len(pairs))
	matches := make([][]plans.Pairing, len(pairs))
	err := parallel.For(ctx, len(pairs), m.settings.Threads, func(i int) error {
		a, b := pairs[i][0].Plan, pairs[i][1].Plan
		matches[i] = plans.MatchDistricts(a, b)
		changes[i] = newChange(len(m.settings.Methods), len(m.state.Features))
		changes[i].People = math.NaN()
		if m.state.Population != nil {
			_, changes[i].People = plans.Moved(m.state, a, b, matches[i])
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	solutions, err := m.solve(ctx, pairs, matches)
	if err != nil {
		return nil, err
	}
	for i, change := range changes {
		change.add(solutions[i])
	}
	return changes, nil
}

// solve returns the solutions of the changed districts of each pair of plans.
func (m *Meter) solve(ctx context.Context, pairs [][2]*Plan, matches [][]plans.Pairing) ([][]*solution, error) {
	if len(m.recent) > remembered {
		m.recent, m.older = map[[2]Key]*solution{}, m.recent
	}
	type job struct {
		a, b []int
		into *solution
	}
	var jobs []job
	solutions := make([][]*solution, len(pairs))
	for i, pair := range pairs {
		for _, match := range matches[i] {
			if match.Hamming == 0 {
				continue
			}
			s, known := m.recall(pair[0].Keys[match.A], pair[1].Keys[match.B])
			if !known {
				jobs = append(jobs, job{pair[0].Units[match.A], pair[1].Units[match.B], s})
			}
			solutions[i] = append(solutions[i], s)
		}
	}
	m.solves += len(jobs)
	return solutions, parallel.For(ctx, len(jobs), m.settings.Threads, func(i int) error {
		results, err := m.solver.Solve(ctx, jobs[i].a, jobs[i].b)
		for _, r := range results {
			jobs[i].into.methods = append(jobs[i].into.methods, solved{r.Distance, r.Scores, plans.Drivers(r)})
		}
		return err
	})
}

// recall returns the solution of two districts, or an empty one to fill.
func (m *Meter) recall(a, b Key) (s *solution, known bool) {
	// The solver is symmetric to the bit.
	if a.Compare(b) > 0 {
		a, b = b, a
	}
	key := [2]Key{a, b}
	if s, known = m.recent[key]; known {
		return s, true
	}
	if s, known = m.older[key]; !known {
		s = new(solution)
	}
	m.recent[key] = s
	return s, known
}

func (c *Change) add(solutions []*solution) {
	if len(solutions) == 0 {
		return
	}
	for m := range c.Methods {
		total := &c.Methods[m]
		for _, s := range solutions {
			pair := s.methods[m]
			total.Distance += pair.distance
			floats.Add(total.Scores, pair.scores)
			for _, f := range pair.drivers {
				total.Named[f]++
			}
		}
		for f := range total.Named {
			total.Named[f] /= float64(len(solutions))
		}
	}
}
