// Package planfile reads plans in the forms in which they are published, and
// puts them on a state's units.
package planfile

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/parallel"
)

// Files holds each input file, read once however often it is named.
type Files struct {
	paths  []string
	layers []*geo.Layer
}

// ReadAll reads the files, several at a time.
func ReadAll(ctx context.Context, paths []string, options geo.ReadOptions, threads int) (*Files, error) {
	f := &Files{}
	for _, path := range paths {
		if !slices.Contains(f.paths, path) {
			f.paths = append(f.paths, path)
		}
	}
	f.layers = make([]*geo.Layer, len(f.paths))
	// Workbooks come last, so that the other files can show which of their sheets is meant.
	for _, workbooks := range []bool{false, true} {
		fits := listsUnitsOf(f.layers)
		err := parallel.For(ctx, len(f.paths), threads, func(i int) (err error) {
			if isWorkbook(f.paths[i]) == workbooks {
				f.layers[i], err = read(ctx, f.paths[i], options, fits)
			}
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return f, nil
}

func read(ctx context.Context, path string, options geo.ReadOptions, fits func(*geo.Table) bool) (*geo.Layer, error) {
	layer, err := geo.ReadFitting(ctx, path, options, fits)
	if errors.Is(err, geo.ErrUnknownFormat) {
		if plan, districtrErr := readDistrictr(path); plan != nil || districtrErr != nil {
			return plan, districtrErr
		}
	}
	if err != nil {
		return nil, err
	}
	if err := checkNotEmpty(path, layer); err != nil {
		return nil, err
	}
	return layer, convertDistrictrTable(layer)
}

// checkNotEmpty refuses a file with no rows, or one that has lost its columns.
func checkNotEmpty(path string, layer *geo.Layer) error {
	// The reader can put it better, since it knows which part of a shapefile is missing.
	for _, warning := range layer.Warnings {
		if warning.Kind == "no-attributes" && len(layer.Columns) == 0 {
			return errors.New(warning.Message)
		}
	}
	if layer.Len() == 0 {
		return fmt.Errorf("%s has no rows; check that it is the right file and that it was saved whole", path)
	}
	if len(layer.Columns) == 0 && (layer.Shapes == nil || layer.Len() > maxDistricts) {
		return fmt.Errorf("%s has no columns to name its units or districts; "+
			"export it again with its attributes, or add a column such as DISTRICT", path)
	}
	return nil
}

// Layer returns what was read from a path, or nil if it was not among those given.
func (f *Files) Layer(path string) *geo.Layer {
	if i := slices.Index(f.paths, path); i >= 0 {
		return f.layers[i]
	}
	return nil
}

// Table is like [Files.Layer].
func (f *Files) Table(path string) *geo.Table {
	if layer := f.Layer(path); layer != nil {
		return &layer.Table
	}
	return nil
}

// Hashes lists every file read from disk, once each.
func (f *Files) Hashes() []geo.File {
	var files []geo.File
	for _, layer := range f.layers {
		for _, file := range layer.Files {
			if !slices.Contains(files, file) {
				files = append(files, file)
			}
		}
	}
	return files
}

// Warnings returns what the readers had to say.
func (f *Files) Warnings() []geo.Warning {
	var warnings []geo.Warning
	for _, layer := range f.layers {
		warnings = append(warnings, layer.Warnings...)
	}
	return warnings
}
