package jsonlayer

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/paulmach/orb"

	"github.com/redist/redist/geo/internal/record"
)

func readTopoJSON(
	ctx context.Context, top map[string]Value, choice record.Choice, withShapes bool,
) (*record.Set, error) {
	var names []string
	var objects []Value
	for name, object := range top["objects"].members() {
		names = append(names, name)
		objects = append(objects, object)
	}
	chosen, err := choice.Among("object", names)
	if err != nil {
		return nil, err
	}
	features := objects[chosen : chosen+1]
	if object := objects[chosen]; object.get("type").text() == "GeometryCollection" {
		features = slices.Collect(object.get("geometries").elements())
	}
	columns, err := featureColumns(ctx, features, top["datasets"])
	if err != nil {
		return nil, err
	}
	set := &record.Set{Rows: len(features), Columns: columns, CRS: namedCRS(top["crs"], "CRS84")}
	if !withShapes {
		return set, nil
	}
	t := newTopology(top["arcs"], top["transform"])
	set.Shapes = make([]orb.MultiPolygon, len(features))
	for i, feature := range features {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		shape, notArea, err := readShape(feature, "arcs", t.ring)
		if err != nil {
			return nil, fmt.Errorf("geometry %d: %w; export the file again", i+1, err)
		}
		set.Shapes[i] = shape
		if notArea {
			set.NotAreas++
		}
	}
	return set, nil
}

// A topology holds the arcs that rings are strung from, in real coordinates.
type topology struct {
	arcs   [][]orb.Point
	budget int // the points that rings may still copy from arcs
}

func newTopology(arcs, transform Value) *topology {
	const usesPerArc = 16 // a map uses each twice
	t := &topology{budget: 1 << 20}
	scale, origin := transform.get("scale").pair(), transform.get("translate").pair()
	for list := range arcs.elements() {
		var arc []orb.Point
		var x, y float64
		for position := range list.elements() {
			p := position.pair()
			// With a transform, each position is a step from the one before, in whole units of the scale.
			if transform.isObject() {
				x, y = x+p[0], y+p[1]
				p = [2]float64{float64(x*scale[0]) + origin[0], float64(y*scale[1]) + origin[1]}
			}
			arc = append(arc, p)
		}
		t.arcs = append(t.arcs, arc)
		t.budget += usesPerArc * len(arc)
	}
	return t
}

func (t *topology) ring(references Value) (orb.Ring, error) {
	var ring orb.Ring
	for reference := range references.elements() {
		i, err := strconv.Atoi(string(reference))
		// Arc i run backward is written as ^i, since -0 would be 0.
		backward := i < 0
		if backward {
			i = ^i
		}
		if err != nil || i >= len(t.arcs) {
			return nil, fmt.Errorf("there is no arc %.20q", reference)
		}
		t.budget -= len(t.arcs[i])
		if t.budget < 0 {
			return nil, errors.New("arcs are used many times over, as no map would use them")
		}
		ring = ring[:max(len(ring)-1, 0)] // each arc begins where the last one ended
		from := len(ring)
		ring = append(ring, t.arcs[i]...)
		if backward {
			slices.Reverse(ring[from:])
		}
	}
	return ring, nil
}
