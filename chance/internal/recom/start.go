package recom

import (
	"context"
	"math"
)

// start cuts a new chain's one district into a random plan that is within bounds.
func (c *chain) start(ctx context.Context) error {
	// Districts with neighbouring numbers start out side by side, which must not be those of one size.
	if c.seats[0] != c.seats[c.Districts-1] {
		for d := range c.seats {
			other := pick(c.source, d+1)
			c.seats[d], c.seats[other] = c.seats[other], c.seats[d]
		}
	}
	c.divide(0, c.Districts)
	return c.repair(ctx)
}

// divide cuts district first into count districts of roughly the right populations, numbered from first.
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
		top, under, miss = c.evenestCut(c.seats[first : first+count])
		if miss <= (c.Max-c.Min)/4 {
			break
		}
	}
	c.cut(top, first, first+under)
	c.divide(first, under)
	c.divide(first+under, count-under)
}

// evenestCut finds the subtree that comes nearest to holding the first few of the tree's
// districts, whose seats it takes. It returns their number and the miss in people.
func (c *chain) evenestCut(seats []int) (top uint32, under int, miss float64) {
	t, count := c.tree, len(seats)
	// The first n districts have seatsOf[n] seats, and nearest[k] is the n that has nearest to k.
	seatsOf, nearest := append(c.seatsOf[:0], 0), append(c.nearest[:0], 0)
	for n, own := range seats {
		for k := 1; k <= own; k++ {
			nearest = append(nearest, n+int(bit(2*k > own)))
		}
		seatsOf = append(seatsOf, seatsOf[n]+own)
	}
	c.seatsOf, c.nearest = seatsOf, nearest
	ideal := t.total() / float64(seatsOf[count])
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
		n := min(max(nearest[int(people*perPerson+0.5)], 1, count-(len(t.units)-size)), count-1, size)
		if m := math.Abs(people - float64(seatsOf[n])*ideal); m < miss {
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
			if c.excess(d, people) > 0 {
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
	before := c.excess(a, c.people[a]) + c.excess(b, c.people[b])
	for range treesPerRoughCut {
		t.draw(c.source)
		top, _, _ := c.evenestCut([]int{c.seats[a], c.seats[b]})
		after := c.excess(a, t.nodes[top].people) + c.excess(b, t.total()-t.nodes[top].people)
		if after <= before*(1+1e-9) {
			c.cut(top, a, b)
			return
		}
	}
}
