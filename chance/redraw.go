package chance

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/redist/redist/chance/internal/recom"
	"github.com/redist/redist/district"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/placing"
	"github.com/redist/redist/plans"
)

// A noRedrawError says why the baseline has no redraws.
type noRedrawError string

func (e noRedrawError) Error() string { return string(e) }

// A redrawer makes plans like the second, with its changed districts drawn anew.
type redrawer struct {
	state  *district.State
	second *placing.Plan
	groups []*group
	// changed is false if both plans have the same districts.
	changed bool
}

func newRedrawer(state *district.State, first, second *placing.Plan, options Options) *redrawer {
	r := &redrawer{state: state, second: second, changed: first.Key() != second.Key()}
	for _, districts := range changedGroups(state, first, second) {
		// A district on its own can be drawn in one way only.
		if len(districts) > 1 {
			r.groups = append(r.groups, newGroup(state, second, districts, options))
		}
	}
	return r
}

// obstacle reports what rules out any redraw, if that is plain before trying.
func (r *redrawer) obstacle() error {
	if !r.changed {
		return noRedrawError("no district changed, so there is nothing to redraw")
	}
	if len(r.groups) == 0 {
		return noRedrawError("no two changed districts touch, so there is no line between them to redraw")
	}
	for _, g := range r.groups {
		if g.Tolerance > WidestTolerance {
			return noRedrawError(fmt.Sprintf("%s differ in population by up to %s of their mean, too much to stand for equal districts; if the units are too large for them, use smaller ones",
				g, percent(g.Deviation)))
		}
		if g.region.Max == 0 {
			return noRedrawError(fmt.Sprintf("nobody lives in %s", g))
		}
		if largest := slices.Max(g.region.Population); largest > g.region.Max {
			id := r.state.IDs[g.units[slices.Index(g.region.Population, largest)]]
			return noRedrawError(fmt.Sprintf("unit %s has %s people, more than any of %s may have at a tolerance of %s; use smaller units or a wider tolerance",
				id, words.Number(largest), g, percent(g.Tolerance)))
		}
	}
	return nil
}

// redraw returns the redraw of a seed and a number.
func (r *redrawer) redraw(ctx context.Context, seed uint64, number int) (*placing.Plan, error) {
	source := newSource(seed, number)
	plan := &plans.Plan{Labels: r.second.Labels, Assignment: slices.Clone(r.second.Assignment)}
	for _, g := range r.groups {
		drawn, err := g.region.Draw(ctx, source)
		if errors.Is(err, recom.ErrNotFound) {
			return nil, noRedrawError(fmt.Sprintf("a bounded search could not reliably redraw %s in one piece each and within %s of equal population; use smaller units or a wider tolerance",
				g, percent(g.Tolerance)))
		} else if err != nil {
			return nil, err
		}
		for i, u := range g.units {
			plan.Assignment[u] = g.districts[drawn[i]]
		}
	}
	return placing.Prepare(plan), nil
}

// newSource hashes its arguments, because neighbouring states of the generator give related streams.
func newSource(seed uint64, number int) *rand.PCG {
	order := binary.LittleEndian
	sum := sha256.Sum256(order.AppendUint64(order.AppendUint64(nil, seed), uint64(number)))
	return rand.NewPCG(order.Uint64(sum[:]), order.Uint64(sum[8:]))
}

func percent(share float64) string { return fmt.Sprintf("%.3g%%", 100*share) }
