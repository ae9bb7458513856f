package numeral

import (
	"math"
	"strings"
)

// A reading holds a cell's value under each decimal mark, or NaN where that mark cannot be meant.
type reading struct {
	point, comma float64
	percent      bool
}

func (r reading) shownMark() Mark {
	switch {
	case math.IsNaN(r.comma):
		return Point
	case math.IsNaN(r.point):
		return Comma
	}
	return Unknown
}

func scan(cell string) (reading, bool) {
	if v, ok := Literal(cell); ok {
		switch dot := strings.IndexByte(cell, '.'); {
		case dot < 0:
			return reading{point: v, comma: v}, true
		case len(cell)-dot != 4:
			return reading{point: v, comma: math.NaN()}, true
		}
	}
	if !strings.ContainsAny(cell, "0123456789") {
		return reading{}, false
	}
	sign, digits, percent := stripSymbols(cell)
	r := reading{percent: percent}
	r.point = sign * value(digits, ".", ",", percent)
	r.comma = sign * value(digits, ",", ".", percent)
	return r, !math.IsNaN(r.point) || !math.IsNaN(r.comma)
}

// stripSymbols takes the sign, an accountant's brackets and a currency or percent sign off a number.
func stripSymbols(cell string) (sign float64, digits string, percent bool) {
	const currency = "$€£ \u00a0\u202f"
	sign = 1
	cell, percent = strings.CutSuffix(cell, "%")
	cell = strings.Trim(cell, currency)
	if len(cell) > 2 && cell[0] == '(' && cell[len(cell)-1] == ')' {
		sign, cell = -1, cell[1:len(cell)-1]
	} else if rest, ok := strings.CutPrefix(cell, "-"); ok {
		sign, cell = -1, rest
	} else if rest, ok := strings.CutPrefix(cell, "−"); ok {
		sign, cell = -1, rest
	} else {
		cell = strings.TrimPrefix(cell, "+")
	}
	return sign, strings.Trim(cell, currency), percent
}

// value reads unsigned digits under one convention, or gives NaN.
func value(digits, mark, separator string, percent bool) float64 {
	whole, fraction, marked := strings.Cut(digits, mark)
	for _, s := range []string{separator, " ", "\u00a0", "\u202f", "'", "’"} {
		if strings.Contains(whole, s) {
			if !inThousands(strings.Split(whole, s)) {
				return math.NaN()
			}
			whole = strings.ReplaceAll(whole, s, "")
			break
		}
	}
	if marked {
		whole += "." + fraction
	}
	if percent {
		whole += "e-2" // exact, where dividing by 100 would round twice
	}
	v, ok := Literal(whole)
	if !ok || whole[0] == '-' || whole[0] == '+' {
		return math.NaN()
	}
	return v
}

func inThousands(groups []string) bool {
	for i, g := range groups {
		misplaced := g == "" || len(g) > 3 || i > 0 && len(g) < 3 || i == 0 && g[0] == '0'
		if misplaced || strings.Trim(g, "0123456789") != "" {
			return false
		}
	}
	return true
}
