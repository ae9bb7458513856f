package blocks

import (
	"context"
	"fmt"
	"slices"
)

// A segment is one of the PL 94-171 files of counts. A line has five fields about its area, and then the tables' cells.
type segment []plTable

type plTable struct {
	name  string
	cells int
}

var segments = []segment{
	{{"P1", 71}, {"P2", 73}},
	{{"P3", 71}, {"P4", 73}, {"H1", 3}},
	{{"P5", 10}},
}

const (
	segmentRecordField = 4
	firstCellField     = 5
)

// A plColumn is a sum, the fields of a line that make it up, and its value for each block.
type plColumn struct {
	name   string
	fields []int
	values []int32
}

// columns returns the sums that come from the segment, and the number of its fields.
func (s segment) columns(blocks int) (columns []plColumn, width int) {
	width = firstCellField
	for _, table := range s {
		for _, sum := range sums {
			if sum.table != table.name {
				continue
			}
			column := plColumn{name: sum.name, values: make([]int32, blocks)}
			for _, cell := range sum.cells {
				column.fields = append(column.fields, width+cell-1)
			}
			columns = append(columns, column)
		}
		width += table.cells
	}
	return columns, width
}

// read returns the segment's counts for the header's blocks.
func (s segment) read(ctx context.Context, b *bundle, name string, header *plHeader) ([]count, error) {
	ids := header.file.IDs
	columns, width := s.columns(len(ids))
	seen := make([]bool, len(ids))
	err := b.eachRecord(ctx, name, width, func(fields [][]byte) error {
		record, err := wholeNumber(fields[segmentRecordField])
		row, isBlock := header.rowOf[record]
		if err != nil || !isBlock {
			return err
		}
		seen[row] = true
		for _, column := range columns {
			if column.values[row], err = addFields(fields, column.fields); err != nil {
				return err
			}
		}
		if first := columns[0]; first.name == residents && first.values[row] != header.people[row] {
			return fmt.Errorf("block %s has %d people here and %d in the geographic header, "+
				"so the files are not of one set; download them again", ids[row], first.values[row], header.people[row])
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	if row := slices.Index(seen, false); row >= 0 {
		return nil, fmt.Errorf("%s: it lacks block %s, so it is cut off or of another set; download it again",
			b.path(name), ids[row])
	}

	counts := make([]count, len(columns))
	for i, column := range columns {
		counts[i] = count{column.name, func(row int) (float64, error) { return float64(column.values[row]), nil }}
	}
	return counts, nil
}

var residents = cellName("P1", 1)

func addFields(fields [][]byte, which []int) (int32, error) {
	const mostInABlock = 1_000_000 // It keeps the sum from overflowing.
	var total int32
	for _, field := range which {
		n, err := wholeNumber(fields[field])
		if err != nil {
			return 0, err
		}
		if n > mostInABlock {
			return 0, fmt.Errorf("%d is too many for a block, so the file is damaged; download it again", n)
		}
		total += n
	}
	return total, nil
}
