// Package placing measures plans and places one of them among many. It is what
// random redraws and ensembles have in common.
package placing

import (
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"math"
	"slices"

	"github.com/redist/redist/district"
	"github.com/redist/redist/plans"
)

// A Key identifies a district by its units.
type Key [sha256.Size]byte

// A Plan has its districts' units and keys at hand.
type Plan struct {
	*plans.Plan
	Units [][]int
	Keys  []Key
}

// Prepare readies a plan for being measured.
func Prepare(plan *plans.Plan) *Plan {
	p := &Plan{Plan: plan, Units: plan.Members()}
	var encoded []byte
	for _, units := range p.Units {
		encoded = encoded[:0]
		for _, u := range units {
			encoded = binary.AppendUvarint(encoded, uint64(u))
		}
		p.Keys = append(p.Keys, sha256.Sum256(encoded))
	}
	return p
}

// Key identifies the plan, whatever its labels.
func (p *Plan) Key() Key {
	var all []byte
	for _, key := range slices.SortedFunc(slices.Values(p.Keys), Key.Compare) {
		all = append(all, key[:]...)
	}
	return sha256.Sum256(all)
}

// Compare orders keys.
func (k Key) Compare(other Key) int { return slices.Compare(k[:], other[:]) }

// A Profile holds the numbers of one plan that are placed. Lists over districts
// are sorted, and unknown numbers are NaN.
type Profile struct {
	Districts  int
	DemSeats   float64
	DemShares  []float64
	Minorities [][]float64
	Features   [][]float64
	// Seats holds the members behind each of DemShares. It is nil where every district of the plan elects one.
	Seats []int `json:"-"`
	// Change is measured from the reference plans, and is nil for those themselves.
	Change *Change
}

// Describe profiles a plan. Seats are counted over all its districts, and the
// other numbers over those given.
func Describe(state *district.State, plan *Plan, districts [][]int) Profile {
	ranked := func(value func(units []int) float64) []float64 {
		values := make([]float64, len(districts))
		for i, units := range districts {
			values[i] = value(units)
		}
		slices.Sort(values)
		return values
	}
	p := Profile{Districts: len(districts), DemSeats: math.NaN()}
	if state.Dem != nil {
		p.DemSeats = 0
		for d, units := range plan.Units {
			if Sum(state.Dem, units) > Sum(state.Rep, units) {
				p.DemSeats += float64(plan.SeatsOf(d))
			}
		}
		p.DemShares = ranked(func(units []int) float64 { return DemShare(state, units) })
	}
	if state.Dem != nil && plan.Seats != nil {
		byShare := func(a, b []int) int { return cmp.Compare(DemShare(state, a), DemShare(state, b)) }
		for _, units := range slices.SortedStableFunc(slices.Values(districts), byShare) {
			p.Seats = append(p.Seats, plan.SeatsOf(plan.Assignment[units[0]]))
		}
	}
	for _, minority := range state.Minorities {
		p.Minorities = append(p.Minorities, ranked(minority.Over))
	}
	for _, feature := range state.Features {
		p.Features = append(p.Features, ranked(feature.Over))
	}
	return p
}

// DemShare returns the Democratic share of some units' two-party vote, or NaN if they have none.
func DemShare(state *district.State, units []int) float64 {
	if state.Dem == nil {
		return math.NaN()
	}
	dem := Sum(state.Dem, units)
	return dem / (dem + Sum(state.Rep, units))
}

// Sum adds up the values of some units.
func Sum(values []float64, units []int) (total float64) {
	for _, u := range units {
		total += values[u]
	}
	return total
}
