package district

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/colname"
	"github.com/redist/redist/internal/detect"
	"github.com/redist/redist/internal/unitid"
)

// A nature is what a column of numbers is to the units.
type nature int

const (
	measurement nature = iota
	headcount
	code
)

// natureOf takes the column's values, or nil if they cannot be read.
func (b *builder) natureOf(column *geo.Column, values []float64) nature {
	return detect.Question[nature]{
		Candidates: []nature{measurement, headcount, code},
		Evidence: []detect.Clue[nature]{
			detect.Sign(code, "it is named like one", func() bool { return namedLikeCode(column.Name) }),
			detect.Sign(code, "its values label the units", func() bool { return b.looksLikeCode(column, values) }),
			detect.Sign(headcount, "it rises with the population", func() bool { return b.looksLikeCount(values) }),
			detect.Otherwise(measurement),
		},
	}.Decide().Answer()
}

func namedLikeCode(name string) bool {
	kinds := []colname.Kind{
		colname.ID, colname.Serial, colname.District, colname.Code,
		colname.Geometry, colname.Population, colname.County,
	}
	return slices.ContainsFunc(kinds, func(k colname.Kind) bool { return k.Fits(name) })
}

// looksLikeCode reports whether whole numbers label the units instead of
// measuring them: they have leading zeros, run from 0 or 1 without a gap, are as
// long as Census IDs, or are the same across whole regions as districts are.
func (b *builder) looksLikeCode(column *geo.Column, values []float64) bool {
	const shortestID = 1e9
	if !allWhole(values) || !varies(values) || colname.Measure.Fits(column.Name) {
		return false
	}
	distinct := slices.Compact(slices.Sorted(slices.Values(nonMissing(values))))
	least, greatest := distinct[0], distinct[len(distinct)-1]
	gapless := int(greatest-least)+1 == len(distinct)
	if gapless && (least == 1 || len(distinct) == len(values)) || least >= shortestID && greatest < 2*least {
		return true
	}

	edges, alike := 0, 0
	for unit, neighbors := range b.Neighbors {
		if text := column.Text(b.Rows[unit]); len(text) > 1 && text[0] == '0' && unitid.Digits(text) {
			return true
		}
		for _, other := range neighbors {
			// Zeros side by side are common in honest counts.
			if values[unit] != 0 || values[other] != 0 {
				edges++
				if values[unit] == values[other] {
					alike++
				}
			}
		}
	}
	return 3*alike >= edges || gapless && least == 0 && 8*alike >= edges
}

// firstNonNumber returns the first unit whose cell is neither a number nor
// missing, or -1, and whether most of the cells with something in them are numbers.
func (b *builder) firstNonNumber(column *geo.Column) (first int, mostlyNumbers bool) {
	first, numbers, others := -1, 0, 0
	for unit, row := range b.Rows {
		x, err := column.Count(row)
		switch {
		case err != nil:
			others++
			if first < 0 {
				first = unit
			}
		case !math.IsNaN(x):
			numbers++
		}
	}
	return first, numbers > others
}

// holdsNumbers is true also of numbers that the file stores as text.
func (b *builder) holdsNumbers(column *geo.Column) bool {
	if column.Numeric() {
		return true
	}
	first, mostly := b.firstNonNumber(column)
	return first < 0 && mostly
}

// looksLikeCount reports whether the values count some of each unit's people:
// they never exceed its population, and rise with it.
func (b *builder) looksLikeCount(values []float64) bool {
	const leastCorrelation = 0.2
	if b.Population == nil || !partOf(values, b.Population) || !beyondPercent(values) {
		return false
	}
	var x, people []float64
	for unit, value := range values {
		if !math.IsNaN(value) {
			x = append(x, value)
			people = append(people, b.Population[unit])
		}
	}
	return stat.Correlation(x, people, nil) > leastCorrelation || allWhole(values) && !varies(people)
}

// repeats reports whether the values are the share again, but for rounding.
func (b *builder) repeats(values []float64, share Feature) bool {
	counts, countErr := b.numbers(share.Column, "")
	totals, totalErr := b.numbers(share.Per, "")
	return countErr == nil && totalErr == nil && scaleOfRatio(values, counts, totals) != 0
}
