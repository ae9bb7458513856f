package expr

import (
	"math"
	"strings"
	"testing"
)

func TestEvaluate(t *testing.T) {
	nan := math.NaN()
	row := map[string]float64{
		"a": 6, "b": 3, "zero": 0, "gap": nan, "T1_009E": 1, "T1_010E": 2, "T1_011E": 4, "% años": 7, "v9": 1, "v10": 2,
	}
	for _, c := range []struct {
		reason, formula string
		want            float64
	}{
		{"products bind before sums", "1 + a * b", 19},
		{"subtraction and division go left to right", "a - b - 1 + a / b / 2", 3},
		{"brackets and signs", "-(a - -b) * .5e1", -45},
		{"a range keeps its padding", "sum(T1_009E:T1_011E, a)", 13},
		{"a range without padding", "SUM(v9:v10)", 3},
		{"a floor and a ceiling", "min(max(zero, 4), a)", 4},
		{"any name fits in square brackets", "[% años] * 2", 14},
		{"missing spreads through sums", "sum(a, gap)", nan},
		{"a floor does not fill a gap", "max(gap, 1939)", nan},
		{"a share of nobody is missing", "a / zero", nan},
		{"and stays missing", "min(a / zero, 1)", nan},
	} {
		f, err := Parse(c.formula)
		if err != nil {
			t.Errorf("%s: %v", c.reason, err)
			continue
		}
		var columns [][]float64
		for _, name := range f.Columns() {
			value, ok := row[name]
			if !ok {
				t.Errorf("%s: asks for column %q", c.reason, name)
			}
			columns = append(columns, []float64{value})
		}
		if got := f.Evaluate(1, columns)[0]; got != c.want && (!math.IsNaN(got) || !math.IsNaN(c.want)) {
			t.Errorf("%s: %s = %v, want %v", c.reason, c.formula, got, c.want)
		}
	}
}

var mistakes = map[string]string{
	"":                        "expected a number or a column at the end",
	"a b":                     `expected +, -, * or / but found "b"`,
	"(a + b":                  `expected ")" at the end`,
	"a ^ 2":                   `found "^"`,
	"a1:a3":                   `found ":"`,
	"log(a)":                  "there is no function log",
	"sum()":                   `found ")"`,
	"sum(a1:b3)":              "differ only in their last number",
	"sum(a3:a1)":              "count upwards",
	"sum(a1:a999999999)":      "at most 2000 columns",
	"1e999":                   "too large",
	strings.Repeat("(", 5000): "too long",
}

func TestParseNamesTheMistake(t *testing.T) {
	for formula, want := range mistakes {
		if _, err := Parse(formula); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.20q: got %v, want %q", formula, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("100 * sum(B_007E:B_010E, [a b]) / -(x - 1.5e3)")
	for formula := range mistakes {
		f.Add(formula)
	}
	f.Fuzz(func(t *testing.T, text string) {
		formula, err := Parse(text)
		if err != nil {
			return
		}
		columns := make([][]float64, len(formula.Columns()))
		for i := range columns {
			columns[i] = []float64{float64(i)}
		}
		if got := formula.Evaluate(1, columns)[0]; math.IsInf(got, 0) {
			t.Errorf("%q is infinite", text)
		}
	})
}
