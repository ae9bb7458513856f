package recom

import (
	"math/rand/v2"
	"slices"
)

// A chain is a plan of a region, changed two districts at a time.
type chain struct {
	*Region
	source *rand.PCG
	edges  [][2]int
	tree   *tree
	cuts   []int

	district []int     // by unit
	members  [][]int   // by district
	people   []float64 // by district
}

// newChain puts every unit in district 0.
func newChain(r *Region, source *rand.PCG) *chain {
	c := &chain{
		Region:   r,
		source:   source,
		tree:     newTree(r),
		district: make([]int, len(r.Neighbors)),
		members:  make([][]int, r.Districts),
		people:   make([]float64, r.Districts),
	}
	for u, neighbors := range r.Neighbors {
		c.members[0] = append(c.members[0], u)
		for _, v := range neighbors {
			if u < v {
				c.edges = append(c.edges, [2]int{u, v})
			}
		}
	}
	return c
}

// cutEdge returns the districts on the two sides of a uniformly chosen cut edge.
func (c *chain) cutEdge() (a, b int) {
	for a == b {
		edge := c.edges[pick(c.source, len(c.edges))]
		a, b = c.district[edge[0]], c.district[edge[1]]
	}
	return a, b
}

// recombine merges two districts and splits them anew, if one of so many trees allows it.
func (c *chain) recombine(a, b, trees int) bool {
	c.tree.cover(c.members[a], c.members[b])
	for range trees {
		c.tree.draw(c.source)
		if cuts := c.balancedCuts(); len(cuts) > 0 {
			c.cut(cuts[pick(c.source, len(cuts))], a, b)
			return true
		}
	}
	return false
}

// balancedCuts lists the nodes that can be cut from their parents to leave two
// districts within bounds: only those on a county line, if there are any.
func (c *chain) balancedCuts() []int {
	t := c.tree
	c.cuts = c.cuts[:0]
	total, onLine := t.total(), false
	for _, v := range t.cuttable() {
		if p := t.people[v]; p < c.Min || p > c.Max || total-p < c.Min || total-p > c.Max {
			continue
		}
		crosses := t.onLine(v, t.parent[v])
		if crosses && !onLine {
			c.cuts, onLine = c.cuts[:0], true
		}
		if crosses == onLine {
			c.cuts = append(c.cuts, v)
		}
	}
	return c.cuts
}

// cut gives the subtree under a node to district a, and the rest of the tree to b.
func (c *chain) cut(node, a, b int) {
	t := c.tree
	c.members[a], c.members[b] = c.members[a][:0], c.members[b][:0]
	c.people[a], c.people[b] = t.people[node], t.total()-t.people[node]
	for i, v := range slices.Backward(t.order) {
		d := b
		if v == node {
			d = a
		} else if i < len(t.order)-1 {
			d = c.district[t.units[t.parent[v]]]
		}
		c.district[t.units[v]] = d
		c.members[d] = append(c.members[d], t.units[v])
	}
}
