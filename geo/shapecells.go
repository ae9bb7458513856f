package geo

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/paulmach/orb"

	"github.com/redist/redist/geo/internal/numeral"
	"github.com/redist/redist/geo/internal/record"
	"github.com/redist/redist/geo/internal/wkt"
)

// takeShapesFromCells turns a table's column of polygons in well-known text, if it has one, into the layer's shapes.
func (r *reader) takeShapesFromCells(ctx context.Context, l *Layer, src source, rowWord string) error {
	var candidates Table
	for _, column := range l.Columns {
		if holdsAreas(column) {
			candidates.Columns = append(candidates.Columns, column)
		}
	}
	l.Columns = slices.DeleteFunc(l.Columns, func(c *Column) bool { return slices.Contains(candidates.Columns, c) })
	if candidates.Columns == nil || r.TableOnly {
		return nil
	}
	chosen, err := r.choose(src).Among("shape column", candidates.Names())
	if err != nil {
		return err
	}
	column := candidates.Columns[chosen]
	set := &record.Set{Rows: column.rows}
	for row := range set.Rows {
		if code, _ := wkt.CutSRID(column.Text(row)); set.CRS == "" {
			set.CRS = code
		} else if code != "" && code != set.CRS {
			return fmt.Errorf("%s has SRID %.20q where earlier shapes have %.20q; export them in one coordinate system",
				l.Place(row), code, set.CRS)
		}
	}
	err = set.DecodeShapes(ctx, func(row int) (orb.MultiPolygon, bool, error) {
		shape, notArea, err := parseShapeCell(column.Text(row))
		if err != nil {
			err = fmt.Errorf("%s, column %q: %w", l.Place(row), column.Name, err)
		}
		return shape, notArea, err
	})
	if err != nil {
		return err
	}
	return l.takeShapes(src.name, set, rowWord)
}

// holdsAreas looks at the first cells that are filled, of which some may be label points.
func holdsAreas(column *Column) bool {
	const sample = 200
	for row, filled := 0, 0; row < column.rows && filled < sample; row++ {
		if cell := column.Text(row); wkt.IsArea(cell) {
			return true
		} else if cell != "" {
			filled++
		}
	}
	return false
}

func parseShapeCell(cell string) (shape orb.MultiPolygon, notArea bool, err error) {
	if numeral.Missing(cell) {
		return orb.MultiPolygon{}, false, nil
	}
	_, text := wkt.CutSRID(cell)
	shape, notArea, err = wkt.Parse(text)
	switch {
	case errors.Is(err, wkt.ErrCutOff):
		err = fmt.Errorf("%w, as spreadsheets cut long cells; get the file from its source again, "+
			"or remove the column if you need only the others", err)
	case err != nil:
		err = fmt.Errorf("%w; export the file again, or remove the column if you need only the others", err)
	}
	return shape, notArea, err
}
