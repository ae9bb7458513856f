package blocks

import (
	"context"
	"slices"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/colname"
	"github.com/redist/redist/internal/unitid"
)

// FromTable takes the IDs, counts and codes of a table with a row for each block, such as a plan.
func FromTable(ctx context.Context, table *geo.Table) (*File, error) {
	key := IDColumn(table)
	if key == nil {
		return nil, noIDsError(table)
	}
	f := &File{
		Path: table.Path, Files: table.Files, Warnings: slices.Clone(table.Warnings),
		IDs: make([]ID, 0, table.Len()), rows: make(map[ID]int32, table.Len()),
	}
	for row := range table.Len() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		id, ok := parseID(key.Text(row))
		if !ok {
			return nil, notBlocksf("%s: %s has %q in column %s, which is no 15-digit block ID; "+
				"correct or remove the row", table.Path, table.Place(row), key.Text(row), key.Name)
		}
		if earlier, repeated := f.add(id); repeated {
			return nil, notBlocksf("%s: duplicate ID %s in column %s, at %s and %s; list each block once",
				table.Path, id, key.Name, table.Place(earlier), table.Place(row))
		}
	}

	for _, column := range table.Columns {
		if column == key || colname.Geometry.Fits(column.Name) {
			continue
		}
		f.counts = append(f.counts, count{column.Name, column.Number})
		if !colname.County.Fits(column.Name) && !colname.Population.Fits(column.Name) {
			f.Codes = append(f.Codes, column)
		}
	}
	f.counts = append(f.counts, sumsOfCells(table)...)
	return f, nil
}

func noIDsError(table *geo.Table) error {
	if table.Len() == 0 {
		return notBlocksf("%s has no rows; check that it is the right file and that it was saved whole", table.Path)
	}
	if slices.ContainsFunc(table.Columns, func(c *geo.Column) bool { return unitid.Ruined(c.Text(0)) }) {
		return notBlocksf("%s: %s", table.Path, unitid.RuinedRemedy)
	}
	return notBlocksf("%s: no column holds Census block IDs, which have 15 digits; check that it is the right file",
		table.Path)
}

// columnOf returns the table's column that best fits a kind of name, or nil.
func columnOf(table *geo.Table, kind colname.Kind) *geo.Column {
	if names := kind.Best(table.Names()); names != nil {
		return table.Column(names[0])
	}
	return nil
}
