package typeface

import (
	"sort"
	"unicode/utf8"

	"github.com/redist/redist/report/internal/prose"
)

// slack keeps a text that was measured to fit from failing to by rounding.
const slack = 1e-6

// Wrap breaks s into lines that fit the width.
func (f Font) Wrap(s string, width float64) []string {
	return prose.Wrap(prose.Clean(s), 0, width+slack, f.Width)
}

// Fit shortens s as little as it must to fit the width.
func (f Font) Fit(s string, width float64) string {
	s = prose.Clean(s)
	if f.Width(s) <= width+slack {
		return s
	}
	fits := sort.Search(utf8.RuneCountInString(s), func(n int) bool {
		return f.Width(prose.Shorten(s, n+1)) > width
	})
	return prose.Shorten(s, max(fits, 1))
}
