package recom

import (
	"math/bits"
	"math/rand/v2"
	"slices"
)

const uncovered = -1

// A tree is a random spanning tree over some units of a region, its nodes.
type tree struct {
	region *Region
	node   []int32 // by unit
	units  []int   // by node
	// edges holds those between nodes. The ones on county lines come last, from firstOnLine.
	edges, onLines []edge
	firstOnLine    int
	spanner        spanner

	// bare holds the nodes as they are before any edge is drawn.
	bare, nodes []node
	// order has children before their parents, and the root last.
	order []uint32
}

// A node totals the people in the subtree under it.
type node struct {
	people         float64
	parent, degree uint32
}

func newTree(r *Region) *tree {
	return &tree{region: r, node: slices.Repeat([]int32{uncovered}, len(r.Neighbors))}
}

// cover makes later draws span two sets of units, which together are connected.
func (t *tree) cover(a, b []int) {
	for _, u := range t.units {
		t.node[u] = uncovered
	}
	t.units = append(append(t.units[:0], a...), b...)
	t.bare = resize(t.bare, len(t.units))
	ends := 0
	for v, u := range t.units {
		t.node[u] = int32(v)
		t.bare[v] = node{people: t.region.Population[u]}
		ends += len(t.region.Neighbors[u])
	}
	edges := resize(t.edges, ends)
	kept := 0
	for v, u := range t.units {
		for _, neighbor := range t.region.later[u] {
			w := t.node[neighbor]
			edges[kept] = edge{uint32(v), uint32(w)}
			kept += int(bit(w != uncovered))
		}
	}
	t.edges = edges[:kept]
	t.putLinesLast()
}

func (t *tree) putLinesLast() {
	if t.region.County == nil {
		t.firstOnLine = len(t.edges)
		return
	}
	inner := t.edges[:0]
	t.onLines = t.onLines[:0]
	for _, e := range t.edges {
		if t.onLine(e.v, e.w) {
			t.onLines = append(t.onLines, e)
		} else {
			inner = append(inner, e)
		}
	}
	t.firstOnLine = len(inner)
	copy(t.edges[len(inner):], t.onLines)
}

// onLine reports whether two nodes are in different counties that are to be kept whole.
func (t *tree) onLine(v, w uint32) bool {
	county := t.region.County
	return county != nil && county[t.units[v]] != county[t.units[w]]
}

// total returns the population of the whole tree.
func (t *tree) total() float64 { return t.nodes[t.order[len(t.order)-1]].people }

// cuttable returns the nodes that have a parent.
func (t *tree) cuttable() []uint32 { return t.order[:len(t.order)-1] }

// draw picks a new tree. A node's parent first gathers the exclusive or of its
// neighbours, which spares the tree any lists of them.
func (t *tree) draw(source *rand.PCG) {
	t.nodes = append(t.nodes[:0], t.bare...)
	nodes, edges := t.nodes, t.edges
	for _, i := range t.spanner.span(len(nodes), edges, t.firstOnLine, source) {
		e := edges[i]
		v, w := &nodes[e.v], &nodes[e.w]
		v.degree++
		w.degree++
		v.parent ^= e.w
		w.parent ^= e.v
	}
	t.peel()
}

// peel roots the tree by taking off leaves: a leaf's one neighbour left is its parent.
func (t *tree) peel() {
	// The spare place takes the writes that are not kept.
	nodes, order := t.nodes, resize(t.order, len(t.nodes)+1)
	var leaves uint32
	for v := range nodes {
		order[leaves] = uint32(v)
		leaves += bit(nodes[v].degree == 1)
	}
	for i := range len(nodes) - 1 {
		v := order[i]
		leaf := &nodes[v]
		parent := &nodes[leaf.parent]
		parent.parent ^= v
		parent.people += leaf.people
		parent.degree--
		order[leaves] = leaf.parent
		leaves += bit(parent.degree == 1)
	}
	t.order = order[:len(nodes)]
}

// pick returns a number below n, uniform to within n/2⁶⁴.
func pick(source *rand.PCG, n int) int {
	hi, _ := bits.Mul64(source.Uint64(), uint64(n))
	return int(hi)
}

// resize returns a slice of length n, which may hold old values.
func resize[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }
