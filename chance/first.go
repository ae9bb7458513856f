package chance

import (
	"fmt"
	"slices"

	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/placing"
	"github.com/redist/redist/plans"
)

// firstSlack is how far beyond the tolerance the first plan's districts may be. Counting
// split units whole moves a district by about so much, and a decade of growth by more.
const firstSlack = 0.01

// profileFirst profiles the first plan as if it were a redraw, or says why the redraws could not have produced it.
// Units where nobody lives have no say, since two files seldom treat water alike.
func (r *redrawer) profileFirst() (profile *placing.Profile, unfair string) {
	if a, b := len(r.first.Units), len(r.second.Units); a != b {
		return nil, fmt.Sprintf("the first plan has %s and the second has %d", words.Count(a, "district"), b)
	}
	for u, people := range r.state.Population {
		if people > 0 && (r.first.Assignment[u] == plans.Unassigned) != (r.second.Assignment[u] == plans.Unassigned) {
			return nil, fmt.Sprintf("only one of the plans gives unit %s a district", r.state.IDs[u])
		}
	}
	redrawn := r.redrawn()
	for d, units := range r.second.Units {
		if !slices.Contains(redrawn, d) && !r.firstHas(units) {
			return nil, fmt.Sprintf("the redraws hold district %s, which the first plan does not have",
				r.second.Labels[d])
		}
	}

	var districts [][]int
	for _, g := range r.groups {
		inside := r.firstDistricts(g.units)
		if len(inside) != len(g.districts) {
			return nil, fmt.Sprintf("the first plan has %s where the second has %s",
				words.Count(len(inside), "district"), g)
		}
		if !slices.Equal(seatsOf(r.first, inside), g.free.Seats) {
			return nil, fmt.Sprintf("the first plan's districts elect other numbers of members than %s", g)
		}
		deviation := deviationOf(r.state, r.first, inside)
		if deviation > g.Tolerance+firstSlack {
			return nil, fmt.Sprintf("the first plan's districts are up to %s from equal population, "+
				"and the redraws at most %s", percent(deviation), percent(g.Tolerance))
		}
		for _, d := range inside {
			districts = append(districts, r.first.Units[d])
		}
	}
	return new(placing.Describe(r.state, r.first, districts)), ""
}

// firstDistricts returns the districts of the first plan that have people among some units.
func (r *redrawer) firstDistricts(units []int) (districts []int) {
	for _, u := range units {
		if d := r.first.Assignment[u]; r.state.Population[u] > 0 && !slices.Contains(districts, d) {
			districts = append(districts, d)
		}
	}
	return districts
}

// firstHas reports whether the people of some units make one district of the first plan.
func (r *redrawer) firstHas(units []int) bool {
	districts := r.firstDistricts(units)
	if len(districts) != 1 {
		return len(districts) == 0
	}
	return !slices.ContainsFunc(r.first.Units[districts[0]], func(u int) bool {
		_, inside := slices.BinarySearch(units, u)
		return r.state.Population[u] > 0 && !inside
	})
}
