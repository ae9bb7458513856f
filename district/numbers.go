package district

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/words"
)

// A term is one column of a sum such as "TOTPOP - VAP".
type term struct {
	column string
	sign   float64
}

// terms splits a sum into its columns. A minus sign needs spaces around it,
// since names such as E_16-20_COMP_Dem hold hyphens.
func (b *builder) terms(sum string) []term {
	if b.layer.Column(sum) != nil {
		return []term{{sum, 1}}
	}
	var terms []term
	for added := range strings.SplitSeq(sum, "+") {
		sign := 1.0
		for name := range strings.SplitSeq(added, " - ") {
			terms = append(terms, term{strings.TrimSpace(name), sign})
			sign = -1
		}
	}
	return terms
}

// columnsOf returns the set of columns that the sums name.
func (b *builder) columnsOf(sums []string) map[*geo.Column]bool {
	columns := map[*geo.Column]bool{}
	for _, sum := range sums {
		for _, t := range b.terms(sum) {
			if column := b.layer.Column(t.column); column != nil && sum != "" {
				columns[column] = true
			}
		}
	}
	return columns
}

// numbers returns a column, or a sum of columns, for each unit, with NaN for
// missing values. The role says what it is wanted for. The result must not be changed.
func (b *builder) numbers(sum, role string) ([]float64, error) {
	if measure, ok := squareMetres[sum]; ok && b.layer.Column(sum) == nil {
		return b.areas(sum, measure)
	}
	terms := b.terms(sum)
	var total []float64
	for _, t := range terms {
		column, err := b.layer.Require(t.column)
		if err != nil {
			return nil, fmt.Errorf("%w (it is named for %s)", err, role)
		}
		values, err := b.parse(column)
		if err != nil || len(terms) == 1 {
			return values, err
		}
		if total == nil {
			total = make([]float64, len(values))
		}
		for unit, x := range values {
			total[unit] += t.sign * x
		}
	}
	return total, nil
}

// maxMagnitude bounds the numbers read, so that their squares and sums stay finite.
const maxMagnitude = 1e100

// parse returns a column in the order of the units, and reads it only once.
func (b *builder) parse(column *geo.Column) ([]float64, error) {
	if b.separated {
		return b.parseWith(column, column.Count)
	}
	return b.parseWith(column, column.Number)
}

func (b *builder) parseWith(column *geo.Column, number func(row int) (float64, error)) ([]float64, error) {
	if values, ok := b.parsed[column]; ok {
		return values, nil
	}
	values := make([]float64, len(b.Rows))
	for unit, row := range b.Rows {
		x, err := number(row)
		if math.Abs(x) > maxMagnitude {
			err = fmt.Errorf("%g is too large to be real data", x)
		}
		if err != nil {
			return nil, b.errorf("unit %s, column %s: %w", b.IDs[unit], column.Name, err)
		}
		values[unit] = x
	}
	b.parsed[column] = values
	return values, nil
}

// counts returns a count of people or votes for each unit. A missing count is 0, with a warning.
// So is a negative one in a prison-adjusted count, which can take more prisoners from a unit than the Census found.
func (b *builder) counts(sum, role string) ([]float64, error) {
	for _, t := range b.terms(sum) {
		if column := b.layer.Column(t.column); column != nil {
			if _, err := b.parseWith(column, column.Count); err != nil {
				return nil, err
			}
			b.separated = b.separated || slices.ContainsFunc(b.Rows, func(row int) bool {
				_, err := column.Number(row)
				return err != nil
			})
		}
	}
	values, err := b.numbers(sum, role)
	if err != nil {
		return nil, err
	}
	values = slices.Clone(values)
	var missing, negative []string
	shortfall := 0.0
	for unit, x := range values {
		if x < 0 && strings.Contains(strings.ToUpper(sum), "ADJ") {
			values[unit] = 0
			shortfall -= x
			negative = append(negative, b.IDs[unit])
		} else if x < 0 {
			return nil, b.errorf("unit %s has %g in column %s, but %s cannot be negative; "+
				"correct it, or leave it blank", b.IDs[unit], x, sum, role)
		}
		if math.IsNaN(x) {
			values[unit] = 0
			missing = append(missing, b.IDs[unit])
		}
	}
	if negative != nil {
		b.warnf("negative-population", negative, "column %s is below 0 for %s, as a prison-adjusted count can be, "+
			"and counted as 0 there, which adds %s to the total: %s.",
			sum, words.Count(len(negative), "unit"), words.Number(shortfall), words.List(negative, maxListed))
	}
	if missing != nil {
		b.warnf("missing-count", missing, "column %s is blank for %s, counted as 0: %s.",
			sum, words.Count(len(missing), "unit"), words.List(missing, maxListed))
	}
	return values, nil
}

// nonMissing returns the values that are not missing.
func nonMissing(values []float64) []float64 {
	return slices.DeleteFunc(slices.Clone(values), math.IsNaN)
}

func varies(values []float64) bool {
	first := slices.IndexFunc(values, func(x float64) bool { return !math.IsNaN(x) })
	// Unlike !=, this is false of NaN.
	differs := func(x float64) bool { return x < values[first] || x > values[first] }
	return first >= 0 && slices.ContainsFunc(values[first:], differs)
}

// allWhole reports whether every value that is present is a whole number.
func allWhole(values []float64) bool {
	return !slices.ContainsFunc(values, func(x float64) bool { return math.Trunc(x) < x || math.Trunc(x) > x })
}

// beyondPercent reports whether some value is too large to be a percentage.
func beyondPercent(values []float64) bool {
	return slices.ContainsFunc(values, func(x float64) bool { return x > 100 })
}
