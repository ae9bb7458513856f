// Package unitid finds units by ID, also where the ID was written in another
// way or damaged by a spreadsheet.
package unitid

import (
	"regexp"
	"strings"
	"sync"
)

// An Index finds the position of an ID in a list. It is safe for concurrent use.
type Index struct {
	exact map[string]int
	loose func() map[string]int
}

const ambiguous = -1

// NewIndex indexes a list of distinct IDs.
func NewIndex(ids []string) *Index {
	exact := make(map[string]int, len(ids))
	for i, id := range ids {
		exact[id] = i
	}
	return &Index{exact: exact, loose: sync.OnceValue(func() map[string]int {
		loose := make(map[string]int, len(ids))
		for i, id := range ids {
			key := looseKey(id)
			if _, taken := loose[key]; taken {
				i = ambiguous
			}
			loose[key] = i
		}
		return loose
	})}
}

// Find returns the position of an ID. Failing an exact match, it accepts the
// only ID that differs in nothing but leading zeros, letter case, a trailing
// ".0" or a Census prefix such as "1500000US", and reports that as a repair.
func (x *Index) Find(id string) (position int, repaired, ok bool) {
	if position, ok = x.exact[id]; ok {
		return position, false, true
	}
	if position, ok = x.loose()[looseKey(id)]; ok && position != ambiguous && id != "" {
		return position, true, true
	}
	return 0, false, false
}

func looseKey(id string) string {
	id = strings.ToUpper(Bare(id))
	if whole, fraction, ok := strings.Cut(id, "."); ok && Digits(whole) && strings.Trim(fraction, "0") == "" {
		id = whole
	}
	return strings.TrimLeft(id, "0")
}

// Bare returns an ID without a Census prefix such as "1500000US", and without
// the marks that keep it text in a spreadsheet: '0123 and ="0123".
func Bare(id string) string {
	if len(id) > 9 && id[7:9] == "US" && Digits(id[:3]) {
		return id[9:]
	}
	if quoted, ok := strings.CutPrefix(id, `="`); ok {
		return strings.TrimSuffix(quoted, `"`)
	}
	return strings.TrimPrefix(id, "'")
}

// Digits reports whether the text is one or more decimal digits.
func Digits(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}

var scientific = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^\d([.,]\d+)?[eE]\+\d+$`) })

// Ruined reports whether a spreadsheet has rounded the ID to a number such as 3.7E+10.
func Ruined(id string) bool {
	return strings.Contains(id, "+") && scientific().MatchString(id)
}

// RuinedRemedy says what to do about a [Ruined] ID.
const RuinedRemedy = "a spreadsheet turned the IDs into rounded numbers in scientific notation, " +
	"which cannot be undone; " +
	"download the file again and use it unopened, or import the ID column as text"

// Water reports whether the ID is one that the Census gives to the part of a
// county that is in no voting district, which is usually water.
func Water(id string) bool {
	return strings.HasSuffix(id, "ZZZZZZ")
}
