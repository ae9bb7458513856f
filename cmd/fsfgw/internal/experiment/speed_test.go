package experiment

import (
	"testing"

	"github.com/redist/redist/cmd/fsfgw/internal/dataset"
	"github.com/redist/redist/cmd/fsfgw/internal/pairwise"
	"github.com/redist/redist/fsfgw"
	"github.com/redist/redist/internal/testenv"
)

// BenchmarkLassoMatrix compares 200 graphs, which is 19,900 pairs, on two threads.
func BenchmarkLassoMatrix(b *testing.B) {
	for _, data := range []struct {
		name     string
		maxNodes int
	}{{"ogbg-molbace", 30}, {"PROTEINS_full.zip", 60}, {"BZR.zip", 60}} {
		b.Run(data.name, func(b *testing.B) {
			set, err := dataset.Read(b.Context(), testenv.Shared(b, "graphs/"+data.name))
			if err != nil {
				b.Fatal(err)
			}
			sample := Sample(set.Within(data.maxNodes), 200, 0, Options{Seed: 1})
			for b.Loop() {
				_, err := pairwise.Compare(b.Context(), sample,
					settingsOf([]Mode{{fsfgw.Lasso, 0.3}}), pairwise.Options{Threads: 2})
				if err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
