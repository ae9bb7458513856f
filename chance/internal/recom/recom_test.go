package recom

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

func frequencies(t *testing.T, r *Region, draws, steps int) map[plan]float64 {
	t.Helper()
	seen := map[plan]float64{}
	source := rand.NewPCG(1, 1)
	for range draws {
		districts, err := r.draw(t.Context(), source, steps)
		if err != nil {
			t.Fatal(err)
		}
		var p plan
		for u, d := range districts {
			p[d] |= 1 << u
		}
		seen[planOf(p[:]...)]++
	}
	return seen
}

// fit returns the p-value of Pearson's test.
func fit(t *testing.T, seen, law map[plan]float64) float64 {
	t.Helper()
	var draws, chi2 float64
	for p, n := range seen {
		if law[p] == 0 {
			t.Fatalf("drew the impossible plan %b", p)
		}
		draws += n
	}
	for p, q := range law {
		chi2 += (seen[p] - draws*q) * (seen[p] - draws*q) / (draws * q)
	}
	return distuv.ChiSquared{K: float64(len(law) - 1)}.Survival(chi2)
}

func TestTwoDistrictsFollowTheStatedLaw(t *testing.T) {
	uneven := grid(3, 4, 2, 11, 15)
	uneven.Population = []float64{1, 4, 2, 0, 3, 1, 5, 2, 2, 1, 1, 4}
	counties := grid(3, 4, 2, 5, 7)
	counties.County = []int{0, 0, 1, 1, 0, 0, 1, 1, 2, 2, 2, 0}
	for reason, r := range map[string]*Region{
		"equal halves: a tree has one cut at most": grid(3, 4, 2, 6, 6),
		"loose bounds: a tree may have several":    grid(3, 4, 2, 4, 8),
		"uneven units, one of them empty":          uneven,
		"counties, one of them in two parts":       counties,
	} {
		t.Run(reason, func(t *testing.T) {
			law, seen := twoDistrictLaw(r), frequencies(t, r, 20_000, 0)
			p := fit(t, seen, law)
			t.Logf("%d plans, p = %.2f", len(law), p)
			if p < 0.001 {
				t.Errorf("frequencies do not fit the law: p = %g", p)
			}
			for p := range law {
				law[p] = 1 / float64(len(law))
			}
			if p := fit(t, seen, law); p > 1e-9 {
				t.Errorf("the test cannot tell the law from a uniform one: p = %g", p)
			}
		})
	}
}

func TestChainsReachTheStationaryLaw(t *testing.T) {
	r := grid(4, 4, 4, 4, 4)
	law := stationaryLaw(r, planOf(0xf, 0xf0, 0xf00, 0xf000))
	if len(law) != 117 {
		t.Fatalf("the chain reaches %d plans; tetrominoes tile the square in 117 ways", len(law))
	}
	p := fit(t, frequencies(t, r, 10_000, r.Steps()), law)
	t.Logf("p = %.2f", p)
	if p < 0.001 {
		t.Errorf("frequencies do not fit the stationary law: p = %g", p)
	}
	if p := fit(t, frequencies(t, r, 10_000, 0), law); p > 0.001 {
		t.Errorf("the test cannot tell the starting plans from the stationary law: p = %g", p)
	}
}

func TestDrawsAreConnectedAndBalanced(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 0))
	for trial := range 60 {
		r := grid(5, 6, 2+trial%6, 0, 0)
		var total float64
		for u := range r.Population {
			r.Population[u] = float64(rng.IntN(10))
			total += r.Population[u]
			if trial%4 == 0 {
				r.County = append(r.County, u%6/2+u/18*3)
			}
		}
		r.Min, r.Max = 0.85*total/float64(r.Districts), 1.15*total/float64(r.Districts)
		districts, err := r.Draw(t.Context(), rand.NewPCG(3, uint64(trial)))
		if err != nil {
			t.Fatalf("trial %d: %v", trial, err)
		}
		sets, member := make([]set, r.Districts), make([]int, r.Districts)
		for u, d := range districts {
			sets[d] |= 1 << u
			member[d] = u
		}
		for d, s := range sets {
			if !fits(r, s) || reach(edgesIn(r, s), ^uint32(0), member[d]) != s {
				t.Errorf("trial %d: district %b is unbalanced or in pieces", trial, s)
			}
		}
	}
}

func TestSearchEnds(t *testing.T) {
	for _, r := range []*Region{grid(3, 3, 2, 4.4, 4.6), grid(2, 5, 3, 3.2, 3.5)} {
		if _, err := r.Draw(t.Context(), rand.NewPCG(1, 1)); !errors.Is(err, ErrNotFound) {
			t.Errorf("%d districts that cannot be balanced: got %v", r.Districts, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := grid(4, 4, 4, 4, 4).Draw(ctx, rand.NewPCG(1, 1)); !errors.Is(err, context.Canceled) {
		t.Errorf("after cancelling: got %v", err)
	}
}

func TestDistrictsWithSeveralMembers(t *testing.T) {
	const draws, width, units = 600, 6, 24
	for _, seats := range [][]int{{1, 3}, {1, 1, 1, 3}, {1, 2, 3}} {
		chamber := 0
		for _, n := range seats {
			chamber += n
		}
		each := units / chamber
		r := grid(width, units/width, len(seats), float64(each), float64(each))
		r.Seats = seats
		source := rand.NewPCG(1, 1)
		var hasFirst, hasLast float64
		for range draws {
			districts, err := r.Draw(t.Context(), source)
			if err != nil {
				t.Fatal(err)
			}
			sizes := make([]int, len(seats))
			for _, d := range districts {
				sizes[d]++
			}
			for d, n := range seats {
				if sizes[d] != n*each {
					t.Fatalf("districts of %v members have %v units", seats, sizes)
				}
			}
			hasFirst += float64(bit(districts[0] == len(seats)-1))
			hasLast += float64(bit(districts[units-1] == len(seats)-1))
		}
		// The corners are alike, so the largest district holds one as often as the other.
		if math.Abs(hasFirst-hasLast) > 4*math.Sqrt(draws) || min(hasFirst, hasLast) < draws/4 {
			t.Errorf("of %v members, the largest has one corner %g times and the other %g", seats, hasFirst, hasLast)
		}
	}
}
