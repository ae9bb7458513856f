package detect_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/redist/redist/internal/detect"
	"github.com/redist/redist/remedy"
)

func has(part string) func(string) bool {
	return func(name string) bool { return strings.Contains(name, part) }
}

func Example() {
	question := detect.Question[string]{
		Candidates: []string{"NAME", "POP10", "POP20", "POP20_ADJ"},
		Evidence: []detect.Clue[string]{
			detect.Require(has("POP")),
			detect.Prefer("it is of the last census", has("20")),
		},
	}
	fmt.Println(question.Decide().Ask("which column is the population", remedy.Population))

	plainest := detect.Rank("it is the plainest", func(name string) int { return len(name) })
	question.Evidence = append(question.Evidence, plainest)
	fmt.Println(question.Decide())
	// Output:
	// cannot tell which column is the population: it could be POP20 and POP20_ADJ; add the population setting
	// POP20, because it is the plainest
}

func TestDecide(t *testing.T) {
	type clues = []detect.Clue[string]
	never := detect.Prefer("", func(string) bool { panic("a clue was consulted that could not matter") })
	for _, test := range []struct {
		reason   string
		evidence clues
		same     func(a, b string) bool
		want     []string
	}{
		{"the stronger clue wins", clues{detect.Prefer("", has("c")), never}, nil, []string{"bc"}},
		{"a clue that fits none is passed over", clues{detect.Prefer("", has("z"))}, nil, []string{"a", "ab", "bc"}},
		{"a requirement can leave nothing", clues{detect.Prefer("", has("c")), detect.Require(has("a"))}, nil, nil},
		{"a tie that changes nothing", clues{detect.Require(has("b"))}, detect.First[string], []string{"ab"}},
		{"a default", clues{detect.Sign("a", "", func() bool { return false }), detect.Otherwise("bc")}, nil,
			[]string{"bc"}},
	} {
		question := detect.Question[string]{
			Candidates: []string{"a", "ab", "bc"}, Evidence: test.evidence, Same: test.same,
		}
		if got := question.Decide().Left; !slices.Equal(got, test.want) {
			t.Errorf("%s: got %q, want %q", test.reason, got, test.want)
		}
	}
}
