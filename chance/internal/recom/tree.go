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
	node   []int // by unit
	units  []int // by node
	// inner holds the edges between nodes, but for those on county lines.
	inner, onLines [][2]int32

	leader []int32
	degree []int32
	// order has children before their parents, and the root last.
	order  []int
	parent []int
	// people and size total the subtree under each node.
	people []float64
	size   []int
}

func newTree(r *Region) *tree {
	return &tree{region: r, node: slices.Repeat([]int{uncovered}, len(r.Neighbors))}
}

// cover makes later draws span two sets of units, which together are connected.
func (t *tree) cover(a, b []int) {
	for _, u := range t.units {
		t.node[u] = uncovered
	}
	t.units, t.inner, t.onLines = append(append(t.units[:0], a...), b...), t.inner[:0], t.onLines[:0]
	for v, u := range t.units {
		t.node[u] = v
		for _, neighbor := range t.region.Neighbors[u] {
			switch w := t.node[neighbor]; {
			case w == uncovered:
			case t.onLine(v, w):
				t.onLines = append(t.onLines, [2]int32{int32(v), int32(w)})
			default:
				t.inner = append(t.inner, [2]int32{int32(v), int32(w)})
			}
		}
	}
}

// onLine reports whether two nodes are in different counties that are to be kept whole.
func (t *tree) onLine(v, w int) bool {
	county := t.region.County
	return county != nil && county[t.units[v]] != county[t.units[w]]
}

// total returns the population of the whole tree.
func (t *tree) total() float64 { return t.people[t.order[len(t.order)-1]] }

// cuttable returns the nodes that have a parent.
func (t *tree) cuttable() []int { return t.order[:len(t.order)-1] }

// draw runs Kruskal's algorithm over the edges in random order, county lines last.
func (t *tree) draw(source *rand.PCG) {
	n := len(t.units)
	t.leader, t.degree, t.parent = zeros(t.leader, n), zeros(t.degree, n), zeros(t.parent, n)
	for v := range t.leader {
		t.leader[v] = -1
	}
	t.join(t.inner, source)
	t.join(t.onLines, source)
	t.peel()
}

// join adds each edge that closes no cycle. A node's parent gathers the
// exclusive or of its neighbours, which spares the tree any lists of them.
func (t *tree) join(edges [][2]int32, source *rand.PCG) {
	// A leader holds minus the size of its set.
	leader, degree, parent := t.leader, t.degree, t.parent
	find := func(v int32) int32 {
		for leader[v] >= 0 {
			v = leader[v]
		}
		return v
	}
	for i := range edges {
		j := i + pick(source, len(edges)-i)
		edges[i], edges[j] = edges[j], edges[i]
	}
	for _, edge := range edges {
		v, w := edge[0], edge[1]
		large, small := find(v), find(w)
		if large == small {
			continue
		}
		if leader[large] > leader[small] {
			large, small = small, large
		}
		leader[large], leader[small] = leader[large]+leader[small], large
		degree[v]++
		degree[w]++
		parent[v] ^= int(w)
		parent[w] ^= int(v)
	}
}

// peel roots the tree by taking off leaves: a leaf's one neighbour left is its parent.
func (t *tree) peel() {
	n := len(t.units)
	t.order, t.people, t.size = t.order[:0], zeros(t.people, n), zeros(t.size, n)
	for v, u := range t.units {
		t.people[v], t.size[v] = t.region.Population[u], 1
		if t.degree[v] == 1 {
			t.order = append(t.order, v)
		}
	}
	for i := range n - 1 {
		leaf := t.order[i]
		p := t.parent[leaf]
		t.parent[p] ^= leaf
		t.people[p] += t.people[leaf]
		t.size[p] += t.size[leaf]
		if t.degree[p]--; t.degree[p] == 1 {
			t.order = append(t.order, p)
		}
	}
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
