package recom

import "math/rand/v2"

// The node of a unit that has none.
const (
	uncovered = -1
	pending   = -2
)

// A tree is a random spanning tree over some units of a region, its nodes.
// Nodes are numbered block by block. A block is a connected part of one county,
// or all the nodes where counties do not matter.
type tree struct {
	region *Region
	node   []int // by unit
	units  []int // by node
	block  []int // by node
	starts []int // the first node of each block, then the number of nodes

	within     multigraph // over nodes, with the edges inside blocks
	between    multigraph // over blocks
	crossings  [][2]int   // the nodes at the ends of each arc of between
	blockOrder []int

	order  []int // parents before their children
	parent []int
	// people and size total the subtree under each node.
	people []float64
	size   []int
}

func newTree(r *Region) *tree {
	t := &tree{region: r, node: make([]int, len(r.Neighbors))}
	for u := range t.node {
		t.node[u] = uncovered
	}
	return t
}

// cover makes later draws span two sets of units, which together are connected.
func (t *tree) cover(a, b []int) {
	for _, u := range t.units {
		t.node[u] = uncovered
	}
	t.units, t.block, t.starts = t.units[:0], t.block[:0], t.starts[:0]
	sets := [][]int{a, b}
	for _, set := range sets {
		for _, u := range set {
			t.node[u] = pending
		}
	}
	for _, set := range sets {
		for _, u := range set {
			if t.node[u] == pending {
				t.addBlock(u)
			}
		}
	}
	t.starts = append(t.starts, len(t.units))
	t.addArcs()
}

func (t *tree) addBlock(seed int) {
	block, county := len(t.starts), t.region.County
	t.starts = append(t.starts, len(t.units))
	add := func(u int) {
		t.node[u] = len(t.units)
		t.units, t.block = append(t.units, u), append(t.block, block)
	}
	add(seed)
	for v := t.starts[block]; v < len(t.units); v++ {
		for _, u := range t.region.Neighbors[t.units[v]] {
			if t.node[u] == pending && (county == nil || county[u] == county[seed]) {
				add(u)
			}
		}
	}
}

func (t *tree) addArcs() {
	t.within.reset()
	t.between.reset()
	t.crossings = t.crossings[:0]
	for v, unit := range t.units {
		for _, u := range t.region.Neighbors[unit] {
			switch w := t.node[u]; {
			case w == uncovered:
			case t.block[w] == t.block[v]:
				t.within.head = append(t.within.head, w)
			default:
				t.between.head = append(t.between.head, t.block[w])
				t.crossings = append(t.crossings, [2]int{v, w})
			}
		}
		t.within.endNode()
		if v+1 == t.starts[t.block[v]+1] {
			t.between.endNode()
		}
	}
}

// draw joins the blocks by a uniform tree, and spans each by another.
func (t *tree) draw(source *rand.PCG) {
	n := len(t.units)
	t.parent, t.people, t.size = zeros(t.parent, n), zeros(t.people, n), zeros(t.size, n)
	t.within.clearTree()
	t.between.clearTree()

	// Any root gives the same law, but walks reach a typical node sooner than a remote one.
	root := pick(source, n)
	t.blockOrder = t.between.span(source, 0, len(t.starts)-1, t.block[root], t.blockOrder[:0])
	t.order = t.order[:0]
	for i, block := range t.blockOrder {
		if i > 0 {
			crossing := t.crossings[t.between.toRoot[block]]
			root, t.parent[crossing[0]] = crossing[0], crossing[1]
		}
		t.order = t.within.span(source, t.starts[block], t.starts[block+1], root, t.order)
		for _, v := range t.order[len(t.order)-(t.starts[block+1]-t.starts[block])+1:] {
			t.parent[v] = t.within.head[t.within.toRoot[v]]
		}
	}

	for i := n - 1; i >= 0; i-- {
		v := t.order[i]
		t.people[v] += t.region.Population[t.units[v]]
		t.size[v]++
		if i > 0 {
			t.people[t.parent[v]] += t.people[v]
			t.size[t.parent[v]] += t.size[v]
		}
	}
}
