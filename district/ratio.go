package district

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// findRatio looks among the layer's columns for two whose ratio gives the
// values. A ready-made percentage can then be totalled exactly for a district
// instead of estimated. It returns nil if there are none.
func (b *builder) findRatio(values []float64) *ratio {
	if len(nonMissing(values)) == 0 {
		return nil
	}
	// One unit rules out nearly every pair before any whole column is parsed.
	probe := slices.Index(values, floats.Max(nonMissing(values)))
	type candidate struct {
		sum   string
		value float64
	}
	var candidates []candidate
	if b.Dem != nil {
		twoParty := b.Config.Votes.Dem + " + " + b.Config.Votes.Rep
		candidates = append(candidates, candidate{twoParty, b.Dem[probe] + b.Rep[probe]})
	}
	for _, column := range b.layer.Columns {
		if x, err := column.Number(b.Rows[probe]); err == nil && x > 0 && !column.DeclaredText() {
			candidates = append(candidates, candidate{column.Name, x})
		}
	}

	for _, total := range candidates {
		for _, part := range candidates {
			share := part.value / total.value
			fits := roundsTo(share, values[probe], 1) || roundsTo(share, values[probe], 100)
			if part.sum == total.sum || share > 1 || !fits {
				continue
			}
			parts, partErr := b.numbers(part.sum, "")
			totals, totalErr := b.numbers(total.sum, "")
			if partErr != nil || totalErr != nil || !varies(totals) {
				continue
			}
			if scale := scaleOfRatio(values, parts, totals); scale != 0 {
				return &ratio{parts, totals, scale}
			}
		}
	}
	return nil
}

// scaleOfRatio returns 1 if every value is its part over its total, 100 if
// every value is that as a percentage, and 0 otherwise.
func scaleOfRatio(values, parts, totals []float64) float64 {
	for _, scale := range []float64{1, 100} {
		agree, highest := true, 0.0
		for unit := 0; agree && unit < len(values); unit++ {
			if totals[unit] != 0 && !math.IsNaN(values[unit]) {
				agree, highest = roundsTo(parts[unit]/totals[unit], values[unit], scale), max(highest, values[unit])
			}
		}
		// Values that are all near 0 would agree with any small ratio.
		if agree && highest/scale > 50*rounding {
			return scale
		}
	}
	return 0
}

// rounding is the error of a percentage printed with one decimal, as a share.
const rounding = 0.000501

func roundsTo(share, value, scale float64) bool {
	return math.Abs(share-value/scale) <= rounding
}
