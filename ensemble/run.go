package ensemble

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/placing"
	"github.com/redist/redist/plans"
	"github.com/redist/redist/remedy"
)

// DefaultLandmarks is few, because each landmark costs as much as a plan.
const DefaultLandmarks = 8

// Options say which ensemble to read and what to keep.
type Options struct {
	// Against is the ensemble: JSONL or a CSV matrix, plain or compressed, or a folder or zip of plans.
	Against string
	// Graph is a graph or table that lists the units in the order of an ensemble without IDs.
	Graph string
	// Landmarks is 0 for [DefaultLandmarks]. At most half of the members are used.
	Landmarks int
	// AllPairs asks for the [Matrix], whose cost grows with the square of the ensemble.
	AllPairs bool
	// Checkpoint, unless blank, is a file that keeps the work done. A run continues
	// from one made with the same inputs and settings, and refuses any other.
	Checkpoint string
	// Command is copied to the result, by way of the shards if there are any.
	Command []string
	// Resumed, unless nil, is told how many plans a checkpoint already holds.
	Resumed func(done, total int)
}

// Run places the study's plans in an ensemble, under the one method of the
// settings, which it fits to the study as [plans.Compare] does.
//
// Progress, which may be nil, first counts the members as they are
// checked, with a total of 0, and then the comparisons left to this call.
func Run(
	ctx context.Context, study *plans.Study, settings plans.Settings, options Options,
	progress func(done, total int),
) (*Result, error) {
	j, err := newJob(ctx, study, settings, options, Shard{1, 1}, progress)
	if err != nil {
		return nil, err
	}
	if err := j.run(ctx); err != nil {
		return nil, err
	}
	return analyze(ctx, j.header, j.rows)
}

// RunShard does one part of a [Run] and leaves it in the checkpoint, for [Merge].
func RunShard(
	ctx context.Context, study *plans.Study, settings plans.Settings, options Options, shard Shard,
	progress func(done, total int),
) error {
	if !shard.valid() {
		return fmt.Errorf("there is no shard %s; shards are counted from 1", shard)
	}
	if options.Checkpoint == "" {
		return errors.New("a shard needs a checkpoint file to hold its work")
	}
	j, err := newJob(ctx, study, settings, options, shard, progress)
	if err != nil {
		return err
	}
	return j.run(ctx)
}

func newJob(
	ctx context.Context, study *plans.Study, settings plans.Settings, options Options, shard Shard,
	progress func(done, total int),
) (*job, error) {
	if err := study.Validate(); err != nil {
		return nil, err
	}
	switch {
	case len(study.Plans) == 0:
		return nil, errors.New("there is no plan to place in the ensemble")
	case len(settings.Methods) != 1:
		return nil, fmt.Errorf("an ensemble is measured by one method, not %d; run it once for each",
			len(settings.Methods))
	case options.Landmarks < 0:
		return nil, fmt.Errorf("the number of landmarks is %d; it must be at least 1", options.Landmarks)
	case options.Landmarks == 0:
		options.Landmarks = DefaultLandmarks
	}
	settings, warnings := fit(ctx, study, settings, options.Checkpoint)
	j := &job{state: study.State, options: options, threads: settings.Threads, progress: progress}
	var err error
	if j.meter, err = placing.NewMeter(study.State, settings); err != nil {
		return nil, err
	}
	for _, plan := range study.Plans {
		single := *plan // The members of the ensemble have one seat for each district.
		single.Seats = nil
		j.earlier = append(j.earlier, placing.Prepare(&single))
	}
	if j.source, err = openSource(ctx, study, options); err != nil {
		return nil, err
	}
	if j.survey, err = j.source.survey(ctx, j.earlier, options.Landmarks, progress); err != nil {
		return nil, err
	}
	for _, plan := range study.Plans {
		if plan.Seats != nil {
			j.survey.warn("members-not-placed", nil, "%s has districts that elect several members, which an ensemble "+
				"does not record, so each district is placed as one seat.", plan.Name)
		}
	}

	described, err := study.WithoutBlocks().DescribeContext(ctx, settings) // The members are made of whole units.
	if err != nil {
		return nil, err
	}
	described.Map, described.Command = nil, options.Command
	described.Inputs = slices.Concat(described.Inputs, j.source.files)
	described.Warnings = append(described.Warnings, slices.Concat(warnings, j.survey.warnings, j.unused(options))...)
	j.survey.File, j.survey.Graph, j.survey.AllPairs = options.Against, options.Graph, options.AllPairs
	j.header = &header{
		Shard: shard, Plans: described, Ensemble: j.survey.Summary,
		Names:       placing.NamesOf(study.State, settings.Methods),
		LargeGroups: largeGroups(study.State, j.survey.landmarks[0]),
	}
	j.header.Identity = identify(study, settings, j.survey)
	return j, nil
}

// unused names the options that the ensemble leaves without effect.
func (j *job) unused(options Options) (warnings []geo.Warning) {
	if options.Graph != "" && !j.source.units.UsedOrder.Load() {
		warnings = append(warnings, geo.UnusedSetting(remedy.Graph, "the members name their units"))
	}
	if used := len(j.survey.Landmarks); used < options.Landmarks && options.Landmarks != DefaultLandmarks {
		warnings = append(warnings, geo.UnusedSetting(remedy.Landmarks, "it is above %d, half of the members", used))
	}
	return warnings
}
