package planfile

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/colname"
	"github.com/redist/redist/internal/unitid"
)

// Blocks holds the tables that a plan listed by Census block may need. Either may be nil.
type Blocks struct {
	// Units gives each block's unit, and Population its population.
	Units, Population *geo.Table
}

// A block's ID is its state (2 characters), county (3), tract (6) and number (4).
const (
	countyLength = 5
	tractLength  = 11
	groupLength  = 12
	blockLength  = 15
)

// blockID returns a block's whole ID, or "" if the text is none.
func blockID(text string) string {
	id := strings.TrimSuffix(unitid.Bare(text), ".0")
	if len(id) == blockLength-1 {
		id = "0" + id
	}
	if len(id) != blockLength || !unitid.Digits(id) {
		return ""
	}
	return id
}

// blockColumn returns the table's column of block IDs, or nil.
func blockColumn(table *geo.Table) *geo.Column {
	for _, column := range table.Columns {
		isBlock := func(row int) bool { return blockID(column.Text(row)) != "" }
		if isBlock(0) && isBlock(table.Len()/2) {
			return column
		}
	}
	return nil
}

// HoldsBlocks reports whether the file's rows are Census blocks.
func (s *Source) HoldsBlocks() bool {
	return blockColumn(&s.Layer.Table) != nil
}

// blockRows returns the row of each block in a table.
func blockRows(ctx context.Context, table *geo.Table) (*geo.Column, map[string]int, error) {
	column := blockColumn(table)
	if column == nil {
		if slices.ContainsFunc(table.Columns, func(c *geo.Column) bool { return unitid.Ruined(c.Text(0)) }) {
			return nil, nil, fmt.Errorf("%s: %s", table.Path, unitid.RuinedRemedy)
		}
		return nil, nil, fmt.Errorf("%s: no column holds Census block IDs, which have 15 digits; "+
			"check that it is the right file", table.Path)
	}
	rows := make(map[string]int, table.Len())
	for row := range table.Len() {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		id := blockID(column.Text(row))
		if id == "" {
			return nil, nil, fmt.Errorf("%s: %s has %q in column %s, which is no 15-digit block ID; "+
				"correct or remove the row",
				table.Path, table.Place(row), column.Text(row), column.Name)
		}
		if earlier, repeated := rows[id]; repeated {
			return nil, nil, fmt.Errorf("%s: duplicate ID %s in column %s, at %s and %s; list each block once",
				table.Path, id, column.Name, table.Place(earlier), table.Place(row))
		}
		rows[id] = row
	}
	return column, rows, nil
}

// blockPopulation returns the people in each of the blocks, from the first of the
// tables that has a population column. It returns nil if none has.
func (p *placer) blockPopulation(ctx context.Context, blocks []string) ([]float64, error) {
	for _, table := range []*geo.Table{p.blocks.Population, &p.source.Layer.Table, p.blocks.Units} {
		if table == nil {
			continue
		}
		names := colname.Population.Best(table.Names())
		if names == nil && table != p.blocks.Population {
			continue
		}
		key, rows, err := blockRows(ctx, table)
		if err != nil {
			return nil, err
		}
		if names == nil {
			names = slices.DeleteFunc(table.Names(), func(name string) bool { return name == key.Name })
			if len(names) != 1 {
				return nil, fmt.Errorf("%s: cannot tell which column is the population; "+
					"name it TOTPOP, or keep only it and the block IDs", table.Path)
			}
		}
		p.noteChoice("blocks are weighted by column %s of %s.", names[0], table.Path)
		return populationOf(blocks, table, table.Column(names[0]), rows)
	}
	return nil, nil
}

func populationOf(blocks []string, table *geo.Table, column *geo.Column, rows map[string]int) ([]float64, error) {
	people := make([]float64, len(blocks))
	for i, block := range blocks {
		row, ok := rows[block]
		if !ok {
			return nil, fmt.Errorf("%s: it lacks block %s of the plan; "+
				"give the population of every block, from the plan's state and census year", table.Path, block)
		}
		x, err := column.Number(row)
		if err != nil {
			return nil, fmt.Errorf("%s: block %s, column %s: %w", table.Path, block, column.Name, err)
		}
		if x < 0 {
			return nil, fmt.Errorf("%s: block %s has %g in column %s, but a population cannot be negative; correct it",
				table.Path, block, x, column.Name)
		}
		if !math.IsNaN(x) {
			people[i] = x
		}
	}
	if slices.Max(people) == 0 {
		return nil, fmt.Errorf("%s: column %s is 0 or blank for every block; fill it in or remove it",
			table.Path, column.Name)
	}
	return people, nil
}
