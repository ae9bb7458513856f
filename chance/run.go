package chance

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/redist/redist/internal/parallel"
	"github.com/redist/redist/placing"
	"github.com/redist/redist/plans"
)

// DefaultDraws is enough to test the drivers at the 5% level. With large districts it takes minutes, unless
// the options have FitDraws.
const DefaultDraws = 200

// WidestTolerance bounds the population tolerance: beyond it, districts are not meant to be equal.
const WidestTolerance = 0.5

const usualTolerance = 0.01

// Options say how districts are redrawn.
type Options = plans.BaselineSettings

// Check reports why [Run] would refuse a study or options, if it would.
func Check(study *plans.Study, options Options) error {
	if err := study.Validate(); err != nil {
		return err
	}
	switch {
	case options.Draws < 1:
		return fmt.Errorf("the number of redraws is %d; it must be at least 1", options.Draws)
	case !(options.Tolerance >= 0 && options.Tolerance <= WidestTolerance):
		return fmt.Errorf("the population tolerance is %v; it must be a share from 0 to %v, such as 0.01 for 1%%",
			options.Tolerance, WidestTolerance)
	case len(study.Plans) != 2:
		return fmt.Errorf("random redraws need exactly two plans, not %d; compare them two at a time", len(study.Plans))
	case study.State.Population == nil:
		return errors.New("random redraws need each unit's population; " +
			"give precincts that have it, and name its column")
	case options.KeepCounties && study.State.Counties == nil:
		return errors.New("keeping counties whole needs each unit's county; name the county column in the config")
	}
	_, err := heldDistricts(study.Plans[1], options.Hold)
	return err
}

// Run sets the change between the study's two plans against random redraws: it
// answers the questions, and then tests the drivers.
// It fits the settings to the study, as [plans.Compare] does.
// The result depends on the seed of the settings but not on their threads.
// Finding no redraw is no error: the baseline then says why.
//
// Progress, which may be nil, counts redraws. Those that the questions turn out not to need count as done.
func Run(ctx context.Context, study *plans.Study, settings plans.Settings, options Options,
	progress func(done, total int),
) (*plans.Baseline, error) {
	r, err := newRun(study, settings, options, progress)
	if err != nil {
		return nil, err
	}
	baseline := &plans.Baseline{A: r.first.Name, B: r.second.Name, Settings: options, Groups: []plans.RedrawnGroup{}}
	for _, g := range r.groups {
		baseline.Groups = append(baseline.Groups, g.RedrawnGroup)
	}
	for _, d := range r.held {
		baseline.Held = append(baseline.Held, r.second.Labels[d])
	}

	var first *placing.Profile
	first, baseline.FirstSkipped = r.profileFirst()
	if baseline.Questions, err = r.ask(ctx, r.inquiries(first)); err != nil {
		return nil, err
	}
	baseline.Asked = placing.Asked(baseline.Questions)

	if r.budget.sensitivity {
		baseline.Sensitivity, err = r.sensitivity(ctx)
	} else if slices.ContainsFunc(r.settings.Methods, plans.Method.Selects) {
		baseline.SensitivitySkipped = tooLargeToVary
	}
	if err != nil {
		return nil, err
	}

	baseline.Placing, baseline.Distinct, err = r.testDrivers(ctx)
	if reason, ok := errors.AsType[noRedrawError](err); ok {
		baseline.Skipped = reason.Error()
		return baseline, nil
	} else if err != nil {
		return nil, err
	}
	baseline.Solved = r.budget.solved
	return baseline, nil
}

// A run holds what the questions and the test of drivers share.
type run struct {
	*redrawer
	options  Options
	settings plans.Settings
	names    placing.Names
	meter    *placing.Meter
	budget   budget
	progress tally
	// kept spares the test of drivers from making the first of the questions' redraws again.
	kept []redraw
}

func newRun(study *plans.Study, settings plans.Settings, options Options, progress func(int, int)) (*run, error) {
	if err := Check(study, options); err != nil {
		return nil, err
	}
	settings, _ = study.Fit(settings) // The warnings belong to the comparison.
	r := &run{options: options, settings: settings, names: placing.NamesOf(study.State, settings.Methods)}
	var err error
	if r.meter, err = placing.NewMeter(study.State, settings); err != nil {
		return nil, err
	}
	if r.redrawer, err = newRedrawer(study, options); err != nil {
		return nil, err
	}
	r.budget = newBudget(r.redrawer, options)
	r.kept = make([]redraw, min(r.drawsToPlace(), DefaultDraws))
	r.progress = tally{report: progress, total: slices.Max(r.budget.looks) + r.drawsToPlace()}
	if study.State.Counties != nil {
		r.progress.total += slices.Max(r.budget.otherLooks)
	}
	return r, nil
}

// eachBatch makes the redraws numbered from first up to end, and visits them in order, some at a time.
func (r *run) eachBatch(ctx context.Context, keepCounties bool, first, end int, visit func([]redraw) error) error {
	if err := r.obstacle(); err != nil {
		return err
	}
	size := 10 * parallel.Threads(r.settings.Threads)
	for ; first < end; first += size {
		batch := make([]redraw, min(size, end-first))
		err := parallel.For(ctx, len(batch), r.settings.Threads, func(i int) (err error) {
			batch[i], err = r.redraw(ctx, keepCounties, first+i)
			return err
		})
		if err != nil {
			return err
		}
		if err := visit(batch); err != nil {
			return err
		}
		r.progress.add(len(batch))
	}
	return nil
}

// redraw returns the redraw of a number. It may be called at once for different numbers.
func (r *run) redraw(ctx context.Context, keepCounties bool, number int) (redraw, error) {
	shared := keepCounties == r.options.KeepCounties && number < len(r.kept)
	if shared && r.kept[number].plan != nil {
		return r.kept[number], nil
	}
	plan, err := r.draw(ctx, keepCounties, r.settings.Seed, number)
	if err != nil {
		return redraw{}, err
	}
	drawn := r.describe(plan)
	if shared {
		r.kept[number] = drawn
	}
	return drawn, nil
}

// A tally tells of progress.
type tally struct {
	report      func(done, total int)
	done, total int
}

func (t *tally) add(n int) {
	t.done += n
	if t.report != nil && n > 0 {
		t.report(t.done, t.total)
	}
}
