package ensemble

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/redist/redist/district"
	"github.com/redist/redist/internal/parallel"
	"github.com/redist/redist/placing"
	"github.com/redist/redist/plans"
)

// comparisonsPerThread sizes a batch: enough to keep threads busy, and little to lose.
const comparisonsPerThread = 32

// A row holds all that is measured of one plan or member. Rows are numbered
// with the plans first, and none depends on how the others were batched.
type row struct {
	Index   int
	Name    string
	Profile placing.Profile
	// ToEarlier holds the distances to the earlier rows: all of them for the
	// matrix, and otherwise only the plans. PeopleMoved runs over those plans.
	ToEarlier   []float64
	PeopleMoved []float64
	ToLandmarks []float64
}

// A job measures the rows of one shard.
type job struct {
	state    *district.State
	options  Options
	threads  int
	progress func(done, total int)
	source   *source
	survey   *survey
	header   *header
	meter    *placing.Meter

	// earlier holds the plans, and for the matrix the members read so far.
	earlier []*placing.Plan
	rows    []row
}

// errStopReading ends the reading of an ensemble early.
var errStopReading = errors.New("read enough")

// run measures the rows that the checkpoint, if any, does not hold yet, and saves them batch by batch.
func (j *job) run(ctx context.Context) (err error) {
	first, end := j.header.span()
	save := func([]row) error { return nil }
	if path := j.options.Checkpoint; path != "" {
		var c *checkpoint
		if c, j.rows, err = resume(ctx, path, j.header); err != nil {
			return err
		}
		defer func() { err = errors.Join(err, c.Close()) }()
		save = c.save
		if len(j.rows) > 0 && j.options.Resumed != nil {
			j.options.Resumed(len(j.rows), end-first)
		}
	}
	start := first + len(j.rows)
	if start == end {
		return nil
	}

	var batch []*placing.Plan
	next, done, total := start, 0, j.header.cost(start, end)
	return j.eachPlan(ctx, end, func(index int, plan *placing.Plan) error {
		if index < start {
			return nil
		}
		batch = append(batch, plan)
		cost := j.header.cost(next, index+1)
		if index+1 < end && cost < comparisonsPerThread*parallel.Threads(j.threads) {
			return nil
		}
		rows, err := j.measure(ctx, next, batch)
		if err != nil {
			return err
		}
		j.rows = append(j.rows, rows...)
		done += cost
		batch, next = nil, index+1
		if err := save(rows); err != nil {
			return err
		}
		if j.progress != nil {
			j.progress(done, total)
		}
		return nil
	})
}

// eachPlan visits the plan of each row before end.
func (j *job) eachPlan(ctx context.Context, end int, visit func(index int, plan *placing.Plan) error) error {
	planCount := len(j.header.Plans.Plans)
	for index, plan := range j.earlier[:min(planCount, end)] {
		if err := visit(index, plan); err != nil {
			return err
		}
	}
	if end <= planCount {
		return nil
	}
	index := planCount
	errChanged := errors.New("it changed while it was being read; wait until it is complete")
	err := j.source.each(ctx, func(member *plans.Plan) error {
		plan := placing.Prepare(member)
		if plan.Key() != j.survey.keys[index-planCount] {
			return fmt.Errorf("%s: %w", j.options.Against, errChanged)
		}
		if j.options.AllPairs {
			j.earlier = append(j.earlier, plan)
		}
		if err := visit(index, plan); err != nil {
			return err
		}
		index++
		if index == end {
			return errStopReading
		}
		return nil
	})
	if errors.Is(err, errStopReading) {
		return nil
	} else if err != nil {
		return err
	}
	return fmt.Errorf("%s: %w", j.options.Against, errChanged)
}

// measure returns the rows of plans that are numbered from first.
func (j *job) measure(ctx context.Context, first int, batch []*placing.Plan) ([]row, error) {
	landmarks, planCount := j.survey.landmarks, len(j.header.Plans.Plans)
	var pairs [][2]*placing.Plan
	for i, plan := range batch {
		for _, other := range slices.Concat(landmarks, j.earlier[:j.header.earlier(first+i)]) {
			pairs = append(pairs, [2]*placing.Plan{other, plan})
		}
	}
	changes, err := j.meter.Compare(ctx, pairs)
	if err != nil {
		return nil, err
	}
	// take consumes the changes in the order in which the pairs were listed.
	take := func(n int) (taken []*placing.Change, distances []float64) {
		taken, changes = changes[:n], changes[n:]
		distances = make([]float64, n)
		for i, change := range taken {
			distances[i] = change.Methods[0].Distance
		}
		return taken, distances
	}

	rows := make([]row, len(batch))
	for i, plan := range batch {
		r := &rows[i]
		r.Index, r.Name, r.Profile = first+i, plan.Name, placing.Describe(j.state, plan, plan.Units)
		var taken []*placing.Change
		taken, r.ToLandmarks = take(len(landmarks))
		if !j.header.isLandmark(r.Index) {
			r.Profile.Change = placing.Mean(taken)
		}
		taken, r.ToEarlier = take(j.header.earlier(r.Index))
		for _, change := range taken[:min(planCount, len(taken))] {
			r.PeopleMoved = append(r.PeopleMoved, change.People)
		}
	}
	return rows, nil
}
