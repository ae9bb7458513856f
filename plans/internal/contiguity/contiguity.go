// Package contiguity counts the pieces of districts from their outlines, in longitude and latitude.
//
// An outline's polygons are not its pieces: one cut at the shore has a polygon for every island,
// and simplifying one pinches its narrow necks and leaves specks.
package contiguity

import (
	"context"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/plans/internal/points"
)

// Units are the precincts under the outlines. Their graph crosses water, as the outlines may not.
type Units struct {
	Shapes    []orb.MultiPolygon
	Neighbors [][]int
}

const (
	// touching is the widest gap, in metres, between polygons of one piece.
	touching = 10
	// speck is the area, in square metres, of a plot too small for a house.
	speck = 200
)

// A part is one polygon of a district.
type part struct {
	district int
	shape    orb.MultiPolygon
	// inland is set if it borders another district, and shore if it borders none somewhere.
	inland, shore bool
}

// Pieces returns the number of pieces of each outline. Polygons are one piece if they touch, even at a point,
// if both have a shore and lie in one unit or in two that are neighbours, or if they lie in a unit that is itself
// in pieces, as at a county's exclave. An island is never a piece apart.
func Pieces(ctx context.Context, outlines []orb.MultiPolygon, units Units) ([]int, error) {
	var parts []part
	for district, outline := range outlines {
		polygons := slices.DeleteFunc(slices.Clone(outline), func(p orb.Polygon) bool {
			return geo.Area(orb.MultiPolygon{p}) < speck
		})
		for _, polygon := range polygons {
			if len(polygons) > 1 {
				parts = append(parts, part{district: district, shape: orb.MultiPolygon{polygon}})
			}
		}
	}
	counts := slices.Repeat([]int{1}, len(outlines))
	if parts == nil {
		return counts, ctx.Err()
	}

	links := simple.NewUndirectedGraph()
	for i := range parts {
		links.AddNode(simple.Node(i))
	}
	link := func(i, j int) {
		if i != j && parts[i].district == parts[j].district {
			links.SetEdge(simple.Edge{F: simple.Node(i), T: simple.Node(j)})
		}
	}
	if err := survey(ctx, parts, outlines, link); err != nil {
		return nil, err
	}
	if err := linkByUnits(ctx, parts, outlines, units, link); err != nil {
		return nil, err
	}

	inland := make([]int, len(outlines))
	for _, piece := range topo.ConnectedComponents(links) {
		for _, node := range piece {
			if p := parts[node.ID()]; p.inland {
				inland[p.district]++
				counts[p.district] = inland[p.district]
				break
			}
		}
	}
	return counts, nil
}

// survey links the parts that touch, and finds what each borders by a point on either side of every edge.
func survey(ctx context.Context, parts []part, outlines []orb.MultiPolygon, link func(i, j int)) error {
	var corners, probes []orb.Point
	var owners []int
	for i, p := range parts {
		shell := p.shape[0][0]
		for k := 1; k < len(shell); k++ {
			left, right := astride(shell[k-1], shell[k])
			corners, probes, owners = append(corners, shell[k]), append(probes, left, right), append(owners, i)
		}
	}
	under, err := points.NewSet(probes).Locate(ctx, outlines)
	if err != nil {
		return err
	}
	// One probe may fall in a crack between two outlines, so a shore needs several.
	const fewest = 3
	wet := make([]int, len(parts))
	for probe, district := range under {
		i := owners[probe/2]
		if district == points.None {
			wet[i]++
		}
		parts[i].shore = wet[i] >= min(fewest, (len(parts[i].shape[0][0])-1)/4) && wet[i] > 0
		parts[i].inland = parts[i].inland || district != points.None && district != parts[i].district
	}
	set := points.NewSet(corners)
	for i, p := range parts {
		if err := ctx.Err(); err != nil {
			return err
		}
		for corner := range set.Near(p.shape, touching) {
			link(i, owners[corner])
		}
	}
	return nil
}

// astride returns a point on each side of the middle of an edge, about as far from it as shapes that touch may be.
func astride(a, b orb.Point) (left, right orb.Point) {
	const degrees = touching / 111e3
	east, north := b.Lon()-a.Lon(), b.Lat()-a.Lat()
	middle := orb.Point{a.Lon() + east/2, a.Lat() + north/2}
	scale := degrees / max(math.Hypot(east, north), degrees)
	return orb.Point{middle.Lon() - scale*north, middle.Lat() + scale*east},
		orb.Point{middle.Lon() + scale*north, middle.Lat() - scale*east}
}

// linkByUnits links the parts that water or a unit's own shape keeps apart.
func linkByUnits(
	ctx context.Context, parts []part, outlines []orb.MultiPolygon, units Units, link func(i, j int),
) error {
	shapes := slices.Clone(outlines)
	for _, p := range parts {
		shapes = append(shapes, p.shape)
	}
	overlaps, err := geo.Overlay(ctx, units.Shapes, shapes) // Only whether there is any area matters.
	if err != nil {
		return err
	}
	in := make([][]int, len(overlaps))
	for unit, list := range overlaps {
		for _, overlap := range list {
			if overlap.Source >= len(outlines) {
				in[unit] = append(in[unit], overlap.Source-len(outlines))
			}
		}
	}
	for unit := range in {
		if in[unit] == nil {
			continue
		}
		for _, other := range units.around(unit, func(other int) bool { return overlaps[other] == nil }) {
			exclave := other == unit && len(units.Shapes[unit]) > 1
			for _, i := range in[unit] {
				for _, j := range in[other] {
					if exclave || parts[i].shore && parts[j].shore {
						link(i, j)
					}
				}
			}
		}
	}
	return nil
}

// around returns a unit, its neighbours, and whatever lies beyond those of them that are water.
func (u Units) around(start int, water func(unit int) bool) []int {
	reached := []int{start}
	for k := 0; k < len(reached); k++ {
		if k > 0 && !water(reached[k]) {
			continue
		}
		for _, other := range u.Neighbors[reached[k]] {
			if !slices.Contains(reached, other) {
				reached = append(reached, other)
			}
		}
	}
	return reached
}
