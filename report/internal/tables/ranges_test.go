package tables

import (
	"testing"

	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/index"
)

func TestScoresShowTheirRanges(t *testing.T) {
	r := &index.Result{Result: &plans.Result{}}
	texts := func(cells []doc.Cell) (all []string) {
		for _, cell := range cells {
			all = append(all, cell.Text)
		}
		return all
	}
	scores := districtScores(r)[:3]
	exact := plans.DistrictScores{Population: new(1020.0), Deviation: new(0.02), DemShare: new(0.51)}
	testgrid.Equal(t, "exact", texts(appendScores(nil, scores, exact)), []string{"1,020", "+2.0%", "51.0%"})

	split := exact
	split.Ranges = &plans.DistrictRanges{
		Population: &plans.Range{Low: 990, High: 1030}, Deviation: &plans.Range{Low: -0.01, High: 0.03},
		DemShare: &plans.Range{Low: 0.49, High: 0.52},
	}
	testgrid.Equal(t, "a deviation is only a range", texts(appendScores(nil, scores, split)),
		[]string{"1,020 (990–1,030)", "−1.0% to +3.0%", "51.0% (49.0–52.0%)"})

	var saved []float64
	for _, d := range []plans.DistrictScores{exact, split} {
		for _, cell := range appendScores(nil, ends(scores[:1]), d) {
			saved = append(saved, cell.Value)
		}
	}
	testgrid.Equal(t, "the ends of the population", saved, []float64{1020, 1020, 990, 1030})
}
