package recom

import (
	"math"
	"math/bits"
	"slices"
)

// This file works out the sampler's laws by brute force, sharing no code with it.

// A set holds units as bits, and a plan holds its districts in rising order.
type (
	set  uint32
	plan [4]set
)

func (s set) has(u int) bool { return s>>u&1 == 1 }

func planOf(districts ...set) (p plan) {
	copy(p[:], districts)
	slices.Sort(p[:])
	return p
}

func grid(rows, columns, districts int, lo, hi float64) *Region {
	r := &Region{Neighbors: make([][]int, rows*columns), Districts: districts, Min: lo, Max: hi}
	join := func(u, v int) {
		r.Neighbors[u], r.Neighbors[v] = append(r.Neighbors[u], v), append(r.Neighbors[v], u)
	}
	for u := range r.Neighbors {
		r.Population = append(r.Population, 1)
		if u%columns > 0 {
			join(u, u-1)
		}
		if u >= columns {
			join(u, u-columns)
		}
	}
	return r
}

func edgesIn(r *Region, s set) (edges [][2]int) {
	for u, neighbors := range r.Neighbors {
		for _, v := range neighbors {
			if u < v && s.has(u) && s.has(v) {
				edges = append(edges, [2]int{u, v})
			}
		}
	}
	return edges
}

// reach returns the units that the chosen edges join to unit u.
func reach(edges [][2]int, chosen uint32, u int) set {
	s := set(1) << u
	for before := set(0); s != before; {
		before = s
		for i, e := range edges {
			if chosen>>i&1 == 1 && (s.has(e[0]) || s.has(e[1])) {
				s |= 1<<e[0] | 1<<e[1]
			}
		}
	}
	return s
}

func fits(r *Region, s set) bool {
	var people float64
	for u, p := range r.Population {
		if s.has(u) {
			people += p
		}
	}
	return r.Min <= people && people <= r.Max
}

// oneTree returns the probability that a single tree splits s, by one side of the split.
func oneTree(r *Region, s set) map[set]float64 {
	edges := edgesIn(r, s)
	var countyLines uint32
	for i, e := range edges {
		if r.County != nil && r.County[e[0]] != r.County[e[1]] {
			countyLines |= 1 << i
		}
	}
	law := map[set]float64{}
	for tree, p := range treeLaw(edges, countyLines, bits.OnesCount32(uint32(s))) {
		sides := balancedSides(r, s, edges, tree, tree&countyLines)
		if len(sides) == 0 {
			sides = balancedSides(r, s, edges, tree, tree)
		}
		for _, side := range sides {
			law[side] += p / float64(len(sides))
		}
	}
	return law
}

// treeLaw grows all forests an edge at a time. Under random weights, the next
// edge is equally likely to be any that closes no cycle.
func treeLaw(edges [][2]int, countyLines uint32, units int) map[uint32]float64 {
	forests := map[uint32]float64{0: 1}
	for range units - 1 {
		grown := map[uint32]float64{}
		for forest, p := range forests {
			var open uint32
			for i, e := range edges {
				if forest>>i&1 == 0 && !reach(edges, forest, e[0]).has(e[1]) {
					open |= 1 << i
				}
			}
			if open&^countyLines != 0 {
				open &^= countyLines
			}
			for i := range edges {
				if open>>i&1 == 1 {
					grown[forest|1<<i] += p / float64(bits.OnesCount32(open))
				}
			}
		}
		forests = grown
	}
	return forests
}

func balancedSides(r *Region, s set, edges [][2]int, tree, candidates uint32) (sides []set) {
	for i, e := range edges {
		if candidates>>i&1 == 0 {
			continue
		}
		if side := reach(edges, tree&^(1<<i), e[0]); fits(r, side) && fits(r, s&^side) {
			sides = append(sides, side)
		}
	}
	return sides
}

// splitLaw is the law of a split of s that tries so many trees. The rest of the probability is failure.
func splitLaw(r *Region, s set, trees float64) (law map[set]float64, failure float64) {
	law = oneTree(r, s)
	var success float64
	for _, p := range law {
		success += p
	}
	failure = math.Pow(1-success, trees)
	for side := range law {
		law[side] *= (1 - failure) / success
	}
	return law, failure
}

func twoDistrictLaw(r *Region) map[plan]float64 {
	all := set(1)<<len(r.Neighbors) - 1
	sides, _ := splitLaw(r, all, treesPerPair)
	law := map[plan]float64{}
	for side, p := range sides {
		law[planOf(side, all&^side)] += p
	}
	return law
}

// stepLaw is one row of the chain's transition matrix.
func stepLaw(r *Region, from plan) map[plan]float64 {
	cutEdges := len(edgesIn(r, ^set(0)))
	for _, d := range from {
		cutEdges -= len(edgesIn(r, d))
	}
	law := map[plan]float64{}
	for i, a := range from {
		for j, b := range from[:i] {
			shared := len(edgesIn(r, a|b)) - len(edgesIn(r, a)) - len(edgesIn(r, b))
			if shared == 0 {
				continue
			}
			picked := float64(shared) / float64(cutEdges)
			sides, failure := splitLaw(r, a|b, treesPerStep)
			law[from] += picked * failure
			for side, p := range sides {
				to := from
				to[i], to[j] = side, (a|b)&^side
				law[planOf(to[:]...)] += picked * p
			}
		}
	}
	return law
}

func stationaryLaw(r *Region, start plan) map[plan]float64 {
	rows := map[plan]map[plan]float64{}
	law := map[plan]float64{start: 1}
	for range 300 {
		next := map[plan]float64{}
		for from, p := range law {
			if rows[from] == nil {
				rows[from] = stepLaw(r, from)
			}
			for to, q := range rows[from] {
				next[to] += p * q
			}
		}
		law = next
	}
	return law
}
