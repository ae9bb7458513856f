package planfile

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/redist/redist/internal/colname"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/remedy"
)

// A locator gives the ID of the unit that holds a block.
type locator func(block string) (id string)

// locator chooses how to find blocks' units: through the table, or else by the start of their IDs.
func (p *placer) locator(ctx context.Context, blocks []string) (locator, error) {
	if p.blocks.Units != nil {
		return p.tableLocator(ctx, blocks)
	}
	for _, length := range []int{groupLength, tractLength, countyLength} {
		locate := func(block string) string { return block[:length] }
		// Precinct IDs are as long as tract IDs, and some match by accident.
		if p.locates(locate, blocks) > 0.9 {
			p.noteChoice("a list of Census blocks, each placed in the unit whose ID is its first %d digits.", length)
			return locate, nil
		}
	}
	return nil, p.errorf("it lists Census blocks, and their IDs do not say which unit of %s each is in; "+
		"add %s, the Census block assignment file for voting districts (BlockAssign_ST*_VTD.txt)",
		p.layer.Path, remedy.Blocks.Ask())
}

func (p *placer) tableLocator(ctx context.Context, blocks []string) (locator, error) {
	table := p.blocks.Units
	key, rows, err := blockRows(ctx, table)
	if err != nil {
		return nil, err
	}
	if absent := slices.IndexFunc(blocks, func(block string) bool { _, ok := rows[block]; return !ok }); absent >= 0 {
		return nil, p.errorf("block %s is not in %s, so the files are of different states or census years; "+
			"use the block file of the plan's census", blocks[absent], table.Path)
	}

	const codeLength = 6
	var best locator
	bestShare := 0.5
	for _, column := range slices.Backward(table.Columns) {
		cell := func(block string) string { return column.Text(rows[block]) }
		// The Census gives only the code of the voting district within its county.
		code := func(block string) string {
			if cell(block) == "" {
				return ""
			}
			return block[:countyLength] + strings.Repeat("0", max(0, codeLength-len(cell(block)))) + cell(block)
		}
		for _, locate := range []locator{
			func(block string) string { return cell(block) },
			func(block string) string { return block[:countyLength] + cell(block) },
			code,
		} {
			share := p.locates(locate, blocks)
			if share > bestShare && column != key && !colname.County.Fits(column.Name) {
				best, bestShare = locate, share
			}
		}
	}
	if best == nil {
		return nil, fmt.Errorf("%s: none of its columns names the units of %s (IDs such as %s); "+
			"it must be the block assignment file for voting districts, of the same census year",
			table.Path, p.layer.Path, p.state.IDs[0])
	}
	p.noteChoice("a list of Census blocks, placed in units through %s.", table.Path)
	if unlisted := len(rows) - len(blocks); unlisted > 0 {
		p.warnf("unlisted-blocks", nil, "it lacks %s of %s; their units were placed by their other blocks.",
			words.Count(unlisted, "block"), table.Path)
	}
	return best, nil
}

// locates returns the share of a sample of the blocks that it puts in a known unit.
func (p *placer) locates(locate locator, blocks []string) float64 {
	const sample = 2000
	tried, found := 0.0, 0.0
	for i := 0; i < len(blocks); i += 1 + len(blocks)/sample {
		if _, ok := p.state.Unit(locate(blocks[i])); ok {
			found++
		}
		tried++
	}
	return found / tried
}
