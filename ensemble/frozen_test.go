package ensemble

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/plans"
)

// The files in testdata/version1 must open in every release, so never write them again.
// They hold the lopsided plan against chain(8, 1), with all pairs.
func TestVersion1StillOpens(t *testing.T) {
	dir := filepath.Join("testdata", "version1")
	merged, err := Merge(t.Context(), []string{filepath.Join(dir, "1-of-2.shard"), filepath.Join(dir, "2-of-2.shard")})
	if err != nil {
		t.Fatal(err)
	}
	testgrid.Equal(t, "stored distances", []float64{merged.Matrix.At(0, 1), merged.Matrix.At(1, 8)},
		[]float64{1.635430755090574, 0.6273648590871396})

	testgrid.Equal(t, "the question", merged.Ensemble.Standings[0].Questions[0].Name, plans.PartyQuestion)

	half, err := os.ReadFile(filepath.Join(dir, "half.checkpoint"))
	if err != nil {
		t.Fatal(err)
	}
	options, kept := against(t, chain(8, 1)), 0
	options.AllPairs, options.Checkpoint = true, testgrid.File(t, "checkpoint", string(half))
	options.Resumed = func(done, _ int) { kept = done }
	resumed := run(t, gridStudy(t, lopsided), options)
	testgrid.Equal(t, "plans kept, and members", []int{kept, len(resumed.Ensemble.Members)}, []int{6, 8})
	testgrid.Equal(t, "a kept distance", resumed.Matrix.At(0, 1), merged.Matrix.At(0, 1))
	testgrid.Warned(t, resumed.Warnings, "mixed-releases")
}
