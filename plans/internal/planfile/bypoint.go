package planfile

import (
	"context"
	"slices"

	"github.com/paulmach/orb"
	sphere "github.com/paulmach/orb/geo"

	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/plans/internal/points"
)

// byPoint gives each block to the district whose outline holds its point, and then places
// the units that have people by those. It takes units that are already placed by area.
func (p *placer) byPoint(ctx context.Context) error {
	census, outlines := p.Census, p.Outlines
	inside, err := census.points.Locate(ctx, outlines.Shapes)
	if err != nil {
		return err
	}
	blur, err := p.blur(ctx)
	if err != nil {
		return err
	}
	near, err := census.points.Neighbors(ctx, outlines.Shapes, blur, inside)
	if err != nil {
		return err
	}

	p.By, p.Blocks = ByPeople, &BlockPlan{Labels: make([]string, len(inside)), Beside: map[int][]string{}}
	all := make([]claims, len(p.Labels))
	for block, shape := range inside {
		neighbors := near[block]
		if shape == points.None && neighbors != nil {
			shape, neighbors = neighbors[0].Shape, neighbors[1:]
		}
		if shape != points.None {
			p.Blocks.Labels[block] = outlines.Labels[shape]
		}
		for _, neighbor := range neighbors {
			p.Blocks.Beside[block] = append(p.Blocks.Beside[block], outlines.Labels[neighbor.Shape])
		}
		if people := census.People[block]; people != 0 {
			all[census.Units[block]].add(p.Blocks.Labels[block], people)
		}
	}
	p.settle(all)

	var outside []string
	people := 0.0
	for block, district := range p.Blocks.Labels {
		if district != "" {
			continue
		}
		p.Blocks.Labels[block] = p.Labels[census.Units[block]]
		if p.Blocks.Labels[block] != "" && census.People[block] > 0 {
			outside = append(outside, census.IDs[block].String())
			people += census.People[block]
		}
	}
	if outside != nil {
		p.warnf("blocks-outside", outside, "%s (population %s) %s outside every district, as at a shore, "+
			"and counted with the rest of the unit: %s.", words.Count(len(outside), "block"),
			words.Number(people), words.Pick(len(outside), "is", "are"), words.List(outside, maxListed))
	}
	return nil
}

// blur returns how many metres the outlines may lie from the lines that they stand for. Where a line follows
// the units' borders, the depth of the slivers between the two shows how finely it was drawn.
func (p *placer) blur(ctx context.Context) (float64, error) {
	// A few slivers may be real, and no drawing strays further than its edges are long.
	const fewest, margin = 10, 2
	if len(p.Slivers) < fewest {
		return 0, nil
	}
	longest := medianEdge(p.Outlines.Shapes)
	var corners []orb.Point
	var owners []int
	for _, sliver := range p.Slivers {
		for _, polygon := range p.state.Shapes[sliver.Unit] {
			for _, ring := range polygon {
				corners = append(corners, ring...)
				owners = append(owners, slices.Repeat([]int{sliver.Unit}, len(ring))...)
			}
		}
	}
	inside, err := points.NewSet(corners).Locate(ctx, p.Outlines.Shapes)
	if err != nil {
		return 0, err
	}
	strays := func(i int) bool {
		return inside[i] != points.None && p.Outlines.Labels[inside[i]] != p.Labels[owners[i]]
	}
	near, err := points.Where(corners, strays).Neighbors(ctx, p.Outlines.Shapes, longest, inside)
	if err != nil {
		return 0, err
	}
	deepest := make([]float64, len(p.Labels))
	for i, neighbors := range near {
		deepest[owners[i]] = max(deepest[owners[i]], neighbors[0].Metres)
	}

	var depths []float64
	for unit, neighbors := range p.state.Neighbors {
		_, split := slices.BinarySearchFunc(p.Splits, unit, func(s Split, unit int) int { return s.Unit - unit })
		if !split && slices.ContainsFunc(neighbors, func(other int) bool { return p.Labels[other] != p.Labels[unit] }) {
			depths = append(depths, deepest[unit])
		}
	}
	if depths == nil {
		return 0, nil
	}
	slices.Sort(depths)
	return min(longest, margin*depths[len(depths)*9/10]), nil // The deepest tenth may be real.
}

// medianEdge returns the usual length of the shapes' edges, in metres.
func medianEdge(shapes []orb.MultiPolygon) float64 {
	var lengths []float64
	for _, polygon := range slices.Concat(shapes...) {
		for _, ring := range polygon {
			for i := 1; i < len(ring); i++ {
				lengths = append(lengths, sphere.Distance(ring[i-1], ring[i]))
			}
		}
	}
	slices.Sort(lengths)
	return lengths[len(lengths)/2]
}
