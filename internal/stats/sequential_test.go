package stats

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"
)

// Under the null, a sequence of n draws with k extreme ones has the chance k!(n−k)!/(n+1)!.
// All sequences are tried, and each p-value must be just the chance of one as low.
func TestSequentialPValuesAreExact(t *testing.T) {
	const n = 16
	test := Sequential{Level: 0.5, Risk: 0.01, Looks: []int{9, 12, n}}
	chances, stops := map[float64]float64{}, map[int]bool{}
	known := map[[3]int]PValue{}
	for sequence := range uint(1 << n) {
		var counts [3]int
		for i, look := range test.Looks {
			counts[i] = bits.OnesCount(sequence % (1 << look))
		}
		p, seen := known[counts]
		if !seen {
			extreme := make([]bool, n)
			for i := range extreme {
				extreme[i] = sequence>>i&1 == 1
			}
			p, _ = test.oneSided(extreme)
			known[counts] = p
		}
		k := float64(counts[2])
		chances[p.Value] += math.Gamma(k+1) * math.Gamma(n-k+1) / math.Gamma(n+2)
		stops[p.Draws] = true
	}
	if len(stops) != 3 {
		t.Fatalf("it stops only at %v", stops)
	}
	for p := range chances {
		asLow := 0.0
		for q, chance := range chances {
			if q <= p {
				asLow += chance
			}
		}
		if math.Abs(asLow-p) > 1e-9 {
			t.Errorf("p is at most %v with the chance %v", p, asLow)
		}
	}
}

// lowTail returns the tails of n draws, of which every so-manyth is below the observation.
func lowTail(n, every int) (atMost, atLeast []bool) {
	for i := 1; i <= n; i++ {
		atMost = append(atMost, i%every == 0)
		atLeast = append(atLeast, i%every != 0)
	}
	return atMost, atLeast
}

func TestSequentialStopsWhenItIsClear(t *testing.T) {
	test := Sequential{Level: 0.05, Risk: 0.01, Looks: []int{250, 500, 1000, 2000}}
	for _, c := range []struct {
		reason       string
		every, draws int
		below, above bool
	}{
		{"beyond every draw", 5000, 250, true, false},
		{"p is 0.01", 200, 500, true, false},
		{"p is 0.05", 40, 2000, false, false},
		{"p is 0.5", 4, 250, false, true},
	} {
		atMost, atLeast := lowTail(2000, c.every)
		p, ok := test.TwoSided(atMost, atLeast)
		if !ok || p.Draws != c.draws || p.High <= 0.05 != c.below || p.Low > 0.05 != c.above {
			t.Errorf("%s: got %+v", c.reason, p)
		}
		if mirrored, _ := test.TwoSided(atLeast, atMost); mirrored != p {
			t.Errorf("%s: the other tail gives %+v, not %+v", c.reason, mirrored, p)
		}
		if _, ok := test.TwoSided(atMost[:c.draws-1], atLeast[:c.draws-1]); ok {
			t.Errorf("%s: it answers before its look", c.reason)
		}
	}
	if p, _ := test.TwoSided(lowTail(250, 5000)); math.Abs(p.Value-2.0/251) > 1e-15 {
		t.Errorf("beyond all 250, p is %v", p.Value)
	}
	ties := slices.Repeat([]bool{true}, 250)
	if p, _ := test.TwoSided(ties, ties); math.Abs(p.Value-1) > 1e-12 {
		t.Errorf("equal to all 250, p is %v", p.Value)
	}
}

// The worst case is a p-value that lies right at the level.
func TestSequentialSeldomTakesASideAtTheLevel(t *testing.T) {
	const trials = 1000
	test := Sequential{Level: 0.025, Risk: 0.01, Looks: []int{250, 500, 1000}}
	rng := rand.New(rand.NewPCG(1, 1))
	var below, above int
	extreme := make([]bool, 1000)
	for range trials {
		for i := range extreme {
			extreme[i] = rng.Float64() < test.Level
		}
		if p, _ := test.oneSided(extreme); p.High <= test.Level {
			below++
		} else if p.Low > test.Level {
			above++
		}
	}
	t.Log(below, above)
	if max(below, above) > int(test.Risk*trials) || below+above == 0 {
		t.Errorf("of %d, %d are below the level and %d above", trials, below, above)
	}
}
