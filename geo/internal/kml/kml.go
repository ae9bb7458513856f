// Package kml reads the placemarks of OGC KML 2.2 as a layer.
package kml

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"github.com/redist/redist/geo/internal/plane"
	"github.com/redist/redist/geo/internal/record"
)

// ErrOtherXML reports a document that is not KML.
var ErrOtherXML = errors.New("not KML")

// Decode reads UTF-8 text. The choice is among its folders; without one, they
// are read as one layer, unless some are different maps of the same ground.
func Decode(ctx context.Context, text []byte, choice record.Choice) (*record.Set, error) {
	d, err := scan(ctx, text)
	if err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(d.placemarks, func(p *placemark) bool { return p.polygons != nil }) {
		if d.link != "" {
			return nil, fmt.Errorf("it holds only a link to %.200q; download that file, or save the map as KML "+
				"without a network link", d.link)
		}
		return nil, errors.New("it holds points, lines or pictures, not polygons; " +
			"use a file of precinct or district areas")
	}
	placemarks, err := d.choose(choice)
	if err != nil {
		return nil, err
	}
	set, err := shapes(ctx, placemarks)
	if err != nil {
		return nil, err
	}
	if choice.Name == "" {
		if err := checkOneMap(ctx, placemarks, set.Shapes, choice); err != nil {
			return nil, err
		}
	}
	set.Link = d.link
	set.Columns, err = d.columns(ctx, placemarks, len(text))
	return set, err
}

func shapes(ctx context.Context, placemarks []*placemark) (*record.Set, error) {
	set := &record.Set{Rows: len(placemarks), CRS: "CRS84"}
	return set, set.DecodeShapes(ctx, func(row int) (orb.MultiPolygon, bool, error) {
		p := placemarks[row]
		shape, err := p.shape()
		if err != nil {
			err = fmt.Errorf("the placemark on line %d: %w; repair or remove it", p.line, err)
		}
		return shape, p.hasLines && len(shape) == 0, err
	})
}

func (p *placemark) shape() (orb.MultiPolygon, error) {
	shape := orb.MultiPolygon{}
	for _, polygon := range p.polygons {
		var rings []orb.Ring
		for _, text := range slices.Concat(polygon.shells, polygon.holes) {
			if ring := parseRing(text); len(ring) > 0 {
				rings = append(rings, ring)
			}
		}
		rings, err := record.Polygon(rings)
		switch {
		case err != nil:
			return nil, err
		case len(polygon.shells) > 1: // against the standard, but some writers put every part in one Polygon
			shape = append(shape, plane.Nest(rings, orb.CCW)...)
		case rings != nil:
			shape = append(shape, rings)
		}
	}
	return shape, nil
}

// parseRing reads tuples of "longitude,latitude[,altitude]", with NaN for what is not a number.
// Google Earth allows spaces around the commas, so files have them.
func parseRing(text string) orb.Ring {
	var ring orb.Ring
	var tuple string
	for word := range strings.FieldsSeq(text) {
		// No tuple is over three numbers long, so one that has them is whole even with a comma after it.
		continues := (strings.HasSuffix(tuple, ",") || word[0] == ',') && strings.Count(tuple, ",") < 3
		if tuple != "" && !continues {
			ring, tuple = append(ring, parseTuple(tuple)), ""
		}
		tuple += word
	}
	if tuple != "" {
		ring = append(ring, parseTuple(tuple))
	}
	return ring
}

func parseTuple(tuple string) orb.Point {
	lon, rest, _ := strings.Cut(tuple, ",")
	lat, rest, _ := strings.Cut(rest, ",")
	_, surplus, _ := strings.Cut(rest, ",")
	x, errX := strconv.ParseFloat(lon, 64)
	y, errY := strconv.ParseFloat(lat, 64)
	if cmp.Or(errX, errY) != nil || surplus != "" {
		return orb.Point{math.NaN(), math.NaN()}
	}
	return orb.Point{x, y}
}
