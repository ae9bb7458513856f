// Package label cleans and orders district labels, which are text.
package label

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/width"

	"github.com/redist/redist/internal/unitid"
)

// Clean returns the labels with one spelling for each district, and "" for none.
func Clean(labels []string) []string {
	spelling := map[string]string{}
	for _, text := range labels {
		if _, seen := spelling[text]; !seen {
			spelling[text] = plain(text)
		}
	}
	// Labels that differ only in letter case, or that are all zeros, take the first spelling in order.
	first := map[string]string{}
	for _, text := range slices.Sorted(maps.Values(spelling)) {
		if _, seen := first[fold(text)]; !seen {
			first[fold(text)] = text
		}
	}
	for raw, text := range spelling {
		spelling[raw] = first[fold(text)]
	}
	clean := make([]string, len(labels))
	for i, text := range labels {
		clean[i] = spelling[text]
	}
	return clean
}

func fold(text string) string {
	if text != "" && strings.Trim(text, "0") == "" {
		return "0"
	}
	return strings.ToUpper(text)
}

// plain drops what spreadsheets and file formats add to a number. It keeps 00,
// the Census's label for a seat at large.
func plain(text string) string {
	text = strings.TrimSpace(width.Fold.String(text))
	switch strings.ToUpper(text) {
	case "ZZ", "ZZZ", "NA", "N/A", "#N/A", "NULL", "NAN", "NONE", "UNASSIGNED", "-999", "-1":
		return ""
	}
	// NumPy writes 1 as 1.000e+00.
	if x, err := strconv.ParseFloat(text, 64); err == nil && strings.Contains(strings.ToLower(text), "e+") {
		text = strconv.FormatFloat(x, 'f', -1, 64)
	}
	if i := strings.IndexAny(text, ".,"); i > 0 && unitid.Digits(text[:i]) && strings.Trim(text[i+1:], "0") == "" {
		text = text[:i]
	}
	if short := strings.TrimLeft(text, "0"); unitid.Digits(short) {
		return short
	}
	return text
}

// Distinct returns the clean labels that name a district, each once, in natural order.
func Distinct(clean []string) []string {
	seen := map[string]bool{}
	for _, text := range clean {
		seen[text] = true
	}
	delete(seen, "")
	return slices.SortedFunc(maps.Keys(seen), func(a, b string) int {
		return cmp.Or(natural(a, b), strings.Compare(a, b))
	})
}

// natural compares runs of digits by their value, so that H2 comes before H10.
func natural(a, b string) int {
	for a != "" && b != "" {
		x, y := run(a), run(b)
		order := strings.Compare(x, y)
		if unitid.Digits(x) && unitid.Digits(y) {
			x, y := strings.TrimLeft(x, "0"), strings.TrimLeft(y, "0")
			order = cmp.Or(len(x)-len(y), strings.Compare(x, y))
		}
		if order != 0 {
			return order
		}
		a, b = a[len(x):], b[len(y):]
	}
	return len(a) - len(b)
}

// run returns the leading digits of the text, or what comes before its first digit.
func run(text string) string {
	digits := unitid.Digits(text[:1])
	if end := strings.IndexFunc(text, func(r rune) bool { return ('0' <= r && r <= '9') != digits }); end >= 0 {
		return text[:end]
	}
	return text
}
