package chance

import (
	"context"
	"errors"
	"fmt"

	"github.com/redist/redist/internal/parallel"
	"github.com/redist/redist/placing"
	"github.com/redist/redist/plans"
)

// DefaultDraws is enough to test at the 5% level in a few seconds.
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
		return fmt.Errorf("the population tolerance is %v; it must be a share from 0 to %v, such as 0.01 for 1%%", options.Tolerance, WidestTolerance)
	case len(study.Plans) != 2:
		return fmt.Errorf("random redraws need exactly two plans, not %d; compare them two at a time", len(study.Plans))
	case study.State.Population == nil:
		return errors.New("random redraws need each unit's population; give precincts that have it, and name its column")
	case options.KeepCounties && study.State.Counties == nil:
		return errors.New("keeping counties whole needs each unit's county; name the county column in the config")
	}
	return nil
}

// Run sets the change between the study's two plans against random redraws.
// It fits the settings to the study, as [plans.Compare] does.
// The result depends on the seed of the settings but not on their threads.
// Finding no redraw is no error: the baseline then says why. Progress may be nil.
func Run(ctx context.Context, study *plans.Study, settings plans.Settings, options Options, progress func(done, total int)) (*plans.Baseline, error) {
	if err := Check(study, options); err != nil {
		return nil, err
	}
	settings, _ = study.Fit(settings) // The warnings belong to the comparison.
	meter, err := placing.NewMeter(study.State, settings)
	if err != nil {
		return nil, err
	}
	first, second := placing.Prepare(study.Plans[0]), placing.Prepare(study.Plans[1])
	r := &run{redrawer: newRedrawer(study.State, first, second, options), first: first, meter: meter, settings: settings}
	baseline := &plans.Baseline{A: first.Name, B: second.Name, Settings: options, Groups: []plans.RedrawnGroup{}}
	for _, g := range r.groups {
		baseline.Groups = append(baseline.Groups, g.RedrawnGroup)
	}
	if baseline.Sensitivity, err = sensitivity(ctx, study.State, settings, first, second); err != nil {
		return nil, err
	}

	draws, distinct, err := r.sample(ctx, options.Draws, progress)
	if reason, ok := errors.AsType[noRedrawError](err); ok {
		baseline.Skipped = reason.Error()
		return baseline, nil
	} else if err != nil {
		return nil, err
	}
	observed, err := r.profiles(ctx, []*placing.Plan{second})
	if err != nil {
		return nil, err
	}
	sample := placing.Sample{Names: placing.NamesOf(study.State, settings.Methods), Draws: draws, Tau: 1}
	baseline.Distinct, baseline.Placing = distinct, sample.Place(observed[0])
	return baseline, nil
}

type run struct {
	*redrawer
	first    *placing.Plan
	meter    *placing.Meter
	settings plans.Settings
}

// sample profiles so many redraws, and counts the different ones.
func (r *run) sample(ctx context.Context, count int, progress func(done, total int)) (draws []placing.Profile, distinct int, err error) {
	if err := r.obstacle(); err != nil {
		return nil, 0, err
	}
	seen := map[placing.Key]bool{}
	for len(draws) < count {
		batch := make([]*placing.Plan, min(count-len(draws), 10*parallel.Threads(r.settings.Threads)))
		err := parallel.For(ctx, len(batch), r.settings.Threads, func(i int) (err error) {
			batch[i], err = r.redraw(ctx, r.settings.Seed, len(draws)+i)
			return err
		})
		if err != nil {
			return nil, 0, err
		}
		profiles, err := r.profiles(ctx, batch)
		if err != nil {
			return nil, 0, err
		}
		draws = append(draws, profiles...)
		for _, plan := range batch {
			seen[plan.Key()] = true
		}
		if progress != nil {
			progress(len(draws), count)
		}
	}
	return draws, len(seen), nil
}

// profiles measures the second plan and its redraws, all in the same way.
func (r *run) profiles(ctx context.Context, batch []*placing.Plan) ([]placing.Profile, error) {
	pairs := make([][2]*placing.Plan, len(batch))
	for i, plan := range batch {
		pairs[i] = [2]*placing.Plan{r.first, plan}
	}
	changes, err := r.meter.Compare(ctx, pairs)
	if err != nil {
		return nil, err
	}
	profiles := make([]placing.Profile, len(batch))
	for i, plan := range batch {
		var redrawn [][]int
		for _, g := range r.groups {
			for _, d := range g.districts {
				redrawn = append(redrawn, plan.Units[d])
			}
		}
		profiles[i] = placing.Describe(r.state, plan, redrawn)
		profiles[i].Change = changes[i]
	}
	return profiles, nil
}
