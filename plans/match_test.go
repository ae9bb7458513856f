package plans_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/plans"
)

func TestLabels(t *testing.T) {
	for _, test := range []struct {
		reason      string
		given, want []string
	}{
		{"numbers sort by value", []string{"10", "2", "H10", "H2", "1A", "1"},
			[]string{"1", "1A", "2", "10", "H2", "H10"}},
		{"spreadsheet spellings are one district",
			[]string{"1", "01", "1.0", " 1 ", "1,00", "1.000e+00", "１"}, []string{"1"}},
		{"so are letter cases", []string{"1a", "1A"}, []string{"1A"}},
		{"at large keeps its zeros", []string{"00"}, []string{"00"}},
		{"0 is a district", []string{"0", "0.0", "1"}, []string{"0", "1"}},
		{"a decimal part is kept", []string{"1.1", "1.10"}, []string{"1.1", "1.10"}},
		{"these are no district", []string{"", "ZZ", "zzz", "NA", "3"}, []string{"3"}},
	} {
		testgrid.Equal(t, test.reason, plans.NewPlan("", test.given).Labels, test.want)
	}
}

func TestLeftOverDistrictStandsBesideItsNearest(t *testing.T) {
	two, three := plans.NewPlan("", testgrid.Labels("1111122222")), plans.NewPlan("", testgrid.Labels("3331122222"))
	testgrid.Equal(t, "pairs", plans.MatchDistricts(two, three), []plans.Pairing{
		{A: 0, B: 2, Hamming: 2, Matched: true}, {A: 1, B: 1, Matched: true}, {A: 0, B: 0, Hamming: 3}})
}

func hamming(a, b *plans.Plan, i, j int) (distance int) {
	for unit := range a.Assignment {
		if (a.Assignment[unit] == i) != (b.Assignment[unit] == j) {
			distance++
		}
	}
	return distance
}

// leastHamming tries every way to match a's districts from i on with those of b not taken.
func leastHamming(a, b *plans.Plan, i int, taken uint) int {
	if i == len(a.Labels) {
		return 0
	}
	least := math.MaxInt
	for j := range b.Labels {
		if taken&(1<<j) == 0 {
			least = min(least, hamming(a, b, i, j)+leastHamming(a, b, i+1, taken|1<<j))
		}
	}
	return least
}

func TestMatchingEqualsBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	draw := func() *plans.Plan {
		labels, districts := []string{"1"}, 1+random.IntN(5)
		for range 15 {
			labels = append(labels, fmt.Sprint(random.IntN(districts+1)-1)) // -1 is no district.
		}
		return plans.NewPlan("", labels)
	}
	for range 500 {
		a, b := draw(), draw()
		pairs, total := plans.MatchDistricts(a, b), 0
		for _, pair := range pairs {
			testgrid.Equal(t, "Hamming distance", pair.Hamming, hamming(a, b, pair.A, pair.B))
			if pair.Matched {
				total += pair.Hamming
			}
		}
		if len(a.Labels) > len(b.Labels) {
			a, b = b, a
		}
		if want := leastHamming(a, b, 0, 0); total != want || len(pairs) != len(b.Labels) {
			t.Fatalf("%v and %v: %d pairs with total %d, want %d", a.Assignment, b.Assignment, len(pairs), total, want)
		}
	}
}
