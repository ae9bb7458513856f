package district

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/redist/redist/internal/words"
)

// measureFeatures reads and standardizes the features that the config now lists.
func (b *builder) measureFeatures(ctx context.Context) error {
	var constant []string
	var gaps []gap
	for _, feature := range b.Config.Features {
		if err := ctx.Err(); err != nil {
			return err
		}
		variable, err := b.measure(feature.withDefaults())
		if err != nil {
			return err
		}
		filled, missing := b.fill(variable.Values)
		if variable.Standardized, err = b.standardize(filled, variable.Feature); err != nil {
			return err
		}
		if variable.Standardized == nil {
			constant = append(constant, feature.Name)
			continue
		}
		b.Features = append(b.Features, variable)
		gaps = addGap(gaps, feature.Name, missing)
	}
	if constant != nil {
		b.warnf("constant-feature", nil, "%s constant or blank across the state, and left out.",
			words.List(constant, len(constant))+words.Pick(len(constant), " is", " are"))
	}
	for _, g := range gaps {
		ids := b.Names(g.units)
		// Most gaps are shares of nobody, which the reader need not worry about.
		var people string
		if b.Population != nil {
			people = " (population " + words.Number(floats.Sum(pick(b.Population, g.units))) + ")"
		}
		b.warnf("missing-values", ids, "%s a missing value for %s, "+
			"filled for the comparison with the mean of the neighbours or else of the state: %s.",
			words.Count(len(ids), "unit")+people+words.Pick(len(ids), " has", " have"),
			words.List(g.features, len(g.features)), words.List(ids, maxListed))
	}

	for _, group := range b.Config.Minorities {
		variable, err := b.measure(group.withDefaults())
		if err != nil {
			return err
		}
		b.Minorities = append(b.Minorities, variable)
	}
	return nil
}

// A gap is a set of units that lack the same features, which share one warning.
type gap struct {
	features []string
	units    []int
}

func addGap(gaps []gap, feature string, units []int) []gap {
	if units == nil {
		return gaps
	}
	if i := slices.IndexFunc(gaps, func(g gap) bool { return slices.Equal(g.units, units) }); i >= 0 {
		gaps[i].features = append(gaps[i].features, feature)
		return gaps
	}
	return append(gaps, gap{[]string{feature}, units})
}

// measure reads a feature and decides how districts total it and how it is printed.
func (b *builder) measure(feature Feature) (*Variable, error) {
	role := fmt.Sprintf("feature %q", feature.Name)
	values, err := b.numbers(feature.Column, role)
	if err != nil {
		return nil, err
	}
	v := &Variable{Feature: feature, Values: values, people: b.Population}
	switch {
	case feature.Per != "":
		totals, err := b.numbers(feature.Per, role)
		if err != nil {
			return nil, err
		}
		v.ratio, v.Values = &ratio{values, totals, 1}, floats.DivTo(make([]float64, len(values)), values, totals)
		for unit, x := range v.Values {
			if math.Abs(x) > maxMagnitude {
				v.Values[unit] = math.NaN()
			}
		}
	case feature.Count || b.isCount(feature.Column):
		v.Count = true
	default:
		v.ratio = b.findRatio(values)
	}

	switch {
	case v.ratio != nil:
		v.Aggregate = Ratio
	case v.Count:
		v.Aggregate = Sum
	case b.Population != nil:
		v.Aggregate = WeightedMean
	default:
		v.Aggregate = Mean
	}
	if v.Unit == "" {
		v.Unit = v.likelyUnit()
	}
	return v, nil
}

// isCount reports whether a column is known to count people or votes.
func (b *builder) isCount(column string) bool {
	counts := append([]string{b.Config.Population, b.Config.Votes.Dem, b.Config.Votes.Rep}, b.voteColumns...)
	for _, feature := range b.Config.Minorities {
		counts = append(counts, feature.Column, feature.Per)
	}
	return slices.ContainsFunc(counts, func(count string) bool { return strings.EqualFold(count, column) })
}

func (v *Variable) likelyUnit() Unit {
	percent := strings.HasSuffix(v.Label, "(%)")
	switch {
	case strings.HasSuffix(v.Label, "($)"):
		return Dollars
	case v.ratio == nil && percent, v.ratio != nil && v.ratio.scale == 100:
		return Percent
	case v.ratio != nil && (percent || !slices.ContainsFunc(v.Values, func(x float64) bool { return x < 0 || x > 1 })):
		return Share
	}
	return Number
}

// fill gives each missing value the mean of the unit's neighbours that have
// one, or else the state's mean, and returns the units filled.
func (b *builder) fill(values []float64) (filled []float64, missing []int) {
	filled = slices.Clone(values)
	stateMean := mean(nonMissing(values))
	for unit, x := range values {
		if !math.IsNaN(x) {
			continue
		}
		missing = append(missing, unit)
		filled[unit] = stateMean
		if nearby := nonMissing(pick(values, b.Neighbors[unit])); len(nearby) > 0 {
			filled[unit] = mean(nearby)
		}
	}
	return filled, missing
}

// standardize changes the values in place. It returns nil if they are constant.
func (b *builder) standardize(values []float64, feature Feature) ([]float64, error) {
	if feature.Cap > 0 {
		for unit, x := range values {
			values[unit] = min(x, feature.Cap)
		}
	}
	if feature.Log {
		for unit, x := range values {
			if x <= -1 {
				return nil, b.errorf("unit %s has %g in column %s, which has no logarithm ln(1+x); "+
					"correct it, or remove log = true from feature %q",
					b.IDs[unit], x, feature.Column, feature.Name)
			}
			values[unit] = math.Log1p(x)
		}
	}
	centre, squares := mean(values), 0.0
	for unit := range values {
		values[unit] -= centre
		squares += float64(values[unit] * values[unit])
	}
	// A spread that is only rounding error would be blown up into a feature of noise.
	const noise = 1e-12
	deviation := math.Sqrt(squares / float64(len(values)))
	if !(deviation > noise*math.Abs(centre)) {
		return nil, nil
	}
	for unit := range values {
		values[unit] /= deviation
	}
	return values, nil
}

// mean adds in order, where gonum's kernels do not, so that every machine gets the same bits.
func mean(values []float64) float64 {
	sum := 0.0
	for _, x := range values {
		sum += x
	}
	return sum / float64(len(values))
}
