package recom

import (
	"math"
	"math/rand/v2"
)

// An edge joins two nodes.
type edge struct{ v, w uint32 }

// An arc is an edge between two parts of a growing forest.
type arc struct {
	a, b   uint32
	weight uint32
	edge   uint32
}

// A spanner finds minimum spanning trees under random weights by Borůvka's
// algorithm. Redraws spend most of their time here. It needs no sorting, and is
// written without branches on the weights, which no processor could predict.
type spanner struct {
	arcs []arc
	// lightest holds, for each part, the weight of its lightest arc above that arc's index.
	lightest []uint64
	// next is the part that each part joins, and label its number in the next round.
	next, label []uint32
	chosen      []uint32
}

// span returns the indices of a tree's edges. The graph must be connected. Edges
// from the index heavy on outweigh all those before.
func (s *spanner) span(nodes int, edges []edge, heavy int, source *rand.PCG) []uint32 {
	s.arcs = resize(s.arcs, len(edges))
	s.lightest = resize(s.lightest, nodes)
	s.next, s.label, s.chosen = resize(s.next, nodes), resize(s.label, nodes), resize(s.chosen, nodes)
	weigh(s.arcs, edges, heavy, source)

	arcs := s.arcs
	for parts := nodes; parts > 1; {
		s.findLightest(arcs, parts)
		parts = s.hook(arcs, parts, s.chosen[nodes-parts:])
		arcs = contract(arcs, s.label)
	}
	return s.chosen[:nodes-1]
}

// weigh gives each edge 31 random bits. The index settles the rare tie.
func weigh(arcs []arc, edges []edge, heavy int, source *rand.PCG) {
	const topBit = 1 << 31
	generator := *source
	for i := 0; i < len(edges); i += 2 {
		random := generator.Uint64()
		j := min(i+1, len(edges)-1)
		arcs[i].set(edges[i], i, uint32(random)>>1)
		arcs[j].set(edges[j], j, uint32(random>>33))
	}
	*source = generator
	for i := heavy; i < len(arcs); i++ {
		arcs[i].weight |= topBit
	}
}

func (a *arc) set(e edge, index int, weight uint32) {
	a.a, a.b, a.weight, a.edge = e.v, e.w, weight, uint32(index)
}

func (s *spanner) findLightest(arcs []arc, parts int) {
	lightest := s.lightest[:parts]
	for p := range lightest {
		lightest[p] = math.MaxUint64
	}
	for i := range arcs {
		a, b := arcs[i].a, arcs[i].b
		key := uint64(arcs[i].weight)<<32 | uint64(i)
		lightest[a] = min(lightest[a], key)
		lightest[b] = min(lightest[b], key)
	}
}

// hook joins each part to another by its lightest arc, and adds those edges to chosen.
// It labels each part by the larger one that it now belongs to, and returns how many these are.
func (s *spanner) hook(arcs []arc, parts int, chosen []uint32) int {
	lightest, next, label := s.lightest[:parts], s.next[:parts], s.label[:parts]
	var roots uint32
	for i, key := range lightest {
		p, via := uint32(i), &arcs[uint32(key)]
		other := via.a ^ via.b ^ p
		// Of two parts that choose each other, the lower is a root.
		isRoot := bit(lightest[other] == key) & bit(p < other)
		next[i] = other ^ (other^p)&-isRoot
		label[i] = roots
		chosen[p-roots] = via.edge
		roots += isRoot
	}
	for i, p := range next {
		// Few paths are longer than four steps, so the loop is seldom entered.
		p = next[next[next[p]]]
		for next[p] != p {
			p = next[p]
		}
		next[i], label[i] = p, label[p]
	}
	return int(roots)
}

// contract relabels the ends of the arcs, and drops those that lie within one part.
func contract(arcs []arc, label []uint32) []arc {
	kept := 0
	for i := range arcs {
		from, to := &arcs[i], &arcs[kept]
		a, b := label[from.a], label[from.b]
		to.a, to.b, to.weight, to.edge = a, b, from.weight, from.edge
		kept += int(bit(a != b))
	}
	return arcs[:kept]
}

// bit returns 1 for true. It compiles to no branch.
func bit(condition bool) uint32 {
	if condition {
		return 1
	}
	return 0
}
