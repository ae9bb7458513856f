// Package recom draws random districts by cutting spanning trees, after DeFord,
// Duchin and Solomon, "Recombination: a family of Markov chains for
// redistricting" (2021).
//
// A tree is the minimum spanning tree under independent uniform edge weights, as
// in GerryChain. A split draws trees until one has an edge whose removal leaves
// two districts within the population bounds, and removes such an edge, chosen
// uniformly. A plan of two districts therefore has probability proportional to
// the sum of Pr(T)/b(T) over the trees T that can be cut into it, where T has
// b(T) such edges. That favours compact plans: it is not uniform.
//
// For more districts each draw runs a chain of its own. The chain starts from a
// random plan cut from the whole region, never from a real one, and each step
// merges the two districts at a uniformly chosen cut edge and splits them again.
// Draws are thus independent and identically distributed. Their law approaches
// the chain's stationary law, which has no closed form.
//
// Where districts elect different numbers of members, a cut may give either side
// to either district, so that the larger ones can come to lie anywhere.
package recom

import (
	"context"
	"errors"
	"math/rand/v2"
	"sync"
)

// Effort is bounded by counts and not by a clock, so that every machine gives up at the same point.
const (
	treesPerPair       = 10_000 // for a region of two districts
	treesPerStep       = 50     // before a step leaves its districts as they were
	treesPerRoughCut   = 8
	repairsPerDistrict = 400
)

// ErrNotFound says that the bounded search found no plan.
var ErrNotFound = errors.New("no plan found within the population bounds")

// A Region is a connected graph of units to be divided. It must not change after its first draw.
type Region struct {
	Neighbors  [][]int
	Population []float64
	// County, if not nil, numbers each unit's county. Edges on county lines then
	// outweigh all others, so that a cut divides one county at most, and a
	// split cuts on a county line if its tree allows.
	County []int

	// Districts is at least 2, and at most the number of units.
	Districts int
	// Seats, unless nil, holds the members that each district elects, in rising order.
	Seats []int
	// Min and Max bound a district's population for each of its members.
	Min, Max float64

	indexed sync.Once
	edges   []edge
	// later holds each unit's neighbours of a higher number.
	later    [][]uint32
	finished sync.Pool
}

func (r *Region) indexEdges() {
	r.later = make([][]uint32, len(r.Neighbors))
	for u, neighbors := range r.Neighbors {
		for _, v := range neighbors {
			if u < v {
				r.edges = append(r.edges, edge{uint32(u), uint32(v)})
				r.later[u] = append(r.later[u], uint32(v))
			}
		}
	}
}

// Steps returns the length of a draw's chain, or 0 where one split is the draw.
//
// A step takes two districts, so the average one is taken six times. By then the mean
// of seats is that of long chains, as BenchmarkChainLength measures. A region of
// few units has few ways to move, so it gets more steps, which cost little there.
func (r *Region) Steps() int {
	const perDistrict, mostWhenSmall, unitStepsWhenSmall = 3, 120, 3000
	if r.Districts == 2 {
		return 0
	}
	return max(perDistrict*r.Districts, min(mostWhenSmall, unitStepsWhenSmall/len(r.Neighbors)))
}

// Draw returns the district of each unit. It is safe for concurrent use.
func (r *Region) Draw(ctx context.Context, source *rand.PCG) ([]int, error) {
	return r.draw(ctx, source, r.Steps())
}

func (r *Region) draw(ctx context.Context, source *rand.PCG, steps int) ([]int, error) {
	c := newChain(r, source)
	defer r.finished.Put(c)
	if r.Districts == 2 {
		if !c.recombine(0, 1, treesPerPair) {
			return nil, ErrNotFound
		}
		return c.district, ctx.Err()
	}
	if err := c.start(ctx); err != nil {
		return nil, err
	}
	err := c.walk(ctx, steps)
	c.orderBySeats()
	return c.district, err
}
