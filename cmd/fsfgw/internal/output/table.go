package output

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/redist/redist/cmd/fsfgw/internal/experiment"
	"github.com/redist/redist/internal/csvsafe"
)

// A Table has columns of text that name each row, then columns of figures.
type Table struct {
	Name    string // of its file
	Title   string // empty if the table is too long for the terminal
	Shown   int    // the most rows that the terminal gets, or 0 for all
	Keys    []string
	Columns []string
	Rows    []Row
}

// A Row is a line of a [Table].
type Row struct {
	Keys    []string
	Figures []experiment.Stat
}

// Exactly returns a figure without a spread.
func Exactly[N int | float64](x N) experiment.Stat {
	return experiment.Stat{Mean: float64(x), SD: math.NaN()}
}

// Add adds a row that has one key.
func (t *Table) Add(key string, figures ...experiment.Stat) {
	t.Rows = append(t.Rows, Row{[]string{key}, figures})
}

// AddColumn adds a figure to each row.
func (t *Table) AddColumn(name string, figures []experiment.Stat) {
	t.Columns = append(t.Columns, name)
	for i, figure := range figures {
		t.Rows[i].Figures = append(t.Rows[i].Figures, figure)
	}
}

// Print writes the table in aligned columns, with its figures rounded.
func (t Table) Print(w io.Writer) error {
	aligned := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintf(aligned, "%s\n  %s\n", t.Title, strings.Join(slices.Concat(t.Keys, t.Columns), "\t"))
	for i, row := range t.Rows {
		if i > 0 && i == t.Shown {
			fmt.Fprintf(aligned, "  and %d more\n", len(t.Rows)-i)
			break
		}
		cells := slices.Clone(row.Keys)
		for c, figure := range row.Figures {
			cells = append(cells, t.rounded(c, figure))
		}
		fmt.Fprintf(aligned, "  %s\n", strings.Join(cells, "\t"))
	}
	fmt.Fprintln(aligned)
	return aligned.Flush()
}

func (t Table) rounded(column int, figure experiment.Stat) string {
	switch {
	case t.hasSpread(column):
		return fmt.Sprintf("%.3f ± %.3f", figure.Mean, figure.SD)
	case slices.ContainsFunc(t.Rows, func(r Row) bool {
		return r.Figures[column].Mean != math.Trunc(r.Figures[column].Mean)
	}):
		return fmt.Sprintf("%.3f", figure.Mean)
	default:
		return Number(figure.Mean)
	}
}

func (t Table) hasSpread(column int) bool {
	return slices.ContainsFunc(t.Rows, func(r Row) bool { return !math.IsNaN(r.Figures[column].SD) })
}

// CSV returns the table with all its digits. A spread gets a column of its own.
func (t Table) CSV() File {
	lines := [][]string{slices.Clone(t.Keys)}
	for _, row := range t.Rows {
		lines = append(lines, slices.Clone(row.Keys))
	}
	add := func(name string, column int, part func(experiment.Stat) float64) {
		lines[0] = append(lines[0], name)
		for i, row := range t.Rows {
			lines[i+1] = append(lines[i+1], Number(part(row.Figures[column])))
		}
	}
	for c, name := range t.Columns {
		add(name, c, func(s experiment.Stat) float64 { return s.Mean })
		if t.hasSpread(c) {
			add(name+" sd", c, func(s experiment.Stat) float64 { return s.SD })
		}
	}
	return File{t.Name + ".csv", func(w io.Writer) error { return csvsafe.Write(w, lines) }}
}

// Number returns the shortest text that reads back as x.
func Number(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }
