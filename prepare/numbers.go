package prepare

import (
	"fmt"
	"strings"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/prepare/internal/census"
	"github.com/redist/redist/prepare/internal/expr"
)

// compute returns a frame's column, or the result of a definition over its columns.
func (b *builder) compute(f *frame, definition string) (series, error) {
	name, text, defined := cutDefinition(definition)
	if !defined || f.Column(definition) != nil {
		return b.numbersNamed(f, strings.TrimSpace(definition))
	}
	if f.Column(text) != nil { // a new name for a column, whatever characters the old one has
		s, err := b.numbersNamed(f, text)
		s.name = name
		return s, err
	}
	formula, err := expr.Parse(text)
	if err != nil {
		return series{}, fmt.Errorf("in the formula %q: %w", definition, err)
	}
	var columns [][]float64
	for _, column := range formula.Columns() {
		s, err := b.numbersNamed(f, column)
		if err != nil {
			return series{}, fmt.Errorf("%w (it is in the formula for %s)", err, name)
		}
		columns = append(columns, s.values)
	}
	return series{name: name, values: formula.Evaluate(f.Len(), columns)}, nil
}

func (b *builder) numbersNamed(f *frame, name string) (series, error) {
	column, err := f.Require(name)
	if err != nil {
		return series{}, err
	}
	return b.numbers(f, column)
}

// numbers reads a column, taking a median that is only known to lie beyond a
// bound as that bound.
func (b *builder) numbers(f *frame, column *geo.Column) (series, error) {
	plain, bounded, unknown := census.Unbound(&f.Table, column)
	s := series{column.Name, column.Title, make([]float64, f.Len())}
	for row := range s.values {
		var err error
		if s.values[row], err = plain.Number(row); err != nil {
			return series{}, fmt.Errorf("%s: %s, column %s: %w", f.Path, f.Place(row), column.Name, err)
		}
	}
	if len(bounded) > 0 {
		b.warnRows("open-ended", f, bounded, "%s: column %s gives only an upper or lower bound, such as %s, "+
			"which is taken as the value for",
			f.Path, column.Name, words.OneLine(plain.Text(bounded[0])))
	}
	if len(unknown) > 0 {
		b.warnRows("unknown-code", f, unknown, "%s: column %s has a code in place of a year, such as %s, "+
			"which is taken as missing for", f.Path, column.Name, column.Text(unknown[0]))
	}
	return s, nil
}

// counts reads a column of weights, in which missing counts as 0.
func (b *builder) counts(f *frame, name string) (series, error) {
	s, err := b.numbersNamed(f, name)
	if err != nil {
		return series{}, err
	}
	gaps := s.gaps()
	for _, row := range gaps {
		s.values[row] = 0
	}
	b.warnRows("missing-weight", f, gaps, "%s: the weight %s is missing, and counts as 0, for", f.Path, s.name)
	for row, v := range s.values {
		if v < 0 {
			return series{}, fmt.Errorf("%s: %s has %g in column %s, but a weight cannot be negative; "+
				"correct it, or leave it blank", f.Path, f.name(row), v, s.name)
		}
	}
	return s, nil
}
