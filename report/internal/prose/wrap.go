package prose

import "strings"

// Wrap breaks s into lines no wider than limit, the first of which has already
// used up indent. It breaks at spaces, and inside a word that no line can hold.
func Wrap(s string, indent, limit float64, width func(string) float64) []string {
	var lines []string
	var line strings.Builder
	used, space := indent, width(" ")
	flush := func() {
		lines = append(lines, line.String())
		line.Reset()
		used = 0
	}
	for word := range strings.SplitSeq(s, " ") {
		if word == "" {
			continue
		}
		size := width(word)
		switch {
		case line.Len() > 0 && used+space+size <= limit:
			line.WriteByte(' ')
			used += space
		case used > 0 && used+size > limit, line.Len() > 0:
			flush()
		}
		if size <= limit {
			line.WriteString(word)
			used += size
			continue
		}
		for _, r := range word {
			letter := width(string(r))
			if used > 0 && used+letter > limit {
				flush()
			}
			line.WriteRune(r)
			used += letter
		}
	}
	if line.Len() > 0 {
		flush()
	}
	return lines
}
