package prose

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestWording(t *testing.T) {
	for _, c := range []struct{ reason, got, want string }{
		{"thousands are grouped", Fixed(1234567.891, 1), "1,234,567.9"},
		{"a minus is a true minus", Fixed(-1234, 0), "−1,234"},
		{"zero has no sign", Fixed(-0.04, 1), "0.0"},
		{"large numbers are rounded, not cut", Significant(538_912, 3), "539,000"},
		{"rounding up adds no digit", Significant(0.09996, 3), "0.100"},
		{"a head count below a hundred is exact", Rounded(37), "37"},
		{"a count that rounds to a million says so", Rounded(999_700), "1.00 million"},
		{"a small part is not nothing", Portion(0.002), "under 1%"},
		{"a large part is not everything", Portion(0.998), "over 99%"},
		{"everything is everything", Portion(1), "100%"},
		{"a narrow win is not a tie", Contested(0.50004), "50.004%"},
		{"a tie is a tie", Contested(0.5), "50.0%"},
		{"float noise is dropped", Plain(0.1 + 0.2), "0.3"},
		{"small counts are spelled", Count(2, "district"), "two districts"},
		{"one is singular", Count(1, "district"), "one district"},
		{"commas in items call for semicolons", List([]string{"a, b", "c", "d"}), "a, b; c; and d"},
		{"one more is named, not counted", Some([]string{"a", "b", "c"}, 2), "a, b and c"},
		{"two more are counted", Some([]string{"a", "b", "c", "d"}, 2), "a, b and 2 more"},
		{"a long name keeps its end", Shorten("congressional-plan-2023", 13), "congress…2023"},
		{"escapes and overrides are defused", Clean("a\x1b[2J\u202eb\nc"), "a\ufffd[2J\ufffdb c"},
		{"accents join their letters", Clean("Don\u0303a"), "Doña"},
	} {
		if c.got != c.want {
			t.Errorf("%s: got %q, want %q", c.reason, c.got, c.want)
		}
	}
}

func letters(s string) float64 { return float64(utf8.RuneCountInString(s)) }

func TestWrap(t *testing.T) {
	for _, c := range []struct {
		reason, text string
		indent       float64
		want         []string
	}{
		{"lines break at spaces", "aaa bbb ccc", 0, []string{"aaa bbb", "ccc"}},
		{"the first line is shorter by the indent", "aaa bbb", 3, []string{"aaa", "bbb"}},
		{"a full first line stays empty", "aaa", 6, []string{"", "aaa"}},
		{"a long word is broken", "a bbbbbbbbbb", 0, []string{"a", "bbbbbbb", "bbb"}},
	} {
		if got := Wrap(c.text, c.indent, 7, letters); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %q, want %q", c.reason, got, c.want)
		}
	}
}

func FuzzWrap(f *testing.F) {
	f.Add("a few words and averyveryverylongone", uint8(5))
	f.Add("選挙区 é", uint8(0))
	f.Fuzz(func(t *testing.T, text string, limit uint8) {
		text = Clean(text)
		lines := Wrap(text, 0, float64(limit)+1, letters)
		for _, line := range lines {
			if letters(line) > float64(limit)+1 {
				t.Errorf("line %q is over %d", line, limit+1)
			}
		}
		if got, want := strings.ReplaceAll(strings.Join(lines, ""), " ", ""),
			strings.ReplaceAll(text, " ", ""); got != want {
			t.Errorf("letters changed from %q to %q", want, got)
		}
	})
}
