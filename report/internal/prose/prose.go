// Package prose puts numbers, lists and users' names into English sentences.
package prose

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/redist/redist/internal/words"
)

// Clean makes text from a user's file safe to show on one line, in XML too, and
// joins each accent to its letter so that a font can draw it.
func Clean(s string) string {
	return norm.NFC.String(strings.Map(func(r rune) rune {
		if r == 0xFFFE || r == 0xFFFF {
			return utf8.RuneError
		}
		return r
	}, words.OneLine(s)))
}

// Shorten cuts the middle out of a name of more than limit letters. Names that
// share a long beginning tend to differ at the end.
func Shorten(s string, limit int) string {
	letters := []rune(s)
	if len(letters) <= limit {
		return s
	}
	tail := letters[len(letters)-(limit-1)/3:]
	if space := slices.Index(tail, ' '); space >= 0 {
		tail = tail[space:]
	}
	return strings.TrimSpace(string(letters[:limit-1-len(tail)])) + "…" + string(tail)
}

// List joins items as in "a, b and c". Where an item has a comma of its own,
// semicolons separate them.
func List(items []string) string {
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	comma, and := ", ", " and "
	if len(items) > 2 && strings.Contains(strings.Join(items, ""), ", ") {
		comma, and = "; ", "; and "
	}
	last := len(items) - 1
	return strings.Join(items[:last], comma) + and + items[last]
}

// Some is [List] for the first items up to the limit, and counts the rest.
func Some(items []string, limit int) string {
	if len(items) <= limit+1 {
		return List(items)
	}
	return List(append(items[:limit:limit], fmt.Sprintf("%d more", len(items)-limit)))
}

// Spell writes a count as newspapers do: in words below ten.
func Spell(n int) string {
	small := [...]string{"no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"}
	if n >= 0 && n < len(small) {
		return small[n]
	}
	return words.Number(n)
}

// Count writes "one district" or "14 districts".
func Count(n int, noun string) string {
	return Spell(n) + " " + words.Pick(n, noun, noun+"s")
}

// Capital raises the first letter.
func Capital(s string) string {
	if s == "" {
		return s
	}
	r, size := utf8.DecodeRuneInString(s)
	return string(unicode.ToUpper(r)) + s[size:]
}

// Sentences joins those that are not empty.
func Sentences(sentences ...string) string {
	var kept []string
	for _, s := range sentences {
		if s != "" {
			kept = append(kept, s)
		}
	}
	return strings.Join(kept, " ")
}
