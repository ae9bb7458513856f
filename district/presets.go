package district

import (
	"cmp"
	"math"
	"regexp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/redist/redist/district/internal/preset"
	"github.com/redist/redist/internal/detect"
	"github.com/redist/redist/remedy"
)

// presetMatch is what the known sources' column names yield for a layer.
type presetMatch struct {
	// source is nil where too few names fit to say who published the file.
	source               *preset.Source
	features, minorities []Feature
	// family matches the names of the source's other counts.
	family *regexp.Regexp
	// totals lists the columns that the shares are shares of.
	totals []string
}

// matchPreset returns the shares that the columns' names promise.
func (b *builder) matchPreset() presetMatch {
	const minShares = 3
	best := b.detectSource()

	var found presetMatch
	for _, share := range best.Shares {
		count, total := b.layer.Column(share.Count).Name, b.layer.Column(share.Total).Name
		found.totals = append(found.totals, total)
		found.features = append(found.features, Feature{
			Name: share.Name, Column: count, Per: total, Label: share.Label, Group: share.Group, Unit: Share,
		})
		if share.Race != "" {
			found.minorities = append(found.minorities, minority(share.Race, count, total))
		}
	}
	if len(best.Shares) < minShares {
		return found
	}
	found.source, found.family = &best, regexp.MustCompile("(?i)"+best.Family)
	if all, adults := b.layer.Column(best.Population), b.layer.Column(best.VotingAge); all != nil && adults != nil {
		found.features = append(found.features, Feature{
			Name: "Under18", Column: all.Name + " - " + adults.Name, Per: all.Name,
			Label: "Under 18 (%)", Group: preset.Household, Unit: Share,
		})
	}
	return found
}

// detectSource returns the source whose names fit the most columns, with only the shares that are present.
func (b *builder) detectSource() preset.Source {
	sources, most := preset.Sources(), 0
	for i := range sources {
		sources[i].Shares = b.presentShares(sources[i].Shares)
		most = max(most, len(sources[i].Shares))
	}
	question := detect.Question[preset.Source]{
		Candidates: sources,
		Evidence: []detect.Clue[preset.Source]{
			detect.Require(func(s preset.Source) bool { return len(s.Shares) > 0 }),
			detect.Rank("it names the most columns", func(s preset.Source) int { return most - len(s.Shares) }),
		},
		Same: detect.First[preset.Source],
	}
	return b.checkArithmetic(question.Decide().Answer())
}

// checkArithmetic returns the source without the columns that cannot mean what their names say.
func (b *builder) checkArithmetic(source preset.Source) preset.Source {
	for _, rule := range source.Rules {
		parts, wholes := b.optionalCounts(rule.Part), b.optionalCounts(rule.Whole)
		if parts == nil || floats.Sum(wholes) == 0 || !allWhole(parts) && !beyondPercent(parts) {
			continue // Columns are absent, or hold rates.
		}
		ratio := floats.Sum(parts) / floats.Sum(wholes)
		if rule.Least <= ratio && ratio <= rule.Most {
			continue
		}
		if b.Config.Features == nil || b.Config.Minorities == nil {
			b.warnf("preset-mismatch", nil, "%s comes to %.0f%% of %s, which it cannot in a file from %s, "+
				"so no share was made from %s; say what the columns count with %s.", rule.Part, 100*ratio, rule.Whole,
				source.Name, cmp.Or(rule.Suspect, "that source's names"), remedy.Config.Ask())
		}
		if rule.Suspect == "" {
			return preset.Source{}
		}
		source.Shares = slices.DeleteFunc(source.Shares, func(share preset.Share) bool {
			return share.Count == rule.Suspect || share.Total == rule.Suspect
		})
		if source.Population == rule.Suspect {
			source.Population = ""
		}
	}
	return source
}

// presentShares keeps the shares whose columns exist and hold counts. The same
// name can hold a percentage, as BVAP often does.
func (b *builder) presentShares(shares []preset.Share) []preset.Share {
	counted := 0
	var fractional []string
	shares = slices.DeleteFunc(shares, func(share preset.Share) bool {
		if b.layer.Column(share.Count) == nil || b.layer.Column(share.Total) == nil {
			return true
		}
		counts, countErr := b.numbers(share.Count, "")
		totals, totalErr := b.numbers(share.Total, "")
		if countErr != nil || totalErr != nil {
			return false // The error is reported if the feature is used.
		}
		if !partOf(counts, totals) {
			return true
		}
		if allWhole(counts) || beyondPercent(counts) {
			counted++
		} else {
			fractional = append(fractional, share.Count)
		}
		return false
	})
	// Small fractions are prorated counts in a file of counts, and rates anywhere else.
	if counted < 2 {
		shares = slices.DeleteFunc(shares, func(share preset.Share) bool {
			return slices.Contains(fractional, share.Count)
		})
	}
	return shares
}

// partOf reports whether the values could be parts of the totals. It forgives
// one unit in a hundred, since counts moved between geographies are noisy.
func partOf(values, totals []float64) bool {
	outside, present := 0, 0
	for unit, x := range values {
		if !math.IsNaN(x) {
			present++
		}
		if x < 0 || x > totals[unit]+1 {
			outside++
		}
	}
	return present > 0 && 100*outside <= present
}
