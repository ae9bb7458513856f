package jsonlayer

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/redist/redist/geo/internal/record"
	"github.com/redist/redist/geo/internal/spreadsheet"
)

// ErrOtherJSON reports a well-formed document that holds no layer.
var ErrOtherJSON = errors.New("the JSON is not GeoJSON, TopoJSON, a GerryChain graph or a Census API table")

// Layer reads GeoJSON, TopoJSON or a graph. The choice is among TopoJSON objects.
func (v Value) Layer(ctx context.Context, choice record.Choice, withShapes bool) (*record.Set, error) {
	top := maps.Collect(v.members())
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	switch kind := top["type"].text(); {
	case kind == "FeatureCollection" && top["features"].isArray():
		return readGeoJSON(ctx, slices.Collect(top["features"].elements()), top, withShapes)
	case kind == "Feature":
		return readGeoJSON(ctx, []Value{v}, top, withShapes)
	case kind == "Polygon", kind == "MultiPolygon":
		return readGeoJSON(ctx, []Value{`{"geometry":` + v + `}`}, top, withShapes)
	case kind == "GeometryCollection":
		var features []Value
		for geometry := range top["geometries"].elements() {
			features = append(features, `{"geometry":`+geometry+`}`)
		}
		return readGeoJSON(ctx, features, top, withShapes)
	case kind == "Topology":
		return readTopoJSON(ctx, top, choice, withShapes)
	case top["nodes"].isArray() && (top["adjacency"].isArray() || top["links"].isArray() || top["edges"].isArray()):
		return readGraph(ctx, top)
	}
	return nil, ErrOtherJSON
}

// IsTable reports whether the document is an array whose first element is an
// array of names, as the Census API returns.
func (v Value) IsTable() bool {
	for header := range v.elements() {
		names := slices.Collect(header.elements())
		return len(names) > 0 && !slices.ContainsFunc(names, func(name Value) bool { return !name.isString() })
	}
	return false
}

// Table reads a document for which [Value.IsTable] holds.
func (v Value) Table(ctx context.Context) (*spreadsheet.Sheet, error) {
	sheet := &spreadsheet.Sheet{}
	var cells []string
	line, width := 0, 0
	for row := range v.elements() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		cells = cells[:0]
		for cell := range row.elements() {
			cells = append(cells, cell.text())
		}
		line++
		if line == 1 {
			width = len(cells)
		} else if len(cells) != width {
			return nil, fmt.Errorf("row %d has %d values under %d names; download the table again",
				line, len(cells), width)
		}
		if err := sheet.Add(line, cells); err != nil {
			return nil, err
		}
	}
	return sheet, nil
}
