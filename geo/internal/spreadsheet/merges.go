package spreadsheet

import (
	"cmp"
	"slices"
)

// A filler gives merged cells the value that they show, as the rows go by. Only the first of them stores it.
type filler struct {
	waiting []span            // by their first rows
	open    map[int]openMerge // by their first columns
	width   int               // of the widest row so far
	filled  []string          // the ranges that gave their value to other rows
}

type openMerge struct {
	span
	value string
}

// newFiller sorts the merges into reading order.
func newFiller(merges []span) *filler {
	slices.SortStableFunc(merges, func(a, b span) int {
		return cmp.Or(cmp.Compare(a.from.row, b.from.row), cmp.Compare(a.from.column, b.from.column))
	})
	return &filler{waiting: merges, open: make(map[int]openMerge)}
}

// fill copies a value down its range, and a code across it too. Words are not
// copied across, so that a title or a note stays one cell. Nor does a row that
// has nothing of its own become a second copy of the one above.
func (f *filler) fill(row int, cells []string) []string {
	f.width = max(f.width, len(cells))
	for ; len(f.waiting) > 0 && f.waiting[0].from.row <= row; f.waiting = f.waiting[1:] {
		if s := f.waiting[0]; s.from.row == row && s.from.column <= len(cells) {
			f.open[s.from.column] = openMerge{s, clean(cells[s.from.column-1])}
		}
	}
	filledCells := len(cells) - count(cells, "")
	if len(f.open) == 0 || filledCells == 0 {
		return cells
	}
	cells = append(cells, make([]string, f.width-len(cells))...)
	for column := 1; column <= f.width; column++ {
		m, ok := f.open[column]
		if !ok || m.to.row < row {
			delete(f.open, column)
			continue
		}
		if row == m.from.row+1 && m.value != "" {
			f.filled = append(f.filled, m.name)
		}
		cells[column-1] = m.value
		for isCode(m.value) && (filledCells > 1 || row > m.from.row) && column < min(m.to.column, f.width) {
			cells[column] = m.value
			column++
		}
	}
	return cells
}

func count(cells []string, value string) (n int) {
	for _, cell := range cells {
		if cell == value {
			n++
		}
	}
	return n
}

// joinHeaders makes one header of two rows, where the upper has headings merged across groups of columns.
// Names that repeat in the lower row take their group's, as "Dem" becomes "2020 Dem".
// The merges must be in reading order.
func joinHeaders(upper, lower []string, upperRow int, merges []span) ([]string, bool) {
	if slices.ContainsFunc(lower, isCode) {
		return nil, false
	}
	joined := append(slices.Clone(lower), make([]string, max(len(upper)-len(lower), 0))...)
	margin := slices.IndexFunc(lower, func(cell string) bool { return cell != "" })
	alone := count(upper, "") == len(upper)-1
	uses := make(map[string]int)
	for _, name := range lower {
		uses[name]++
	}
	grouped, reached := false, 0
	for _, s := range merges {
		from, to := s.from.column-1, s.to.column
		isHeading := s.from.row == upperRow && s.to.row == upperRow && from >= reached && to-from > 1
		if !isHeading || from >= len(upper) || to > len(lower) {
			continue
		}
		reached = to
		if slices.Contains(lower[from:to], "") {
			continue
		}
		if from <= margin && alone { // a title
			return nil, false
		}
		grouped = true
		for column := from; column < to; column++ {
			if uses[lower[column]] > 1 {
				joined[column] = upper[from] + " " + lower[column]
			}
		}
	}
	for column, name := range upper {
		joined[column] = cmp.Or(joined[column], name)
	}
	return joined, grouped
}
