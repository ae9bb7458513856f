package planfile

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/redist/redist/blocks"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/plans/internal/points"
	"github.com/redist/redist/remedy"
)

// A block's ID begins with those of its county, its tract and its block group.
const (
	countyLength = 5
	tractLength  = 11
	groupLength  = 12
	blockLength  = 15
)

// A locator finds the units that hold blocks.
type locator struct {
	// unitID gives "" for a block in no unit.
	unitID func(blocks.ID) string
	// file is the one consulted, if any, and how ends a sentence about the blocks.
	file     *blocks.File
	how      string
	byPoints bool
}

// locator chooses how to find blocks' units: by a column that names them, by the start of the
// blocks' IDs, or by their points. It returns nil if nothing does.
func (u *Units) locator(ctx context.Context, ids []blocks.ID) (*locator, error) {
	// Precinct IDs are as long as tract IDs, and some match by accident.
	const nearlyAll, most = 0.9, 0.5
	byColumn, share := u.columnLocator(ids)
	if share > nearlyAll {
		return byColumn, nil
	}
	for _, length := range []int{blockLength, groupLength, tractLength, countyLength} {
		prefix := func(id blocks.ID) string { return id.String()[:length] }
		if u.locates(prefix, ids) > nearlyAll {
			how := fmt.Sprintf("each placed in the unit whose ID is its first %d digits", length)
			return &locator{unitID: prefix, how: how}, nil
		}
	}
	if byPoints, err := u.pointLocator(ctx); byPoints != nil || err != nil {
		return byPoints, err
	}
	if share > most {
		return byColumn, nil
	}
	return nil, nil
}

// columnLocator returns the best that the files' columns give, and the share of the blocks that it places.
func (u *Units) columnLocator(ids []blocks.ID) (best *locator, bestShare float64) {
	const codeLength = 6
	spellings := []func(id blocks.ID, code string) string{
		func(_ blocks.ID, code string) string { return code },
		func(id blocks.ID, code string) string { return id.County() + code },
		// The Census gives only the code of the voting district within its county.
		func(id blocks.ID, code string) string {
			return id.County() + strings.Repeat("0", max(0, codeLength-len(code))) + code
		},
	}
	for _, file := range u.blocks.Files() {
		listed := slices.DeleteFunc(sample(ids), func(id blocks.ID) bool { _, ok := file.Row(id); return !ok })
		for _, column := range slices.Backward(file.Codes) {
			// Small counts can pass for small IDs, so a file of population needs a column named like an ID.
			if file != u.blocks.Units && !namedLikeID(column.Name) {
				continue
			}
			for _, spell := range spellings {
				unitID := func(id blocks.ID) string {
					if row, ok := file.Row(id); ok && column.Text(row) != "" {
						return spell(id, column.Text(row))
					}
					return ""
				}
				if share := u.locates(unitID, listed); share > bestShare {
					best = &locator{unitID: unitID, file: file, how: "placed in units through " + file.Path}
					bestShare = share
				}
			}
		}
	}
	return best, bestShare
}

func sample(ids []blocks.ID) (some []blocks.ID) {
	const size = 2000
	for i := 0; i < len(ids); i += 1 + len(ids)/size {
		some = append(some, ids[i])
	}
	return some
}

// locates returns the share of a sample of the blocks that it puts in a known unit. That is 0 if it
// puts them all in a few units, as a column of districts does whose numbers are also some precincts'.
func (u *Units) locates(unitID func(blocks.ID) string, ids []blocks.ID) float64 {
	some, found, reached := sample(ids), 0.0, map[int]bool{}
	for _, id := range some {
		if unit, ok := u.state.Unit(unitID(id)); ok {
			reached[unit] = true
			found++
		}
	}
	if found == 0 || 8*len(reached) < min(len(some), len(u.state.IDs)) {
		return 0
	}
	return found / float64(len(some))
}

// pointLocator returns nil unless the blocks have points and the units have shapes that hold some of them.
func (u *Units) pointLocator(ctx context.Context) (*locator, error) {
	files := u.blocks.Files()
	at := slices.IndexFunc(files, func(f *blocks.File) bool { return f.Points != nil })
	if u.byPoints != nil || at < 0 || u.state.Shapes == nil {
		return u.byPoints, nil
	}
	file := files[at]
	units, err := points.NewSet(file.Points).Locate(ctx, u.state.Shapes)
	if err != nil || slices.Max(units) == points.None {
		return nil, err
	}
	// Simplified shapes leave a few points outside. Many are a sign that the units cover only part of the state.
	const few, reach = 0.05, 1000 // A share of the blocks, and metres.
	outside := points.Where(file.Points, func(row int) bool { return units[row] == points.None })
	if float64(len(outside)) < few*float64(len(units)) {
		nearest, err := outside.Neighbors(ctx, u.state.Shapes, reach, units)
		if err != nil {
			return nil, err
		}
		for row, neighbors := range nearest {
			units[row] = neighbors[0].Shape
		}
	}
	u.byPoints = &locator{file: file, how: "placed in units by their points in " + file.Path, byPoints: true}
	u.byPoints.unitID = func(id blocks.ID) string {
		if row, ok := file.Row(id); ok && units[row] != points.None {
			return u.state.IDs[units[row]]
		}
		return ""
	}
	return u.byPoints, nil
}

// planLocator returns the locator for a plan's blocks, or says why there is none.
func (p *placer) planLocator(ctx context.Context, ids []blocks.ID) (*locator, error) {
	found, err := p.locator(ctx, ids)
	if err != nil {
		return nil, err
	}
	file := p.blocks.Units
	if found != nil && found.file != nil {
		file = found.file
	}
	if file != nil {
		if absent := slices.IndexFunc(ids, func(id blocks.ID) bool { _, ok := file.Row(id); return !ok }); absent >= 0 {
			return nil, p.errorf("block %s is not in %s, so the files are of different states or census years; "+
				"use the block file of the plan's census", ids[absent], file.Path)
		}
	}
	if found == nil {
		return nil, p.noLocatorError(ids)
	}
	p.noteChoice("a list of Census blocks, %s.", found.how)
	if found.file != nil && len(file.IDs) > len(ids) {
		p.warnf("unlisted-blocks", nil, "it lacks %s of %s; their units were placed by their other blocks.",
			words.Count(len(file.IDs)-len(ids), "block"), file.Path)
	}
	return found, nil
}

func (p *placer) noLocatorError(ids []blocks.ID) error {
	if p.blocks.Units != nil {
		return fmt.Errorf("%s: none of its columns names the units of %s (IDs such as %s); "+
			"it must be the block assignment file for voting districts, of the same census year",
			p.blocks.Units.Path, p.layer.Path, p.state.IDs[0])
	}
	// Most tracts and block groups keep their IDs from one census to the next.
	const most = 0.5
	for _, length := range []int{groupLength, tractLength} {
		if share := p.locates(func(id blocks.ID) string { return id.String()[:length] }, ids); share > most {
			return p.errorf("only %.0f%% of its Census blocks lie in the units of %s, going by their IDs, "+
				"so the files may be from different census years (2010 and 2020 blocks differ); "+
				"use the plan's blocks of the units' year, or its district outlines, or else add %s",
				100*share, p.layer.Path, remedy.Blocks.Ask())
		}
	}
	return p.errorf("it lists Census blocks, and their IDs do not say which unit of %s each is in; "+
		"add %s, the state's PL 94-171 zip or block assignment zip from the Census",
		p.layer.Path, remedy.Blocks.Ask())
}
