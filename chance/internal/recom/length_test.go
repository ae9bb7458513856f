package recom

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/redist/redist/district"
	"github.com/redist/redist/internal/testenv"
	"github.com/redist/redist/plans"
)

// BenchmarkChainLength draws North Carolina's 14 districts, and shows whether a
// longer chain would give other plans. Run it with -benchtime 400x.
func BenchmarkChainLength(b *testing.B) {
	study, err := plans.Load(b.Context(), plans.Inputs{Precincts: testenv.Shared(b, "nc/precincts.shp"), Config: testenv.Shared(b, "nc/features.toml")})
	if err != nil {
		b.Fatal(err)
	}
	state := study.State
	ideal := floats.Sum(state.Population) / 14
	r := &Region{Neighbors: state.Neighbors, Population: state.Population, Districts: 14, Min: 0.99 * ideal, Max: 1.01 * ideal}
	for _, steps := range []int{0, r.Steps(), 4 * r.Steps()} {
		b.Run(fmt.Sprint(steps), func(b *testing.B) {
			source := rand.NewPCG(1, uint64(steps))
			measures := map[string][]float64{}
			for b.Loop() {
				drawn, err := r.draw(b.Context(), source, steps)
				if err != nil {
					b.Fatal(err)
				}
				for name, x := range describe(state, drawn, r.Districts) {
					measures[name] = append(measures[name], x)
				}
			}
			for name, values := range measures {
				mean, deviation := stat.MeanStdDev(values, nil)
				b.ReportMetric(mean, name)
				b.ReportMetric(stat.StdErr(deviation, float64(len(values))), name+"-error")
			}
		})
	}
}

func describe(state *district.State, drawn []int, districts int) map[string]float64 {
	var cutEdges, seats float64
	dem, all := make([]float64, districts), make([]float64, districts)
	for u, d := range drawn {
		dem[d], all[d] = dem[d]+state.Dem[u], all[d]+state.Dem[u]+state.Rep[u]
		for _, v := range state.Neighbors[u] {
			if drawn[v] > d {
				cutEdges++
			}
		}
	}
	for _, share := range floats.DivTo(dem, dem, all) {
		seats += math.Round(share)
	}
	return map[string]float64{"cut-edges": cutEdges, "seats": seats, "top-share": 100 * floats.Max(dem)}
}
