// Package format writes the values that sentences, tables and pictures share,
// so that a number reads the same wherever it stands.
package format

import (
	"math"
	"strings"

	"github.com/redist/redist/report/internal/prose"
)

// Whole writes a number with no decimals.
func Whole(x float64) string { return prose.Fixed(x, 0) }

// Hundredths writes a number with two decimals.
func Hundredths(x float64) string { return prose.Fixed(x, 2) }

// Percent writes a share of one with one decimal.
func Percent(share float64) string { return prose.Percent(share, 1) }

// Distance writes a distance or a score, which have no unit.
func Distance(x float64) string { return prose.Significant(x, 3) }

// Roughly writes a share as "about 5%", or as "under 1%".
func Roughly(share float64) string {
	text := prose.Portion(share)
	if text[0] > '9' {
		return text
	}
	return "about " + text
}

// Toward writes a partisan score with the party that it favours. A positive score favours Republicans.
func Toward(score float64, size func(float64) string) string {
	switch text := size(math.Abs(score)); {
	case text == size(0):
		return text + ", toward neither party"
	case score > 0:
		return text + " toward Republicans"
	default:
		return text + " toward Democrats"
	}
}

// Leaning is [Toward] for a score that is a share.
func Leaning(score float64) string { return Toward(score, Percent) }

// People writes a head count that comes from whole precincts.
func People(n float64) string {
	switch count := prose.Rounded(n); count {
	case "0":
		return "no people"
	case "1":
		return "about 1 person"
	default:
		return "about " + count + " people"
	}
}

// Label returns a label as it stands after the word "district": "3" for "District 3".
func Label(label string) string {
	if word, rest, ok := strings.Cut(label, " "); ok && strings.EqualFold(word, "district") {
		return rest
	}
	return label
}

// Labels is [Label] for each of a list.
func Labels(labels []string) []string {
	short := make([]string, len(labels))
	for i, label := range labels {
		short[i] = Label(label)
	}
	return short
}

// AdultShare labels a group's share of the voting-age population.
func AdultShare(group string) string { return group + ", voting age" }

// Share writes a share as a whole percentage, or with the decimals that it takes to show which side of half it is on.
func Share(share float64) string {
	if prose.Percent(share, 0) == "50%" {
		return prose.Contested(share)
	}
	return prose.Portion(share)
}

// Shares is [Share] for two shares, with decimals for both where whole numbers would hide the change.
func Shares(a, b float64) (first, second string) {
	if math.Abs(a-b) < 0.015 {
		return prose.Contested(a), prose.Contested(b)
	}
	return Share(a), Share(b)
}
