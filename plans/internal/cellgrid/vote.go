package cellgrid

import (
	"context"
	"slices"

	"github.com/paulmach/orb"
)

// vote gives each divided cell the districts that most of its sixteenths have
// in common across the plans.
//
// Taking each plan's majority alone would turn two drawings of one line into a
// change, wherever they run near the middle of a cell. The sliver between them
// wins no vote.
func (g *grid) vote(ctx context.Context) error {
	const parts = 16
	var squares []orb.Bound
	for _, cell := range g.divided {
		squares = append(squares, quarter(quarter(g.Shapes[cell].Bound())...)...)
	}
	overlaps, err := g.overlay(ctx, squares)
	if err != nil {
		return err
	}
	for i, cell := range g.divided {
		if err := ctx.Err(); err != nil {
			return err
		}
		var candidates [][]int
		var votes []float64
		for _, part := range overlaps[i*parts : (i+1)*parts] {
			covered, winners := g.tally(part)
			at := slices.IndexFunc(candidates, func(c []int) bool { return slices.Equal(c, winners) })
			if at < 0 {
				at = len(votes)
				candidates = append(candidates, winners)
				votes = append(votes, 0)
			}
			votes[at] += slices.Min(covered)
		}
		g.Districts[cell] = candidates[slices.Index(votes, slices.Max(votes))]
	}
	return nil
}
