package label

import (
	"slices"
	"testing"
)

func FuzzLabels(f *testing.F) {
	f.Add("01", "1.0", "H10")
	f.Add("00", "0", "ZZ")
	f.Add("é1", "1é", " ")
	f.Fuzz(func(t *testing.T, a, b, c string) {
		forward, backward := Clean([]string{a, b, c}), Clean([]string{c, b, a})
		slices.Reverse(backward)
		if !slices.Equal(forward, backward) ||
			!slices.Equal(Distinct(forward), Distinct([]string{forward[1], forward[2], forward[0]})) {
			t.Fatalf("the order of the rows matters: %q against %q", forward, backward)
		}
	})
}
