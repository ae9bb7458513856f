package index

import (
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Slugs turns users' names into parts of file names that differ from each
// other on any file system. A name with no Latin letter or digit becomes the fallback.
func Slugs(names []string, fallback string) []string {
	const longest = 40
	result := make([]string, len(names))
	taken := map[string]bool{}
	for i, name := range names {
		plain := strings.Map(func(r rune) rune {
			switch r = unicode.ToLower(r); {
			case r >= 'a' && r <= 'z', r >= '0' && r <= '9':
				return r
			case unicode.Is(unicode.Mn, r):
				return -1
			}
			return ' '
		}, norm.NFKD.String(name))
		stem := strings.Join(strings.Fields(plain), "-")
		if stem = strings.TrimSuffix(stem[:min(len(stem), longest)], "-"); stem == "" {
			stem = fallback
		}
		result[i] = stem
		for n := 2; taken[result[i]]; n++ {
			result[i] = stem + "-" + strconv.Itoa(n)
		}
		taken[result[i]] = true
	}
	return result
}
