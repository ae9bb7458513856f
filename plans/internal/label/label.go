// Package label cleans and orders district labels, which are text.
package label

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"golang.org/x/text/width"

	"github.com/redist/redist/internal/unitid"
)

// Clean returns the labels with one spelling for each district, and "" for none.
func Clean(labels []string) []string {
	spelling := map[string]string{}
	for _, text := range labels {
		if _, seen := spelling[text]; !seen {
			spelling[text] = Plain(text)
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

// Plain drops what spreadsheets and file formats add to a number, and returns "" for what means no district.
// It keeps 00, the Census's label for a seat at large.
func Plain(text string) string {
	text = strings.TrimSpace(width.Fold.String(text))
	if !unitid.Digits(text) && (none().MatchString(text) || Water(text)) {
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

var (
	none = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?i)^(N/?A|#N/A|<NA>|<?NULL>?|NAN|NONE|-(1|9+)(\.0*)?|-+|` +
			`UN-?(ASSIGNED|DEFINED)( AREAS?)?|(NOT|NO) (ASSIGNED|DISTRICT))$`)
	})
	water = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?i)^(\d*|[A-Z]{2}-)ZZ+$|^(OPEN )?WATERS?( AREAS?| ONLY| ?BODY)?$|` +
			`^LAKE (ERIE|HURON|MICHIGAN|ONTARIO|SUPERIOR)$|\bNOT DEFINED$`)
	})
)

// Water reports whether the text is one by which the Census or a state marks water that is in no district.
func Water(text string) bool {
	return water().MatchString(text)
}

// IsCode reports whether a clean label is a number that often stands for no district: 0, or one such as 99 or 888.
func IsCode(text string) bool {
	return fold(text) == "0" || len(text) > 1 && (strings.Trim(text, "9") == "" || strings.Trim(text, "8") == "")
}

// OutOfSeries returns those of the distinct labels that stand apart from districts numbered from 1:
// 0, a number far above the rest, or a word. It returns nil unless most are in the series.
func OutOfSeries(distinct []string) []string {
	apart := slices.DeleteFunc(slices.Clone(distinct), func(text string) bool {
		number, err := strconv.Atoi(strings.TrimRight(text, "ABCabc"))
		return err == nil && 0 < number && number <= 2*len(distinct)
	})
	if 2*len(apart) >= len(distinct) {
		return nil
	}
	return apart
}

// Within returns the labels of districts that are numbered within scopes, as "Belknap 1" or "37-1".
func Within(scopes, labels []string) []string {
	scoped := make([]string, len(labels))
	for i, text := range labels {
		switch {
		case text == "" || scopes[i] == "":
			scoped[i] = text
		case unitid.Digits(scopes[i]):
			scoped[i] = scopes[i] + "-" + text
		default:
			scoped[i] = scopes[i] + " " + text
		}
	}
	return scoped
}
