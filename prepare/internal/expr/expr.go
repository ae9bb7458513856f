// Package expr computes a column from others by arithmetic.
//
//	100 * sum(B25070_007E:B25070_010E) / (B25070_001E - B25070_011E)
//
// A formula has numbers, column names, + - * /, brackets and the functions sum,
// min and max. FIRST:LAST among a function's arguments stands for every name
// between two that differ in one number. A name that is not a plain word goes in
// square brackets.
package expr

import "math"

// A Formula is a parsed expression.
type Formula struct {
	root    node
	columns []string
}

// A node computes its value from one row, which holds a value per column.
type node func(row []float64) float64

// Columns returns the names that the formula uses, each once.
func (f *Formula) Columns() []string { return f.columns }

// Evaluate computes n rows from columns, given in the order of Columns. A result
// is NaN where a value that it needs is NaN, or where it divides by zero.
func (f *Formula) Evaluate(n int, columns [][]float64) []float64 {
	results, row := make([]float64, n), make([]float64, len(columns))
	for i := range results {
		for j, column := range columns {
			row[j] = column[i]
		}
		results[i] = f.root(row)
	}
	return results
}

type operation func(a, b float64) float64

func add(a, b float64) float64 { return a + b }

var (
	operators = map[string]operation{
		"+": add,
		"-": func(a, b float64) float64 { return a - b },
		"*": func(a, b float64) float64 { return a * b },
		"/": func(a, b float64) float64 { return a / b },
	}
	functions = map[string]operation{"sum": add, "min": math.Min, "max": math.Max}
)

// apply joins two nodes. An infinity becomes NaN at once, lest a later step turn it
// back into a number.
func (op operation) apply(a, b node) node {
	return func(row []float64) float64 {
		if v := op(a(row), b(row)); !math.IsInf(v, 0) {
			return v
		}
		return math.NaN()
	}
}

func constant(v float64) node { return func([]float64) float64 { return v } }
