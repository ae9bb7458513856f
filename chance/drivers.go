package chance

import (
	"cmp"
	"context"

	"github.com/redist/redist/placing"
	"github.com/redist/redist/plans"
)

const (
	tooLargeToTest = "the districts are too large for enough redraws to be solved in a few seconds; " +
		"ask for a number of redraws to have them solved all the same"
	tooLargeToVary = "the districts are too large to be solved under other settings in a few seconds; " +
		"ask for a number of redraws to have that done all the same"
)

// testDrivers places the second plan among redraws that are compared with the first plan as it is,
// and counts the different ones. If none can be solved, it places what needs no solving.
func (r *run) testDrivers(ctx context.Context) (placed *plans.Placing, distinct int, err error) {
	sample := placing.Sample{Names: r.names, Tau: 1}
	seen := map[placing.Key]bool{}
	err = r.eachBatch(ctx, r.options.KeepCounties, 0, r.drawsToPlace(), func(batch []redraw) error {
		if err := r.compare(ctx, batch); err != nil {
			return err
		}
		for _, drawn := range batch {
			sample.Draws = append(sample.Draws, drawn.profile)
			seen[drawn.plan.Key()] = true
		}
		return nil
	})
	if err != nil {
		return nil, 0, err
	}
	observed := []redraw{r.describe(r.second)}
	if err := r.compare(ctx, observed); err != nil {
		return nil, 0, err
	}
	placed = sample.Place(observed[0].profile)
	if r.budget.solved == 0 {
		placed.Test.Skipped = tooLargeToTest
	}
	return placed, len(seen), nil
}

func (r *run) drawsToPlace() int { return cmp.Or(r.budget.solved, r.options.Draws) }

// compare adds to each profile its change from the first plan, unless nothing is to be solved.
func (r *run) compare(ctx context.Context, batch []redraw) error {
	if r.budget.solved == 0 {
		return nil
	}
	pairs := make([][2]*placing.Plan, len(batch))
	for i, drawn := range batch {
		pairs[i] = [2]*placing.Plan{r.first, drawn.plan}
	}
	changes, err := r.meter.Compare(ctx, pairs)
	for i, change := range changes {
		batch[i].profile.Change = change
	}
	return err
}
