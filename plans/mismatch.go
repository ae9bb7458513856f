package plans

import (
	"cmp"
	"math"
	"slices"

	"github.com/redist/redist/fsfgw"
)

// A Mismatch says where two districts differ on a feature after the best alignment.
// Its shares are of the feature's score.
type Mismatch struct {
	Feature string `json:"feature"`
	// InMoved is the share that lies on units in only one of the two districts.
	InMoved float64 `json:"in_moved"`
	// Places holds the three counties with the largest shares, or towns where
	// the state has fewer than two counties.
	Places []PlaceShare `json:"places,omitempty"`
}

// A PlaceShare is a place's share of a score.
type PlaceShare struct {
	Place string  `json:"place"`
	Share float64 `json:"share"`
}

// A MismatchKey names a [Mismatch] by its [Comparison], [Pair] and feature.
type MismatchKey struct {
	PlanA, PlanB string
	Method       Method
	A, B         string
	Feature      string
}

// UnitParts divides a feature's score among the units of two districts.
type UnitParts struct {
	// Units is sorted, and indexes [Map.IDs].
	Units []int
	// Parts is in the order of Units, and adds up to the score.
	Parts []float64
}

// A locus is a mismatch and the parts that it sums up.
type locus struct {
	Mismatch
	parts UnitParts
}

// locate reads from each of a job's results where its drivers' scores lie.
func (j *job) locate(solver *Solver, a *atlas) {
	j.loci = make([][]locus, len(j.results))
	if slices.Equal(j.a, j.b) {
		return
	}
	units := slices.Compact(slices.Sorted(slices.Values(slices.Concat(j.a, j.b))))
	for k, result := range j.results {
		for _, r := range Drivers(result) {
			if result.Scores[r] == 0 {
				continue // The group method weights a whole group, whatever its members' scores.
			}
			parts := UnitParts{units, j.divide(units, result.Coupling, solver.cost(k, r, j.a, j.b))}
			mismatch := Mismatch{a.Features[r].Name, j.shareInMoved(parts), a.largestShares(parts)}
			j.loci[k] = append(j.loci[k], locus{mismatch, parts})
		}
	}
}

// cost returns what method number k charges, on feature r, for coupling a unit of district a with one of b.
func (s *Solver) cost(k, r int, a, b []int) func(u, v int) float64 {
	values := s.state.Features[r].Standardized
	var width float64
	if s.ranges != nil {
		width = s.ranges[r]
	} else {
		byValue := func(u, v int) int { return cmp.Compare(values[u], values[v]) }
		above := func(a, b []int) float64 {
			return values[slices.MaxFunc(a, byValue)] - values[slices.MinFunc(b, byValue)]
		}
		width = max(above(a, b), above(b, a))
	}
	return func(u, v int) float64 { return math.Pow(math.Abs(values[u]-values[v])/width, s.methods[k].Q) }
}

// divide gives each unit half the cost of each entry of the coupling that it is an end of.
// The two sides are summed apart, so that no bit depends on which district is first.
func (j *job) divide(units []int, coupling []fsfgw.Entry, cost func(u, v int) float64) []float64 {
	inA, inB := make([]float64, len(j.a)), make([]float64, len(j.b))
	for _, e := range coupling {
		half := float64(e.Mass*cost(j.a[e.I], j.b[e.J])) / 2
		inA[e.I] += half
		inB[e.J] += half
	}
	parts := make([]float64, len(units))
	for k, unit := range units {
		if i, ok := slices.BinarySearch(j.a, unit); ok {
			parts[k] += inA[i]
		}
		if i, ok := slices.BinarySearch(j.b, unit); ok {
			parts[k] += inB[i]
		}
	}
	return parts
}

func (j *job) shareInMoved(p UnitParts) float64 {
	var moved, all float64
	for k, unit := range p.Units {
		_, inA := slices.BinarySearch(j.a, unit)
		_, inB := slices.BinarySearch(j.b, unit)
		all += p.Parts[k]
		if inA != inB {
			moved += p.Parts[k]
		}
	}
	return moved / all
}

func (a *atlas) largestShares(p UnitParts) (shares []PlaceShare) {
	const most = 3
	if a.regions == nil {
		return nil
	}
	sums, all := map[string]float64{}, 0.0
	for k, unit := range p.Units {
		sums[a.regions[unit]] += p.Parts[k]
		all += p.Parts[k]
	}
	for id, sum := range sums {
		if id != "" && sum > 0 {
			shares = append(shares, PlaceShare{id, sum / all})
		}
	}
	slices.SortFunc(shares, func(p, q PlaceShare) int {
		return cmp.Or(cmp.Compare(q.Share, p.Share), cmp.Compare(p.Place, q.Place))
	})
	return shares[:min(most, len(shares))]
}

// addMismatches gives the pairs of a comparison, by method number k, their mismatches, and any map their parts.
func (m matching) addMismatches(comparison *Comparison, k int, drawn *Map) {
	for i, job := range m.jobs {
		pair := &comparison.Pairs[i]
		for _, l := range job.loci[k] {
			pair.Mismatches = append(pair.Mismatches, l.Mismatch)
			if drawn != nil {
				drawn.Mismatch[MismatchKey{m.a.Name, m.b.Name, comparison.Method, pair.A, pair.B, l.Feature}] = l.parts
			}
		}
	}
}
