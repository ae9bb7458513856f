package analysis

import (
	"context"
	"os"
	"path/filepath"

	"github.com/redist/redist/ensemble"
	"github.com/redist/redist/internal/parallel"
	"github.com/redist/redist/remedy"
	"github.com/redist/redist/report"
)

// ownCheckpoint stands in the report's folder until the report is written.
const ownCheckpoint = "ensemble.checkpoint"

// A Placement asks where plans stand in an ensemble.
type Placement struct {
	Request
	// Ensemble's Command is taken from the request.
	Ensemble ensemble.Options
	// Matrix, if set, is a CSV file for the distances between all pairs of plans.
	Matrix string
}

// Checkpoint returns the file in which [Place] keeps finished work, or "" for none.
// Unless the options name one, it lies in the report's folder and is removed at the end.
func (p Placement) Checkpoint() string {
	if p.Ensemble.Checkpoint == "" && p.Output.Folder != "" {
		return filepath.Join(p.Output.Folder, ownCheckpoint)
	}
	return p.Ensemble.Checkpoint
}

// Place places each plan among the members, and writes the report. Called again after
// it was stopped, it continues from the checkpoint.
func Place(ctx context.Context, p Placement) (*ensemble.Result, error) {
	ctx = parallel.Limit(ctx, p.Settings.Threads)
	if err := p.checkOutput(); err != nil {
		return nil, err
	}
	study, settings, err := p.load(ctx)
	if err != nil {
		return nil, err
	}
	p.warnUnusedSeed(study)
	update, end := p.begin(Placing)
	result, err := ensemble.Run(ctx, study, settings, p.options(p.Checkpoint()), update)
	end()
	if err != nil {
		return nil, err
	}
	if err := p.write(ctx, result); err != nil {
		return nil, err
	}
	if p.Checkpoint() != p.Ensemble.Checkpoint {
		return result, os.Remove(p.Checkpoint())
	}
	return result, nil
}

// PlaceShard does one part of a [Place], and leaves it for [Merge] in the shard's file in
// the output's folder. That file is its own checkpoint.
func PlaceShard(ctx context.Context, p Placement, shard ensemble.Shard) error {
	ctx = parallel.Limit(ctx, p.Settings.Threads)
	study, settings, err := p.load(ctx)
	if err != nil {
		return err
	}
	p.warnUnusedSeed(study)
	update, end := p.begin(Placing)
	defer end()
	return ensemble.RunShard(ctx, study, settings, p.options(shard.File(p.Output.Folder)), shard, update)
}

// Merge gives what one whole [Place] would, from shards or folders of them.
// Of the placement it uses only the output, the matrix, the wording and the threads.
func Merge(ctx context.Context, p Placement, shards []string) (*ensemble.Result, error) {
	ctx = parallel.Limit(ctx, p.Settings.Threads)
	if err := p.checkOutput(); err != nil {
		return nil, err
	}
	files, err := ensemble.ShardFiles(shards)
	if err != nil {
		return nil, err
	}
	result, err := ensemble.Merge(ctx, files)
	if err != nil {
		return nil, err
	}
	if p.Matrix != "" && result.Matrix == nil {
		return nil, remedy.Errorf("these shards hold no matrix; run them again with %s, or leave out %s",
			remedy.AllPairs, remedy.Matrix)
	}
	if err := p.write(ctx, result); err != nil {
		return nil, err
	}
	return result, nil
}

func (p Placement) options(checkpoint string) ensemble.Options {
	options := p.Ensemble
	options.Command, options.Checkpoint = p.Command, checkpoint
	options.AllPairs = options.AllPairs || p.Matrix != ""
	return options
}

func (p Placement) checkOutput() error {
	if err := p.Output.check(); err != nil || p.Matrix == "" {
		return err
	}
	return ensemble.CheckMatrixFile(p.Matrix)
}

func (p Placement) write(ctx context.Context, result *ensemble.Result) error {
	if p.Matrix != "" {
		if err := result.Matrix.WriteFileContext(ctx, p.Matrix); err != nil {
			return err
		}
	}
	if p.Output.Folder == "" {
		return nil
	}
	return report.WriteEnsemble(ctx, p.Output.Folder, result, p.reportOptions())
}
