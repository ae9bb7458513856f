package recom

import (
	"math/bits"
	"math/rand/v2"
	"slices"
)

// A multigraph draws uniform spanning trees by loop-erased random walks
// (Wilson, "Generating random spanning trees more quickly than the cover time", 1996).
type multigraph struct {
	// The arcs that leave node v are numbered from first[v] up to first[v+1].
	first []int
	head  []int

	inTree []bool
	// toRoot holds the arc by which each node of the tree reaches its parent.
	toRoot []int
}

func (g *multigraph) reset() { g.first, g.head = append(g.first[:0], 0), g.head[:0] }

// endNode gives the arcs appended to head since the last call to a new node.
func (g *multigraph) endNode() { g.first = append(g.first, len(g.head)) }

func (g *multigraph) clearTree() {
	g.inTree = zeros(g.inTree, len(g.first)-1)
	g.toRoot = zeros(g.toRoot, len(g.first)-1)
}

// span draws a tree on the nodes from lo up to hi, which form a component, and
// appends them to order, parents before their children.
func (g *multigraph) span(source *rand.PCG, lo, hi, root int, order []int) []int {
	first, head, inTree, toRoot := g.first, g.head, g.inTree, g.toRoot
	inTree[root] = true
	order = append(order, root)
	for start := lo; start < hi; start++ {
		// Overwriting a node's arc on a later visit erases the loop.
		for v := start; !inTree[v]; {
			arc := first[v] + pick(source, first[v+1]-first[v])
			toRoot[v], v = arc, head[arc]
		}
		path := len(order)
		for v := start; !inTree[v]; v = head[toRoot[v]] {
			inTree[v] = true
			order = append(order, v)
		}
		slices.Reverse(order[path:])
	}
	return order
}

// pick returns a number below n, uniform to within n/2⁶⁴.
func pick(source *rand.PCG, n int) int {
	hi, _ := bits.Mul64(source.Uint64(), uint64(n))
	return int(hi)
}

func zeros[T any](s []T, n int) []T {
	s = slices.Grow(s[:0], n)[:n]
	clear(s)
	return s
}
