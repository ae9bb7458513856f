package recom

import (
	"context"
	"math/rand/v2"
	"slices"
)

// A chain is a plan of a region, changed two districts at a time.
type chain struct {
	*Region
	source *rand.PCG
	tree   *tree
	cuts   []uint32
	// counts is scratch space, by node.
	counts []uint32

	district []int     // by unit
	members  [][]int   // by district
	people   []float64 // by district
}

// newChain puts every unit in district 0. It reuses the memory of a finished chain if there is one.
func newChain(r *Region, source *rand.PCG) *chain {
	r.indexed.Do(r.indexEdges)
	c, reused := r.finished.Get().(*chain)
	if !reused {
		c = &chain{Region: r, tree: newTree(r)}
		c.members, c.people = make([][]int, r.Districts), make([]float64, r.Districts)
	}
	c.source = source
	c.district = make([]int, len(r.Neighbors))
	for d := range c.members {
		c.members[d] = c.members[d][:0]
	}
	for u := range r.Neighbors {
		c.members[0] = append(c.members[0], u)
	}
	return c
}

// walk takes so many steps.
func (c *chain) walk(ctx context.Context, steps int) error {
	for range steps {
		if err := ctx.Err(); err != nil {
			return err
		}
		a, b := c.cutEdge()
		c.recombine(a, b, treesPerStep)
	}
	return nil
}

// cutEdge returns the districts on the two sides of a uniformly chosen cut edge.
func (c *chain) cutEdge() (a, b int) {
	for a == b {
		e := c.edges[pick(c.source, len(c.edges))]
		a, b = c.district[e.v], c.district[e.w]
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
func (c *chain) balancedCuts() []uint32 {
	t := c.tree
	least, most := max(c.Min, t.total()-c.Max), min(c.Max, t.total()-c.Min)
	c.cuts = c.cuts[:0]
	onLine := false
	for _, v := range t.cuttable() {
		if people := t.nodes[v].people; people < least || people > most {
			continue
		}
		crosses := t.onLine(v, t.nodes[v].parent)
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
func (c *chain) cut(top uint32, a, b int) {
	t := c.tree
	under := resize(c.counts, len(t.nodes))
	c.counts = under
	clear(under)
	under[top] = 1
	for _, v := range slices.Backward(t.cuttable()) {
		under[v] |= under[t.nodes[v].parent]
	}
	sides := [2]int{b, a}
	c.members[a], c.members[b] = c.members[a][:0], c.members[b][:0]
	for v, u := range t.units {
		d := sides[under[v]]
		c.district[u] = d
		c.members[d] = append(c.members[d], u)
	}
	c.people[a] = t.nodes[top].people
	c.people[b] = t.total() - c.people[a]
}
