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

func noRedrawf(format string, args ...any) error { return noRedrawError(fmt.Sprintf(format, args...)) }

// A redrawer makes plans like the second, with its changed districts drawn anew.
type redrawer struct {
	state         *district.State
	first, second *placing.Plan
	// held holds the districts that the options name.
	held   []int
	groups []*group
}

// A redraw is a plan with the numbers of its redrawn districts.
type redraw struct {
	plan    *placing.Plan
	profile placing.Profile
}

func newRedrawer(study *plans.Study, options Options) (*redrawer, error) {
	held, err := heldDistricts(study.Plans[1], options.Hold)
	if err != nil {
		return nil, err
	}
	r := &redrawer{state: study.State, held: held}
	r.first, r.second = placing.Prepare(study.Plans[0]), placing.Prepare(study.Plans[1])
	for _, districts := range r.changedGroups() {
		// A district on its own can be drawn in one way only.
		if len(districts) > 1 {
			r.groups = append(r.groups, newGroup(r.state, r.second, districts, options.Tolerance))
		}
	}
	return r, nil
}

// redrawn returns the districts of all groups.
func (r *redrawer) redrawn() (districts []int) {
	for _, g := range r.groups {
		districts = append(districts, g.districts...)
	}
	return districts
}

// describe measures the second plan and its redraws, all in the same way.
func (r *redrawer) describe(plan *placing.Plan) redraw {
	var districts [][]int
	for _, d := range r.redrawn() {
		districts = append(districts, plan.Units[d])
	}
	return redraw{plan, placing.Describe(r.state, plan, districts)}
}

// obstacle reports what rules out any redraw, if that is plain before trying.
func (r *redrawer) obstacle() error {
	switch {
	case r.first.Key() == r.second.Key():
		return noRedrawf("no district changed by a whole unit, so there is nothing to redraw")
	case len(r.groups) == 0 && len(r.held) > 0:
		return noRedrawf("apart from those held, no two changed districts touch, so there is no line to redraw")
	case len(r.groups) == 0:
		return noRedrawf("no two changed districts touch, so there is no line between them to redraw")
	}
	for _, g := range r.groups {
		if g.Tolerance > WidestTolerance {
			return noRedrawf("%s differ in population by up to %s of their mean, too much to stand for equal "+
				"districts; if the units are too large for them, use smaller ones, "+
				"and if they elect several members, say so in a config", g, percent(g.Deviation))
		}
		if g.free.Max == 0 {
			return noRedrawf("nobody lives in %s", g)
		}
		if largest := slices.Max(g.free.Population); largest > g.free.Max*float64(slices.Max(g.free.Seats)) {
			id := r.state.IDs[g.units[slices.Index(g.free.Population, largest)]]
			return noRedrawf("unit %s has %s people, more than any of %s may have at a tolerance of %s; "+
				"use smaller units or a wider tolerance", id, words.Number(largest), g, percent(g.Tolerance))
		}
	}
	return nil
}

// draw returns the redraw of a seed and a number.
func (r *redrawer) draw(ctx context.Context, keepCounties bool, seed uint64, number int) (*placing.Plan, error) {
	source := newSource(seed, number)
	plan := &plans.Plan{Labels: r.second.Labels, Seats: r.second.Seats, Assignment: slices.Clone(r.second.Assignment)}
	for _, g := range r.groups {
		region := &g.free
		if keepCounties {
			region = &g.byCounty
		}
		drawn, err := region.Draw(ctx, source)
		if errors.Is(err, recom.ErrNotFound) {
			return nil, noRedrawf("a bounded search could not reliably redraw %s in one piece each and within %s "+
				"of equal population; use smaller units or a wider tolerance", g, percent(g.Tolerance))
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
