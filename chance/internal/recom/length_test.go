package recom

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/redist/redist/district"
	"github.com/redist/redist/internal/stories"
	"github.com/redist/redist/internal/testenv"
	"github.com/redist/redist/plans"
)

// The chains are looked at after so many steps for each district. The last two looks are the reference.
var lengths = []int{0, 1, 2, 3, 4, 6, 8, 12, 16}

var measureNames = []string{"seats", "opportunity", "cut edges"}

// BenchmarkChainLength runs a chain in each iteration: give it -benchtime 600x. For each length, it prints
// how far the mean of each measure is from that of long chains, in standard deviations of single plans.
func BenchmarkChainLength(b *testing.B) {
	tolerances := map[string]float64{
		"NM 2022": 0.01, "KS 2022": 0.01, "SC 2022": 0.01, "MD 2022": 0.01, "TN 2022": 0.01, "NC plan23": 0.01,
		"TN Senate": 0.05,
	}
	for _, pair := range stories.Pairs(testenv.Shared(b, "")) {
		tolerance, chosen := tolerances[pair.Name]
		if !chosen {
			continue
		}
		inputs := plans.Inputs{Plans: []string{pair.Second}, Precincts: pair.Precincts, Config: pair.Config}
		study, err := plans.Load(b.Context(), inputs)
		if err != nil {
			b.Fatal(err)
		}
		for _, counties := range []bool{false, true} {
			b.Run(fmt.Sprintf("%s/counties=%t", pair.Name, counties), func(b *testing.B) {
				measureMixing(b, study.State, wholeState(study, tolerance, counties))
			})
		}
	}
}

func wholeState(study *plans.Study, tolerance float64, counties bool) *Region {
	state, districts := study.State, len(study.Plans[0].Labels)
	ideal := floats.Sum(state.Population) / float64(districts)
	r := &Region{Neighbors: state.Neighbors, Population: state.Population, Districts: districts}
	r.Min, r.Max = (1-tolerance)*ideal, (1+tolerance)*ideal
	if counties {
		for _, county := range state.Counties {
			r.County = append(r.County, slices.Index(state.Counties, county))
		}
	}
	return r
}

func measureMixing(b *testing.B, state *district.State, r *Region) {
	source := rand.NewPCG(1, 1)
	seen := make([][3][]float64, len(lengths))
	for b.Loop() {
		c := newChain(r, source)
		if err := c.start(b.Context()); err != nil {
			b.Fatal(err)
		}
		walked := 0
		for i, length := range lengths {
			if err := c.walk(b.Context(), (length-walked)*r.Districts); err != nil {
				b.Fatal(err)
			}
			walked = length
			for m, x := range describe(state, c) {
				seen[i][m] = append(seen[i][m], x)
			}
		}
	}
	short, long := seen[:len(seen)-2], seen[len(seen)-2:]
	for m, name := range measureNames {
		mean, deviation := stat.MeanStdDev(slices.Concat(long[0][m], long[1][m]), nil)
		line := fmt.Sprintf("%-11s %7.2f ± %5.2f:", name, mean, deviation)
		for i, look := range short {
			line += fmt.Sprintf("  %d: %+.2f", lengths[i], (stat.Mean(look[m], nil)-mean)/deviation)
		}
		b.Log(line)
	}
}

// describe returns the measures of a chain's plan.
func describe(state *district.State, c *chain) [3]float64 {
	var seats, opportunity, cutEdges float64
	for _, units := range c.members {
		var dem, rep float64
		for _, u := range units {
			dem += state.Dem[u]
			rep += state.Rep[u]
		}
		seats += distuv.UnitNormal.CDF((dem/(dem+rep) - 0.5) / 0.05)
		opportunity += distuv.UnitNormal.CDF((state.Minorities[0].Over(units) - 0.4) / 0.05)
	}
	for _, e := range c.edges {
		cutEdges += float64(bit(c.district[e.v] != c.district[e.w]))
	}
	return [3]float64{seats, opportunity, cutEdges}
}
