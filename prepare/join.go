package prepare

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/unitid"
	"github.com/redist/redist/internal/wildcard"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/prepare/internal/census"
)

// join adds the columns of each of a step's tables to the target, and returns their names.
func (b *builder) join(ctx context.Context, target *frame, step Join) ([]string, error) {
	var names []string
	for _, step.File = range wildcard.Expand(step.File) {
		layer, err := b.read(ctx, step.Source, target)
		if err != nil {
			return nil, err
		}
		table := newFrame(layer, "row")
		from, err := b.match(target, table, step.ID)
		if err != nil {
			return nil, err
		}
		columns, err := b.chooseColumns(ctx, table, step.Columns)
		if err != nil {
			return nil, err
		}
		for _, column := range columns {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			if err := b.copyColumn(target, column, from, table.Path); err != nil {
				return nil, err
			}
			names = append(names, column.Name)
		}
		matched := where(len(from), func(at int) bool { return from[at] != unmatched })
		b.stepf("Joined %s of %s by %s to %s of the %s of %s.",
			words.Count(len(columns), "column"), table.Path, table.id.Name,
			words.Number(len(matched)), words.Count(target.Len(), target.noun), target.Path)
	}
	return names, nil
}

// chooseColumns returns the wanted columns of a table, or else all that hold data.
// Each comes back as declared text or as plain numbers.
func (b *builder) chooseColumns(ctx context.Context, table *frame, wanted []string) ([]*geo.Column, error) {
	var skipped []string
	if wanted == nil {
		wanted, skipped = dataColumns(table)
		if wanted == nil {
			return nil, fmt.Errorf("%s has IDs but no column of data; check that it is the right file", table.Path)
		}
	}
	if skipped != nil {
		b.stepf("Left out %s of margins of error and annotations in %s.",
			words.Count(len(skipped), "column"), table.Path)
	}
	columns := make([]*geo.Column, len(wanted))
	for i, definition := range wanted {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if column := table.Column(definition); column != nil && b.isText(table, column) {
			columns[i] = geo.TextColumn(column.Name, column.Texts())
			continue
		}
		s, err := b.compute(table, definition)
		if err != nil {
			return nil, err
		}
		columns[i] = s.column()
	}
	return columns, nil
}

// dataColumns sorts out the columns that hold data from those that qualify it.
func dataColumns(table *frame) (data, auxiliary []string) {
	fromCensus := slices.ContainsFunc(table.Names(), census.Estimate)
	for _, column := range table.Columns {
		blank := !slices.ContainsFunc(column.Texts(), func(cell string) bool { return cell != "" })
		switch {
		case census.Auxiliary(column.Name):
			auxiliary = append(auxiliary, column.Name)
		case column == table.id, fromCensus && census.Geography(column.Name), blank && !census.Estimate(column.Name):
		default:
			data = append(data, column.Name)
		}
	}
	return data, auxiliary
}

// isText reports whether a column holds words or codes. One that holds mostly
// numbers gets a warning, since a stray word has then cost the user a feature.
func (b *builder) isText(table *frame, column *geo.Column) bool {
	if census.Estimate(column.Name) || census.Auxiliary(column.Name) && column.Numeric() {
		return false
	}
	padded := func(cell string) bool { return len(cell) > 1 && cell[0] == '0' && unitid.Digits(cell) }
	if column.DeclaredText() || slices.ContainsFunc(column.Texts(), padded) {
		return true
	}
	if column.Numeric() {
		return false
	}
	plain, _, _ := census.Unbound(&table.Table, column)
	var textRows []int
	numbers := 0
	for row := range table.Len() {
		if v, err := plain.Number(row); err != nil {
			textRows = append(textRows, row)
		} else if !math.IsNaN(v) {
			numbers++
		}
	}
	if numbers > len(textRows) && textRows != nil {
		b.warnRows("kept-as-text", table, textRows, "%s: column %s is joined as text, "+
			"because it has a cell that is no number, such as %q, in",
			table.Path, column.Name, column.Text(textRows[0]))
	}
	return textRows != nil
}

// copyColumn puts a table's column on the target, whose row i takes the cell from[i].
// Tables of different rows, such as a download for each county, fill one column.
func (b *builder) copyColumn(target *frame, column *geo.Column, from []int, origin string) error {
	earlier := target.Column(column.Name)
	// The column extends an earlier one of its name only if both are of one type and no row gets two values.
	had, extends := target.joined[earlier]
	for at := range had {
		extends = extends && (!had[at] || from[at] == unmatched) && earlier.DeclaredText() == column.DeclaredText()
	}
	cells, values, has := make([]string, len(from)), allMissing(len(from)), make([]bool, len(from))
	for at, row := range from {
		source := column
		if extends && had[at] {
			source, row = earlier, at
		}
		has[at] = row != unmatched
		if has[at] {
			cells[at] = source.Text(row)
			values[at], _ = source.Number(row) // fails only for text, which does not use it
		}
	}
	carried := geo.NumberColumn(column.Name, values)
	if column.DeclaredText() {
		carried = geo.TextColumn(column.Name, cells)
	}
	carried.Title = column.Title
	target.joined[carried] = has
	if !extends {
		return b.setColumn(target, carried, origin)
	}
	target.replace(earlier, carried)
	target.added = append(target.added, carried)
	return nil
}
