package ensemble

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/redist/redist/ensemble/internal/stream"
	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/internal/testenv"
	"github.com/redist/redist/plans"
)

func TestLongWorkObeysItsContext(t *testing.T) {
	study, options := gridStudy(t, lopsided), against(t, chain(4, 1))
	options.AllPairs = true
	shards := runShards(t, study, options, 1)
	held, err := load(t.Context(), shards[0])
	if err != nil {
		t.Fatal(err)
	}
	file := &source{path: options.Against, study: study}
	file.units = stream.Units{Count: len(study.State.IDs), Find: study.State.Unit}
	matrix, matrixFile := run(t, study, options).Matrix, filepath.Join(t.TempDir(), "m.csv")

	for name, work := range map[string]func(ctx context.Context) error{
		"hashing": func(ctx context.Context) error {
			_, err := file.checksum(ctx)
			return err
		},
		"listing a folder": func(ctx context.Context) error {
			_, err := planFiles(ctx, os.DirFS(filepath.Dir(options.Against)))
			return err
		},
		"reading a table through before any plan is whole": func(ctx context.Context) error {
			table := testgrid.Table(strings.Join(lopsided.labels(), ""))
			open := func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(table)), nil }
			return stream.Read(ctx, open, file.units, func(string, []string) error { return nil })
		},
		"loading a checkpoint": func(ctx context.Context) error {
			_, err := load(ctx, shards[0])
			return err
		},
		"analysing": func(ctx context.Context) error {
			_, err := analyze(ctx, held.header, held.rows)
			return err
		},
		"merging": func(ctx context.Context) error {
			_, err := Merge(ctx, shards)
			return err
		},
		"a whole run": func(ctx context.Context) error {
			_, err := Run(ctx, study, plans.DefaultSettings(), options, nil)
			return err
		},
		"writing the matrix": func(ctx context.Context) error {
			err := matrix.WriteFileContext(ctx, matrixFile)
			if left, _ := os.ReadDir(filepath.Dir(matrixFile)); err != nil && len(left) > 0 {
				return fmt.Errorf("%v is left behind", left)
			}
			return err
		},
	} {
		t.Run(name, func(t *testing.T) { testenv.CancelThroughout(t, work) })
	}
}

func TestCancellingAResumeKeepsTheCheckpoint(t *testing.T) {
	study, options := gridStudy(t, lopsided), against(t, chain(4, 1))
	options.Checkpoint = filepath.Join(t.TempDir(), "checkpoint")
	run(t, study, options)
	whole, err := os.ReadFile(options.Checkpoint)
	if err != nil {
		t.Fatal(err)
	}
	testenv.CancelThroughout(t, func(ctx context.Context) error {
		_, err := Run(ctx, study, plans.DefaultSettings(), options, nil)
		if now, _ := os.ReadFile(options.Checkpoint); !bytes.Equal(now, whole) {
			t.Fatal("the checkpoint changed")
		}
		return err
	})
}
