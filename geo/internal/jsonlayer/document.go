package jsonlayer

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/redist/redist/geo/internal/record"
	"github.com/redist/redist/geo/internal/spreadsheet"
	"github.com/redist/redist/internal/words"
)

// ErrOtherJSON reports a well-formed document that holds no layer.
var ErrOtherJSON = errors.New("the JSON is not GeoJSON, TopoJSON, Esri JSON, a GerryChain graph or a Census API table")

// Layer reads GeoJSON, TopoJSON, Esri JSON or a graph. The choice is among TopoJSON's objects or Esri's layers.
func (v Value) Layer(ctx context.Context, choice record.Choice, withShapes bool) (*record.Set, error) {
	top := maps.Collect(v.members())
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	switch kind := top["type"].text(); {
	case kind == "FeatureCollection" && top["features"].isArray():
		features := slices.Collect(top["features"].elements())
		if err := checkWhole(top, len(features)); err != nil {
			return nil, err
		}
		return readGeoJSON(ctx, features, top, withShapes)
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
	case isFeatureSet(top):
		return readFeatureSet(ctx, top, withShapes)
	case top["layers"].isArray(), top["featureCollection"].isObject():
		return readEsriLayers(ctx, cmp.Or(top["featureCollection"], v).get("layers"), choice, withShapes)
	case top["error"].get("message").isString():
		return nil, fmt.Errorf("it holds no data, only a server's error, %.200q; download it again",
			top["error"].get("message").text())
	}
	return nil, ErrOtherJSON
}

// checkWhole refuses one page of a server's answer, which would pass for a smaller state.
func checkWhole(top map[string]Value, features int) error {
	const advice = "download the whole layer as a file, such as a shapefile; " +
		"or, if you have joined the pages yourself, remove that member"
	const arcGISFlag = "exceededTransferLimit"
	if top[arcGISFlag] == "true" || top["properties"].get(arcGISFlag) == "true" {
		return fmt.Errorf("the download is incomplete: the server stopped after %s, and says so with %q; %s",
			words.Count(features, "feature"), arcGISFlag, advice)
	}
	// These are from WFS and OGC API servers. A file that has been edited since holds other than was returned.
	if returned, err := strconv.Atoi(string(top["numberReturned"])); err == nil && returned != features {
		return nil
	}
	for _, name := range []string{"numberMatched", "totalFeatures"} {
		if total, err := strconv.Atoi(string(top[name])); err == nil && total > features {
			return fmt.Errorf("the download is incomplete: it holds %s of the %s that %q counts; %s",
				words.Number(features), words.Count(total, "feature"), name, advice)
		}
	}
	return nil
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
