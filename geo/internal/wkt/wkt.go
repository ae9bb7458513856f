// Package wkt reads polygons from the well-known text of OGC Simple Features.
//
// The parser is our own because orb's takes no Z or M values, and that of
// simplefeatures takes neither PostGIS's dialect nor any limit on nesting.
package wkt

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"github.com/redist/redist/geo/internal/record"
)

const (
	maxNesting = 8
	space      = " \t\r\n"
)

// ErrCutOff reports text that ends within its brackets.
var ErrCutOff = errors.New("its shape is cut off")

// CutSRID parts the "SRID=4326;" of PostGIS from the text after it. The code is "" if there is none.
func CutSRID(text string) (code, rest string) {
	const prefix = "SRID="
	if len(text) > len(prefix) && strings.EqualFold(text[:len(prefix)], prefix) {
		if code, rest, ok := strings.Cut(text[len(prefix):], ";"); ok {
			return code, rest
		}
	}
	return "", text
}

// IsArea reports whether the text begins as a shape that can have an area does.
func IsArea(text string) bool {
	if len(text) < len("POLYGON((0") {
		return false
	}
	_, text = CutSRID(text)
	p := parser{rest: text}
	switch p.kind() {
	case "POLYGON", "MULTIPOLYGON", "GEOMETRYCOLLECTION", "CURVEPOLYGON", "MULTISURFACE":
		return p.take("EMPTY") || p.take("(") && (p.take("(") || p.kind() != "" && p.take("("))
	}
	return false
}

// Parse reads a geometry without an SRID, dropping any Z and M values and
// closing open rings. NotArea reports that it has only points or lines.
func Parse(text string) (shape orb.MultiPolygon, notArea bool, err error) {
	p := parser{rest: text, shape: orb.MultiPolygon{}}
	if err := p.geometry(0); err != nil {
		return nil, false, err
	}
	if strings.Trim(p.rest, space) != "" {
		return nil, false, p.unexpected()
	}
	return p.shape, p.notArea && len(p.shape) == 0, nil
}

type parser struct {
	rest    string
	shape   orb.MultiPolygon
	notArea bool
}

// take passes over a token, in any letter case, if it comes next.
func (p *parser) take(token string) bool {
	p.rest = strings.TrimLeft(p.rest, space)
	if len(p.rest) < len(token) || !strings.EqualFold(p.rest[:len(token)], token) {
		return false
	}
	p.rest = p.rest[len(token):]
	return true
}

// kinds lists the types of geometry. None is the start of another.
var kinds = []string{
	"POLYGON", "MULTIPOLYGON", "GEOMETRYCOLLECTION", "POINT", "MULTIPOINT", "LINESTRING", "MULTILINESTRING",
	"CURVEPOLYGON", "MULTISURFACE", "COMPOUNDCURVE", "CIRCULARSTRING", "MULTICURVE",
}

// kind passes over the name of a type and its dimensions, and returns the name or "".
func (p *parser) kind() string {
	for _, kind := range kinds {
		if p.take(kind) {
			p.take("Z")
			p.take("M")
			return kind
		}
	}
	return ""
}

func (p *parser) unexpected() error {
	if strings.Trim(p.rest, space+"0123456789+-.,(") == "" {
		return ErrCutOff
	}
	return fmt.Errorf("its shape is not well-known text at %.20q", p.rest)
}

// list reads EMPTY, or items in brackets with commas between them.
func (p *parser) list(item func() error) error {
	if p.take("EMPTY") {
		return nil
	}
	if !p.take("(") {
		return p.unexpected()
	}
	for more := true; more; more = p.take(",") {
		if err := item(); err != nil {
			return err
		}
	}
	if !p.take(")") {
		return p.unexpected()
	}
	return nil
}

func (p *parser) geometry(depth int) error {
	if depth > maxNesting {
		return fmt.Errorf("its shape nests deeper than the limit of %d levels", maxNesting)
	}
	switch kind := p.kind(); kind {
	case "POLYGON":
		return p.polygon()
	case "MULTIPOLYGON":
		return p.list(p.polygon)
	case "GEOMETRYCOLLECTION":
		return p.list(func() error { return p.geometry(depth + 1) })
	case "POINT", "LINESTRING":
		return p.pointsOrLine()
	case "MULTIPOINT", "MULTILINESTRING":
		return p.list(p.pointsOrLine)
	case "":
		return p.unexpected()
	default:
		return fmt.Errorf("its shape has curves (%s), which are not read", kind)
	}
}

// pointsOrLine passes over points, with or without the brackets that a MULTIPOINT may leave out.
func (p *parser) pointsOrLine() error {
	p.notArea = true
	if p.take("EMPTY") {
		return nil
	}
	if strings.HasPrefix(p.rest, "(") {
		_, err := p.ring()
		return err
	}
	_, err := p.point()
	return err
}

func (p *parser) polygon() error {
	var rings []orb.Ring
	err := p.list(func() error {
		ring, err := p.ring()
		rings = append(rings, ring)
		return err
	})
	if err != nil {
		return err
	}
	polygon, err := record.Polygon(rings)
	if polygon != nil {
		p.shape = append(p.shape, polygon)
	}
	return err
}

func (p *parser) ring() (ring orb.Ring, err error) {
	err = p.list(func() error {
		point, err := p.point()
		ring = append(ring, point)
		return err
	})
	return ring, err
}

// point reads two to four numbers.
func (p *parser) point() (orb.Point, error) {
	var xyzm [4]float64
	for i := range xyzm {
		p.rest = strings.TrimLeft(p.rest, space)
		end := max(strings.IndexAny(p.rest, space+",()"), 0)
		if end == 0 && i >= 2 {
			break
		}
		value, err := strconv.ParseFloat(p.rest[:end], 64)
		if err != nil {
			return orb.Point{}, p.unexpected()
		}
		xyzm[i], p.rest = value, p.rest[end:]
	}
	return orb.Point{xyzm[0], xyzm[1]}, nil
}
