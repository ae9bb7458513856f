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
	cuts   []split
	// counts is scratch space, by node.
	counts []uint32
	// seatsOf and nearest are scratch space for [chain.evenestCut].
	seatsOf, nearest []int

	district []int     // by unit
	members  [][]int   // by district
	people   []float64 // by district
	seats    []int     // by district, in an order of this chain's own
}

// A split cuts a node from its parent, and gives its subtree to one district and the rest to another.
type split struct {
	top         uint32
	under, rest int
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
	c.seats = append(c.seats[:0], r.Seats...)
	for len(c.seats) < r.Districts {
		c.seats = append(c.seats, 1)
	}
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
		if cuts := c.balancedCuts(a, b); len(cuts) > 0 {
			chosen := cuts[pick(c.source, len(cuts))]
			c.cut(chosen.top, chosen.under, chosen.rest)
			return true
		}
	}
	return false
}

// balancedCuts lists the splits that leave two districts within bounds: only those on a county line, if there are any.
func (c *chain) balancedCuts(a, b int) []split {
	t := c.tree
	c.cuts = c.cuts[:0]
	onLine := false
	list := func(under, rest int) {
		m, n := float64(c.seats[under]), float64(c.seats[rest])
		// The conversions forbid fused multiply-adds, so that every machine draws alike.
		least, most := max(m*c.Min, t.total()-float64(n*c.Max)), min(m*c.Max, t.total()-float64(n*c.Min))
		for _, v := range t.cuttable() {
			if people := t.nodes[v].people; people < least || people > most {
				continue
			}
			crosses := t.onLine(v, t.nodes[v].parent)
			if crosses && !onLine {
				c.cuts, onLine = c.cuts[:0], true
			}
			if crosses == onLine {
				c.cuts = append(c.cuts, split{v, under, rest})
			}
		}
	}
	list(a, b)
	if c.seats[a] != c.seats[b] {
		list(b, a)
	}
	return c.cuts
}

// excess says how far a population lies outside a district's bounds.
func (c *chain) excess(d int, people float64) float64 {
	seats := float64(c.seats[d])
	return max(0, float64(seats*c.Min)-people, people-float64(seats*c.Max))
}

// orderBySeats renumbers the units' districts to go with the region's seats. The chain can take no step afterwards.
func (c *chain) orderBySeats() {
	order := make([]int, c.Districts)
	for d := range order {
		order[d] = d
	}
	slices.SortStableFunc(order, func(a, b int) int { return c.seats[a] - c.seats[b] })
	for number, d := range order {
		for _, u := range c.members[d] {
			c.district[u] = number
		}
	}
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
