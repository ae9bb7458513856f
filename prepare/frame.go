package prepare

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/redist/redist/district"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/unitid"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/remedy"
)

// A frame is a layer that is gaining columns: the precincts, or a source.
type frame struct {
	*geo.Layer
	noun  string // what messages call a row
	id    *geo.Column
	index *unitid.Index
	added []*geo.Column
	// joined marks, for a column that came from a join, the rows that its table had.
	joined map[*geo.Column][]bool
}

func newFrame(layer *geo.Layer, noun string) *frame {
	return &frame{Layer: layer, noun: noun, joined: map[*geo.Column][]bool{}}
}

// identify takes the named column as the rows' IDs, or detects one. Without joins
// to make, IDs only name rows in messages, and it is no error to find none.
func (f *frame) identify(name string, joins []Join) error {
	column, err := district.DetectID(&f.Table)
	if name != "" {
		column, err = f.Require(name)
	}
	if err != nil {
		if name == "" && len(joins) == 0 {
			return nil
		}
		return err
	}
	ids, seen := make([]string, f.Len()), make(map[string]int, f.Len())
	for row := range ids {
		ids[row] = column.Text(row)
		if earlier, repeated := seen[ids[row]]; repeated {
			return errRepeatedID(&f.Table, column, earlier, row)
		}
		seen[ids[row]] = row
	}
	f.id, f.index = column, unitid.NewIndex(ids)
	return nil
}

func errRepeatedID(table *geo.Table, id *geo.Column, earlier, row int) error {
	return fmt.Errorf("%s: duplicate ID %q in column %s, at %s and %s; keep one row for each ID",
		table.Path, id.Text(row), id.Name, table.Place(earlier), table.Place(row))
}

// name returns a row's ID, or its place in the file if it has none.
func (f *frame) name(row int) string {
	if f.id == nil || f.id.Text(row) == "" {
		return f.Place(row)
	}
	return f.id.Text(row)
}

// lacksJoin reports whether some joined table had nothing for the row.
func (f *frame) lacksJoin(row int) bool {
	return slices.ContainsFunc(f.added, func(c *geo.Column) bool { return !f.joined[c][row] })
}

// warnRows adds a warning that ends in a list of the rows, unless there are none.
func (b *builder) warnRows(kind string, f *frame, rows []int, format string, args ...any) {
	if len(rows) == 0 {
		return
	}
	ids := make([]string, len(rows))
	for i, row := range rows {
		ids[i] = f.name(row)
	}
	b.warnf(kind, ids, "%s %s: %s.",
		remedy.Textf(format, args...), words.Count(len(ids), f.noun), words.List(ids, listed))
}

// setColumn adds a column to a frame, in the place of any that has its name. Letter
// case does not tell names apart, since it does not in most formats.
func (b *builder) setColumn(f *frame, column *geo.Column, origin string) error {
	switch old := f.Column(column.Name); old {
	case nil:
		f.Columns = append(f.Columns, column)
	case f.id:
		return fmt.Errorf(`column %s from %s would replace the IDs of %s; give it another name, as in "Other = %[1]s"`,
			column.Name, origin, f.Path)
	default:
		b.warnf("column-replaced", nil, "%s already has a column %s, which is replaced by the one from %s.",
			f.Path, old.Name, origin)
		f.replace(old, column)
	}
	f.added = append(f.added, column)
	return nil
}

func (f *frame) replace(old, column *geo.Column) {
	f.Columns[slices.Index(f.Columns, old)] = column
	f.added = slices.DeleteFunc(f.added, func(c *geo.Column) bool { return c == old })
}

// reportGaps lists the rows that lack a value in the new columns. Columns with
// the same gaps share a warning.
func (b *builder) reportGaps(f *frame) {
	type gap struct {
		rows    []int
		columns []string
	}
	var gaps []gap
	for _, column := range f.added {
		rows := where(f.Len(), func(row int) bool { return column.Text(row) == "" })
		i := slices.IndexFunc(gaps, func(g gap) bool { return slices.Equal(g.rows, rows) })
		if i < 0 {
			i = len(gaps)
			gaps = append(gaps, gap{rows: rows})
		}
		gaps[i].columns = append(gaps[i].columns, column.Name)
	}
	for _, g := range gaps {
		b.warnRows("no-data", f, g.rows, "%s %s no data, and %s left missing, for", words.List(g.columns, 4*listed),
			words.Pick(len(g.columns), "has", "have"), words.Pick(len(g.columns), "is", "are"))
	}
}

// where returns the numbers below n that pass a test.
func where(n int, test func(int) bool) []int {
	var rows []int
	for row := range n {
		if test(row) {
			rows = append(rows, row)
		}
	}
	return rows
}

// A series is a named number for each row, with NaN for missing.
type series struct {
	name, title string
	values      []float64
}

func (s series) column() *geo.Column {
	column := geo.NumberColumn(s.name, s.values)
	column.Title = s.title
	return column
}

func (s series) gaps() []int {
	return where(len(s.values), func(row int) bool { return math.IsNaN(s.values[row]) })
}

func allMissing(n int) []float64 { return slices.Repeat([]float64{math.NaN()}, n) }

// cutDefinition splits "NAME = FORMULA".
func cutDefinition(definition string) (name, formula string, ok bool) {
	name, formula, ok = strings.Cut(definition, "=")
	name = strings.TrimSpace(name)
	return name, strings.TrimSpace(formula), ok && name != ""
}
