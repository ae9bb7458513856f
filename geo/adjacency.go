package geo

import (
	"context"
	"fmt"
	"math"

	"github.com/paulmach/orb"

	"github.com/redist/redist/geo/internal/plane"
)

// DefaultTolerance is the widest gap, in metres, that is taken for a fault of
// drawing. It is narrower than any street or stream.
const DefaultTolerance = 1.0

// AdjacencyOptions say which units are neighbours.
type AdjacencyOptions struct {
	Queen     bool    // a single point of contact is enough
	Tolerance float64 // in metres; 0 is exact
}

// Adjacency returns each row's neighbours, sorted. The graph does not depend on
// the order of the rows.
//
// Two units are rook neighbours if their borders coincide, with or without
// common vertices, or if they overlap or run within the tolerance of each other
// at more than a corner: for over 3 m, and over three times the width of the
// overlap or gap. Where the coordinate system is unknown, the median shape is
// taken to cover one square kilometre.
//
// The time taken is close to linear in the number of vertices.
func (l *Layer) Adjacency(ctx context.Context, opts AdjacencyOptions) ([][]int, error) {
	if l.Shapes == nil {
		return nil, l.errNoShapes()
	}
	if !(opts.Tolerance >= 0) || math.IsInf(opts.Tolerance, 0) {
		return nil, fmt.Errorf("the adjacency tolerance is %v; give a distance in metres, 0 or more", opts.Tolerance)
	}
	scale, inMetres := l.groundScale()
	metre := 1.0
	if !inMetres {
		metre = plane.TypicalSize(l.Shapes) / 1000
	}
	rule := plane.Rule{Queen: opts.Queen, Tolerance: opts.Tolerance * metre, Corner: metre, Scale: scale}
	shapes := l.Shapes
	if l.system().Geographic() {
		var err error
		if shapes, err = seamless(ctx, shapes); err != nil {
			return nil, err
		}
	}
	return plane.Adjacency(ctx, shapes, rule)
}

// groundScale gives the metres in one unit of the layer near a point, or 1 if that is not known.
func (l *Layer) groundScale() (scale func(orb.Point) plane.Scale, inMetres bool) {
	crs := l.system()
	if !crs.Known() {
		return func(orb.Point) plane.Scale { return plane.Scale{X: 1, Y: 1} }, false
	}
	return func(p orb.Point) plane.Scale {
		const step = 1e-3 // small as a degree, yet far above rounding as a foot
		ground := func(dx, dy float64) float64 {
			metres := Length(orb.LineString{crs.ToLonLat(p), crs.ToLonLat(orb.Point{p[0] + dx, p[1] + dy})}) / step
			if !(metres > 0) {
				return 1
			}
			return metres
		}
		return plane.Scale{X: ground(step, 0), Y: ground(0, step)}
	}, true
}

// A Link joins two units that are not neighbours.
type Link struct {
	A, B     int     // rows: A is in the group that was cut off
	Distance float64 // between their borders, in metres, or in the file's units if its system is unknown
}

// LinkIslands returns the links that make the graph connected: each group of
// units that is cut off is joined to the nearest unit outside it, until one
// group remains. Ties go to the units of lowest rank, so ranking rows by ID
// makes the links independent of their order. Rows with null shapes get no link.
func (l *Layer) LinkIslands(neighbors [][]int, rank []int) []Link {
	return must(l.LinkIslandsContext(oneThread, neighbors, rank))
}

// LinkIslandsContext is [Layer.LinkIslands] that stops when ctx ends.
func (l *Layer) LinkIslandsContext(ctx context.Context, neighbors [][]int, rank []int) ([]Link, error) {
	if l.Shapes == nil {
		return nil, nil
	}
	shapes := l.Shapes
	if l.system().Geographic() {
		shapes = unwrapped(shapes)
	}
	scale, _ := l.groundScale()
	found, err := plane.LinkIslands(ctx, shapes, neighbors, rank, scale)
	var links []Link
	for _, link := range found {
		links = append(links, Link(link))
	}
	return links, err
}
