package planfile

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/redist/redist/blocks"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/words"
)

// A BlockPlan is a plan on the blocks of a [Census].
type BlockPlan struct {
	// Labels gives each block's district, or "".
	Labels []string
	// Beside holds the blocks that lie so near a line that its drawing may have misplaced them,
	// with the districts across it, nearest first. It is empty for a plan that lists its blocks.
	Beside map[int][]string
}

// byBlock gives each unit to the district with most of its people, or with
// most of its blocks where their population is not known or is tied.
func (p *placer) byBlock(ctx context.Context, key *geo.Column) error {
	list, err := p.blockList(ctx, p.source)
	if err != nil {
		return err
	}
	ids := slices.Sorted(slices.Values(list.IDs))
	if err := p.checkState([]string{ids[0].String(), ids[len(ids)-1].String()}); err != nil {
		return err
	}
	labels, err := p.readLabels(key)
	if err := cmp.Or(err, p.blocks.Fault); err != nil {
		return err
	}
	locator, err := p.planLocator(ctx, ids)
	if err != nil {
		return err
	}
	people, err := p.blockPopulation(list, ids)
	if err != nil {
		return err
	}

	claims, seen := make([]claims, len(p.Labels)), make([]bool, len(p.Labels))
	var unknownIDs, unplaced []string
	for i, block := range ids {
		if err := ctx.Err(); err != nil {
			return err
		}
		row, _ := list.Row(block)
		district, id := labels[row], locator.unitID(block)
		unit, ok := p.state.Unit(id)
		switch {
		case ok:
			seen[unit] = true
			claims[unit].add(district, people[i])
		case district == "":
		case id == "":
			unplaced = append(unplaced, block.String())
		default:
			unknownIDs = append(unknownIDs, id)
		}
	}
	if unplaced != nil {
		p.warnf("blocks-in-no-unit", unplaced, "%s in no unit, and left out: %s.",
			words.Count(len(unplaced), "block")+words.Pick(len(unplaced), " is", " are"),
			words.List(unplaced, maxListed))
	}
	// A small unit may hold no block's point.
	if err := p.checkCover(unknownIDs, func(unit int) bool { return seen[unit] || locator.byPoints }); err != nil {
		return err
	}
	p.By = ByBlocks
	if slices.Max(people) > 0 {
		p.By = ByPeople
	}
	p.settle(claims)
	if locator.byPoints {
		p.followNeighbors(seen)
	}
	p.layOnCensus(list, labels)
	p.warnOfSplits(string(p.By))
	p.warnOfLostDistricts(labels)
	return nil
}

// blockPopulation returns the people in each of a plan's blocks, all 0 if no file has them.
func (p *placer) blockPopulation(list *blocks.File, ids []blocks.ID) ([]float64, error) {
	people := make([]float64, len(ids))
	found, err := p.headcount(p.blocks.Population, list, p.blocks.Units)
	if found == nil {
		return people, err
	}
	p.noteChoice("blocks are weighted by column %s of %s.", found.column, found.Path)
	for i, id := range ids {
		row, ok := found.Row(id)
		if !ok {
			return nil, fmt.Errorf("%s: it lacks block %s of the plan; "+
				"give the population of every block, from the plan's state and census year", found.Path, id)
		}
		people[i] = found.people[row]
	}
	return people, nil
}

// followNeighbors gives each unit that holds no block the district of a neighbour that does.
func (p *placer) followNeighbors(holds []bool) {
	for unit, neighbors := range p.state.Neighbors {
		if i := slices.IndexFunc(neighbors, func(other int) bool { return holds[other] }); i >= 0 && !holds[unit] {
			p.Labels[unit] = p.Labels[neighbors[i]]
		}
	}
}

// layOnCensus gives each block of the census its district in a list, or else that of its unit.
func (p *placer) layOnCensus(list *blocks.File, labels []string) {
	if p.Census == nil {
		return
	}
	p.Blocks = &BlockPlan{Labels: make([]string, len(p.Census.IDs))}
	for block, id := range p.Census.IDs {
		if row, ok := list.Row(id); ok {
			p.Blocks.Labels[block] = labels[row]
		} else {
			p.Blocks.Labels[block] = p.Labels[p.Census.Units[block]]
		}
	}
}
