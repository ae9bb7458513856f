// Package grid lays square cells over district outlines, to stand in for
// precincts where there are none.
package grid

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/redist/redist/geo"
)

const (
	// typicalCells is the number of cells in a district of average size, before any are split.
	typicalCells = 150
	// mostCells bounds the unsplit cells of the largest district, and so the time to solve it.
	mostCells = 700
	// fewestCells is the least number of cells in a district. Cells are quartered
	// until city districts have that many, as precincts too are smaller in cities.
	fewestCells = 30
	// deepest and mostStarting bound the work on slivers and on shapes strewn over the globe.
	deepest      = 10
	mostStarting = 1 << 20

	// Tolerance covers the rounding between cells of different sizes, in metres.
	Tolerance = 0.001
)

// Cells are the squares that are mostly inside every plan.
type Cells struct {
	Shapes []orb.MultiPolygon
	CRS    geo.CRS
	// Areas are in square metres.
	Areas []float64
	// Districts gives, for each plan and cell, the district with most of the cell.
	Districts [][]int
	// Shared is the share of the area covered by any plan that all of them cover.
	Shared float64
}

// Lay covers plans, each a list of district outlines in longitude and latitude.
func Lay(ctx context.Context, plans [][]orb.MultiPolygon) (*Cells, error) {
	all := slices.Concat(plans...)
	g := &grid{Cells: Cells{CRS: geo.FittedCRS(all), Districts: make([][]int, len(plans))}}
	g.districts = g.CRS.Project(all)
	cellArea := math.Inf(1)
	for p, plan := range plans {
		sum := 0.0
		for district, shape := range plan {
			area := geo.Area(shape)
			g.areas, g.owners, sum = append(g.areas, area), append(g.owners, owner{p, district}), sum+area
		}
		cellArea = min(cellArea, sum/float64(len(plan))/typicalCells)
	}
	side := math.Sqrt(max(cellArea, slices.Max(g.areas)/mostCells))

	squares, err := cover(g.districts, side)
	for depth := 0; err == nil && len(squares) > 0; depth++ {
		squares, err = g.settle(ctx, squares, depth < deepest)
	}
	if err != nil {
		return nil, err
	}
	if g.Shared = g.underAll / g.underAny; !(g.Shared > 0.5) {
		return nil, errApart
	}
	return &g.Cells, nil
}

var errApart = errors.New("the plans cover mostly different ground, so they are of two different states or one has the wrong coordinate system; check the files")

type owner struct{ plan, district int }

type grid struct {
	Cells
	districts          []orb.MultiPolygon
	areas              []float64
	owners             []owner
	underAll, underAny float64
}

func cover(shapes []orb.MultiPolygon, side float64) ([]orb.Bound, error) {
	bound := shapes[0].Bound()
	for _, shape := range shapes {
		bound = bound.Union(shape.Bound())
	}
	columns, rows := math.Ceil((bound.Right()-bound.Left())/side), math.Ceil((bound.Top()-bound.Bottom())/side)
	if !(columns*rows <= mostStarting) {
		return nil, errApart
	}
	corner := func(column, row int) orb.Point {
		return orb.Point{bound.Left() + float64(column)*side, bound.Bottom() + float64(row)*side}
	}
	var squares []orb.Bound
	for row := range int(rows) {
		for column := range int(columns) {
			squares = append(squares, orb.Bound{Min: corner(column, row), Max: corner(column+1, row+1)})
		}
	}
	return squares, nil
}

// settle keeps or drops each square that is fine enough, and returns the quarters of the others.
func (g *grid) settle(ctx context.Context, squares []orb.Bound, mayQuarter bool) (quarters []orb.Bound, err error) {
	shapes := make([]orb.MultiPolygon, len(squares))
	for i, square := range squares {
		shapes[i] = orb.MultiPolygon{square.ToPolygon()}
	}
	overlaps, err := geo.Overlay(ctx, shapes, g.districts)
	if err != nil {
		return nil, err
	}
	for i, square := range squares {
		area := (square.Right() - square.Left()) * (square.Top() - square.Bottom())
		coarse := func(o geo.Overlap) bool {
			const sliver = 0.01
			return g.areas[o.Source] < fewestCells*area && o.Area > sliver*g.areas[o.Source]
		}
		if !mayQuarter || !slices.ContainsFunc(overlaps[i], coarse) {
			g.keepIfCovered(shapes[i], area, overlaps[i])
			continue
		}
		for _, corner := range square.ToRing()[:4] {
			quarters = append(quarters, corner.Bound().Extend(square.Center()))
		}
	}
	return quarters, nil
}

func (g *grid) keepIfCovered(cell orb.MultiPolygon, area float64, overlaps []geo.Overlap) {
	covered, winners := make([]float64, len(g.Districts)), make([]int, len(g.Districts))
	slices.SortStableFunc(overlaps, func(a, b geo.Overlap) int { return cmp.Compare(a.Area, b.Area) })
	for _, overlap := range overlaps {
		o := g.owners[overlap.Source]
		covered[o.plan], winners[o.plan] = covered[o.plan]+overlap.Area, o.district
	}
	g.underAll, g.underAny = g.underAll+slices.Min(covered), g.underAny+slices.Max(covered)
	if 2*slices.Min(covered) < area {
		return
	}
	g.Shapes, g.Areas = append(g.Shapes, cell), append(g.Areas, slices.Min(covered))
	for p, district := range winners {
		g.Districts[p] = append(g.Districts[p], district)
	}
}
