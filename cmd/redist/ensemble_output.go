package main

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/redist/redist/ensemble"
	"github.com/redist/redist/report"
)

// ensembleOutput holds the flags that say where the results of ensemble and merge go.
type ensembleOutput struct {
	outputFlags
	matrix string
}

func (o *ensembleOutput) add(flags *pflag.FlagSet) {
	o.outputFlags.add(flags)
	flags.StringVar(&o.matrix, "matrix", "", "write the distances between all pairs of plans to this CSV `FILE`")
}

// check finds out whether all can be written, before the work is done.
func (o *ensembleOutput) check() error {
	if err := o.outputFlags.check(); err != nil || o.matrix == "" {
		return err
	}
	if old, err := os.Open(o.matrix); err == nil {
		defer old.Close()
		start := make([]byte, len(ensemble.MatrixCorner))
		if n, err := io.ReadFull(old, start); !errors.Is(err, io.EOF) && string(start[:n]) != ensemble.MatrixCorner {
			return fmt.Errorf("%s exists and is not a matrix that redist wrote; give --matrix another file", o.matrix)
		}
	} else if !errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%w; give --matrix another file", err)
	}
	draft, err := o.draftMatrix()
	if err != nil {
		return err
	}
	return errors.Join(draft.Close(), os.Remove(draft.Name()))
}

func (o *ensembleOutput) draftMatrix() (draft *os.File, err error) {
	dir := filepath.Dir(o.matrix)
	if err = os.MkdirAll(dir, 0o777); err == nil {
		draft, err = os.Create(filepath.Join(dir, ".redist-matrix-"+rand.Text()))
	}
	if err != nil {
		return nil, fmt.Errorf("cannot write %s: %w; give --matrix another file", o.matrix, err)
	}
	return draft, nil
}

// writeMatrix replaces the file only once the new one is whole.
func (o *ensembleOutput) writeMatrix(matrix *ensemble.Matrix) error {
	draft, err := o.draftMatrix()
	if err != nil {
		return err
	}
	defer os.Remove(draft.Name())
	if err := errors.Join(matrix.WriteCSV(draft), draft.Close()); err != nil {
		return fmt.Errorf("cannot write %s: %w", o.matrix, err)
	}
	return os.Rename(draft.Name(), o.matrix)
}

// deliver writes the files, and only then prints, so that a failure leaves no partial output.
func (o *ensembleOutput) deliver(command *cobra.Command, result *ensemble.Result, threads int) error {
	if o.matrix != "" {
		if err := o.writeMatrix(result.Matrix); err != nil {
			return err
		}
	}
	if !o.noReport {
		if err := report.WriteEnsemble(command.Context(), o.dir, result, report.Options{Title: o.title, Threads: threads}); err != nil {
			return err
		}
	}
	printWarnings(command, result.Warnings)
	if o.json {
		return report.EnsembleJSON(command.OutOrStdout(), result)
	}
	if err := report.EnsembleSummary(command.OutOrStdout(), result); err != nil || o.noReport {
		return err
	}
	return o.printPath(command)
}
