package jsonlayer

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/paulmach/orb"

	"github.com/redist/redist/geo/internal/plane"
	"github.com/redist/redist/geo/internal/record"
)

// isFeatureSet recognizes the form in which the ArcGIS REST API answers a query.
func isFeatureSet(top map[string]Value) bool {
	for feature := range top["features"].elements() {
		return feature.get("attributes").isObject() || feature.get("geometry").get("rings").isArray()
	}
	return top["features"].isArray() && top["fields"].isArray()
}

// readEsriLayers reads one layer of a feature collection, as ArcGIS Online exports it.
func readEsriLayers(ctx context.Context, layers Value, choice record.Choice, withShapes bool) (*record.Set, error) {
	var names []string
	var sets []map[string]Value
	for layer := range layers.elements() {
		definition := layer.get("layerDefinition")
		top := maps.Collect(cmp.Or(layer.get("featureSet"), layer).members())
		top["fields"] = cmp.Or(top["fields"], definition.get("fields"))
		top["spatialReference"] = cmp.Or(top["spatialReference"], definition.get("spatialReference"))
		if isFeatureSet(top) {
			sets = append(sets, top)
			name := cmp.Or(definition.get("name").text(), layer.get("id").text(), strconv.Itoa(len(sets)))
			names = append(names, name)
		}
	}
	if sets == nil {
		return nil, ErrOtherJSON
	}
	chosen, err := choice.Among("layer", names)
	if err != nil {
		return nil, err
	}
	return readFeatureSet(ctx, sets[chosen], withShapes)
}

func readFeatureSet(ctx context.Context, top map[string]Value, withShapes bool) (*record.Set, error) {
	features := slices.Collect(top["features"].elements())
	if err := checkWhole(top, len(features)); err != nil {
		return nil, err
	}
	g := newGatherer(features)
	geometries := make([]Value, len(features))
	for row, feature := range features {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if !feature.isObject() {
			return nil, fmt.Errorf("feature %d is not an object; export the file again", row+1)
		}
		geometries[row] = feature.get("geometry")
		if attributes := feature.get("attributes"); attributes.isObject() {
			if err := g.set(row, "", attributes); err != nil {
				return nil, err
			}
		}
	}
	set := &record.Set{Rows: len(features), Columns: g.Columns()}
	describeFields(set.Columns, top["fields"])
	first := slices.IndexFunc(geometries, Value.isObject)
	if !withShapes || first < 0 {
		return set, nil
	}
	if top["transform"].isObject() {
		return nil, errors.New("its coordinates are rounded for drawing; query again without quantizationParameters")
	}
	set.CRS = cmp.Or(esriSystem(top["spatialReference"]), esriSystem(geometries[first].get("spatialReference")))
	return set, set.DecodeShapes(ctx, func(row int) (orb.MultiPolygon, bool, error) {
		shape, notArea, err := readEsriShape(geometries[row])
		if err != nil {
			err = fmt.Errorf("feature %d: %w", row+1, err)
		}
		return shape, notArea, err
	})
}

// describeFields gives columns their aliases as titles, and spells out dates,
// which are stored as milliseconds and would pass for quantities.
func describeFields(columns []record.Column, fields Value) {
	byName := make(map[string]Value)
	for field := range fields.elements() {
		byName[field.get("name").text()] = field
	}
	for i := range columns {
		column, field := &columns[i], byName[columns[i].Name]
		if alias := field.get("alias").text(); alias != column.Name {
			column.Title = strings.Clone(alias)
		}
		if field.get("type").text() != "esriFieldTypeDate" {
			continue
		}
		column.Kind = record.Text
		for row, cell := range column.Cells {
			if milliseconds, err := strconv.ParseInt(cell, 10, 64); err == nil {
				column.Cells[row] = record.Date(time.UnixMilli(milliseconds).UTC())
			}
		}
	}
}

// esriSystem returns a code or well-known text, or "".
func esriSystem(reference Value) string {
	for _, name := range []string{"latestWkid", "wkid"} {
		if code, err := strconv.Atoi(reference.get(name).text()); err == nil && code > 0 {
			return strconv.Itoa(code)
		}
	}
	return strings.Clone(cmp.Or(reference.get("wkt").text(), reference.get("wkt2").text()))
}

// readEsriShape reads rings that come in no order: as in a shapefile, shells run clockwise.
func readEsriShape(geometry Value) (shape orb.MultiPolygon, notArea bool, err error) {
	for name, member := range geometry.members() {
		switch {
		case member.isNull():
		case name == "curveRings":
			return nil, false, errors.New("its borders have curves; query again with returnTrueCurves=false")
		case name == "x", name == "points", name == "paths", name == "curvePaths":
			notArea = true
		case name == "rings":
			rings, err := readRings(member, positions)
			if err == nil {
				rings, err = record.Polygon(slices.DeleteFunc(rings, func(r orb.Ring) bool { return len(r) == 0 }))
			}
			if err != nil {
				return nil, false, fmt.Errorf("%w; repair or remove it", err)
			}
			return plane.Nest(rings, orb.CW), false, nil
		}
	}
	return orb.MultiPolygon{}, notArea, nil
}
