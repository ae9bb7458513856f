package recom

import (
	"context"
	"math"
)

// start cuts a new chain's one district into a random plan that is within bounds.
func (c *chain) start(ctx context.Context) error {
	c.divide(0, c.Districts)
	return c.repair(ctx)
}

// divide cuts district first into count districts of roughly equal population, numbered from first.
func (c *chain) divide(first, count int) {
	if count == 1 {
		return
	}
	c.tree.cover(c.members[first], nil)
	var top uint32
	var under int
	for range treesPerRoughCut {
		c.tree.draw(c.source)
		var miss float64
		top, under, miss = c.evenestCut(count)
		if miss <= (c.Max-c.Min)/4 {
			break
		}
	}
	c.cut(top, first, first+under)
	c.divide(first, under)
	c.divide(first+under, count-under)
}

// evenestCut finds the subtree that comes nearest to holding a whole number of
// the tree's count districts. It returns that number and the miss in people.
func (c *chain) evenestCut(count int) (top uint32, under int, miss float64) {
	t := c.tree
	ideal := t.total() / float64(count)
	perPerson := 0.0
	if ideal > 0 {
		perPerson = 1 / ideal
	}
	below := resize(c.counts, len(t.nodes))
	c.counts = below
	clear(below)
	miss = math.Inf(1)
	for _, v := range t.cuttable() {
		people, size := t.nodes[v].people, int(below[v])+1
		below[t.nodes[v].parent] += uint32(size)
		// Each side needs a unit for each of its districts.
		n := min(max(int(people*perPerson+0.5), 1, count-(len(t.units)-size)), count-1, size)
		if m := math.Abs(people - float64(n)*ideal); m < miss {
			top, under, miss = v, n, m
		}
	}
	return top, under, miss
}

// repair brings every district within bounds by evening it out with its neighbours.
func (c *chain) repair(ctx context.Context) error {
	var outside []int
	for range repairsPerDistrict * c.Districts {
		if err := ctx.Err(); err != nil {
			return err
		}
		outside = outside[:0]
		for d, people := range c.people {
			if c.excess(people) > 0 {
				outside = append(outside, d)
			}
		}
		if len(outside) == 0 {
			return nil
		}
		a := outside[pick(c.source, len(outside))]
		b := c.neighbor(a)
		c.even(a, b)
		// Large units can lock a pair; stirring next door gives it other units to trade.
		c.even(b, c.neighbor(b))
	}
	return ErrNotFound
}

// neighbor returns a random district that borders district d.
func (c *chain) neighbor(d int) int {
	for {
		around := c.Neighbors[c.members[d][pick(c.source, len(c.members[d]))]]
		if other := c.district[around[pick(c.source, len(around))]]; other != d {
			return other
		}
	}
}

// even splits two districts anew so that they lie no farther outside the
// bounds. Accepting an equal excess lets a surplus travel to where there is room.
func (c *chain) even(a, b int) {
	t := c.tree
	t.cover(c.members[a], c.members[b])
	before := c.excess(c.people[a]) + c.excess(c.people[b])
	for range treesPerRoughCut {
		t.draw(c.source)
		top, _, _ := c.evenestCut(2)
		after := c.excess(t.nodes[top].people) + c.excess(t.total()-t.nodes[top].people)
		if after <= before*(1+1e-9) {
			c.cut(top, a, b)
			return
		}
	}
}
