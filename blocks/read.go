package blocks

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/redist/redist/geo"
)

// ErrNotBlocks is wrapped by the error for a file that could be read, but is no sound list of blocks.
var ErrNotBlocks = errors.New("not a list of Census blocks")

// A notBlocksError is an [ErrNotBlocks] with words of its own.
type notBlocksError struct{ error }

func (notBlocksError) Is(target error) bool { return target == ErrNotBlocks }

func notBlocksf(format string, args ...any) error { return notBlocksError{fmt.Errorf(format, args...)} }

// Read reads a list of blocks from any of these:
//
//   - The PL 94-171 files of the 2020 census: their zip, their folder, or any one of them.
//   - The zip or folder of the Census's block assignment files, of which it takes the precincts and the places.
//   - Whatever [geo.Read] takes that has a column of block IDs, such as a TIGER shapefile.
func Read(ctx context.Context, path string, options geo.ReadOptions) (*File, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	bundle := openBundle(path)
	defer bundle.close()
	var f *File
	var err error
	switch {
	case bundle.find(plHeaderName) != nil:
		f, err = readPL(ctx, bundle)
	case bundle.holdsAssignments():
		f, err = readAssignments(ctx, bundle, options)
	default:
		f, err = readLayer(ctx, path, options)
	}
	// Work that was cut short can look like a damaged file, so the context is asked first.
	if err := cmp.Or(ctx.Err(), err); err != nil {
		return nil, err
	}
	return f, nil
}

// IsBundle reports whether a path is that of the PL 94-171 files or of the block assignment files,
// which [Read] takes and [geo.Read] does not.
func IsBundle(path string) bool {
	bundle := openBundle(path)
	defer bundle.close()
	return bundle.find(plHeaderName) != nil || bundle.holdsAssignments()
}

// readLayer leaves a file's shapes unread if its columns give points, as they are most of a TIGER file.
func readLayer(ctx context.Context, path string, options geo.ReadOptions) (*File, error) {
	options.TableOnly = true
	layer, err := geo.Read(ctx, path, options)
	if err != nil {
		return nil, err
	}
	f, err := FromTable(ctx, &layer.Table)
	if err != nil {
		return nil, err
	}
	f.readPoints(ctx, &layer.Table, options.CRS)
	f.readPlaces(&layer.Table)
	isText := slices.Contains([]string{".csv", ".txt", ".tsv", ".psv", ".xlsx"}, strings.ToLower(filepath.Ext(path)))
	if f.Points != nil || isText {
		return f, nil
	}

	options.TableOnly = false
	if layer, err = geo.Read(ctx, path, options); err != nil || layer.Shapes == nil {
		return f, err
	}
	shapes, err := layer.LonLatContext(ctx)
	if err != nil {
		return nil, notBlocksError{err}
	}
	f.pointsInside(shapes)
	return f, nil
}
