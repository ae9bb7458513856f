// Package cellgrid lays square cells over district outlines, to stand in for
// precincts where there are none.
package cellgrid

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
	// maxCells bounds the unsplit cells of the largest district, and so the time to solve it.
	maxCells = 700
	// minCells is the least number of cells in a district. Cells are quartered
	// until city districts have that many, as precincts too are smaller in cities.
	minCells = 30
	// maxDepth and maxStartingCells bound the work on slivers and on shapes strewn over the globe.
	maxDepth         = 10
	maxStartingCells = 1 << 20

	// Tolerance covers the rounding between cells of different sizes, in metres.
	Tolerance = 0.001
)

// Cells are the squares that are mostly inside every plan.
type Cells struct {
	Shapes []orb.MultiPolygon
	CRS    geo.CRS
	// Areas are in square metres.
	Areas []float64
	// Districts gives each cell's district in each plan.
	Districts [][]int
	// Shared is the share of the area covered by any plan that all of them cover.
	Shared float64
}

// Lay covers plans, each a list of district outlines in longitude and latitude.
func Lay(ctx context.Context, plans [][]orb.MultiPolygon) (*Cells, error) {
	all := slices.Concat(plans...)
	g := &grid{Cells: Cells{CRS: geo.FittedCRS(all)}, plans: len(plans)}
	var err error
	if g.districts, err = g.CRS.ProjectContext(ctx, all); err != nil {
		return nil, err
	}
	cellArea := math.Inf(1)
	for p, plan := range plans {
		sum := 0.0
		for district, shape := range plan {
			area := geo.Area(shape)
			g.areas = append(g.areas, area)
			g.owners = append(g.owners, owner{p, district})
			sum += area
		}
		cellArea = min(cellArea, sum/float64(len(plan))/typicalCells)
	}
	side := math.Sqrt(max(cellArea, slices.Max(g.areas)/maxCells))

	squares, err := cover(g.districts, side)
	for depth := 0; err == nil && len(squares) > 0; depth++ {
		squares, err = g.refine(ctx, squares, depth < maxDepth)
	}
	if err != nil {
		return nil, err
	}
	g.Shared = g.underAll / g.underAny
	if !(g.Shared > 0.5) {
		return nil, errDifferentGround
	}
	return &g.Cells, g.vote(ctx)
}

var errDifferentGround = errors.New("the plans cover mostly different ground, " +
	"so they are of two different states or one has the wrong coordinate system; check the files")

// An owner says whose an outline is.
type owner struct{ plan, district int }

// A grid holds the cells while they are laid.
type grid struct {
	Cells
	// districts, areas and owners run over the outlines of all the plans, projected.
	districts []orb.MultiPolygon
	areas     []float64
	owners    []owner
	plans     int
	// underAll and underAny sum the area under every plan, and under some plan.
	underAll, underAny float64
	// divided lists the cells that a district line crosses.
	divided []int
}

// cover tiles the bounding box of the shapes with squares.
func cover(shapes []orb.MultiPolygon, side float64) ([]orb.Bound, error) {
	bound := shapes[0].Bound()
	for _, shape := range shapes {
		bound = bound.Union(shape.Bound())
	}
	columns, rows := math.Ceil((bound.Right()-bound.Left())/side), math.Ceil((bound.Top()-bound.Bottom())/side)
	if !(columns*rows <= maxStartingCells) {
		return nil, errDifferentGround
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

// refine keeps or drops each square that is fine enough, and returns the quarters of the others.
func (g *grid) refine(ctx context.Context, squares []orb.Bound, mayQuarter bool) (quarters []orb.Bound, err error) {
	overlaps, err := g.overlay(ctx, squares)
	if err != nil {
		return nil, err
	}
	for i, square := range squares {
		area := (square.Right() - square.Left()) * (square.Top() - square.Bottom())
		coarse := func(o geo.Overlap) bool {
			const sliver = 0.01
			return g.areas[o.Source] < minCells*area && o.Area > sliver*g.areas[o.Source]
		}
		if !mayQuarter || !slices.ContainsFunc(overlaps[i], coarse) {
			g.keepIfCovered(square, area, overlaps[i])
			continue
		}
		quarters = append(quarters, quarter(square)...)
	}
	return quarters, nil
}

func (g *grid) keepIfCovered(square orb.Bound, area float64, overlaps []geo.Overlap) {
	covered, winners := g.tally(overlaps)
	g.underAll += slices.Min(covered)
	g.underAny += slices.Max(covered)
	if 2*slices.Min(covered) < area {
		return
	}
	if len(overlaps) > len(winners) {
		g.divided = append(g.divided, len(g.Shapes))
	}
	g.Shapes = append(g.Shapes, orb.MultiPolygon{square.ToPolygon()})
	g.Areas = append(g.Areas, slices.Min(covered))
	g.Districts = append(g.Districts, winners)
}

// tally returns, for each plan, the area that it covers and the district with the most of that.
func (g *grid) tally(overlaps []geo.Overlap) (covered []float64, winners []int) {
	covered, winners = make([]float64, g.plans), make([]int, g.plans)
	slices.SortStableFunc(overlaps, func(a, b geo.Overlap) int { return cmp.Compare(a.Area, b.Area) })
	for _, overlap := range overlaps {
		o := g.owners[overlap.Source]
		covered[o.plan] += overlap.Area
		winners[o.plan] = o.district // The largest comes last.
	}
	return covered, winners
}

func (g *grid) overlay(ctx context.Context, squares []orb.Bound) ([][]geo.Overlap, error) {
	shapes := make([]orb.MultiPolygon, len(squares))
	for i, square := range squares {
		shapes[i] = orb.MultiPolygon{square.ToPolygon()}
	}
	return geo.Overlay(ctx, shapes, g.districts)
}

func quarter(squares ...orb.Bound) (quarters []orb.Bound) {
	for _, square := range squares {
		for _, corner := range square.ToRing()[:4] {
			quarters = append(quarters, corner.Bound().Extend(square.Center()))
		}
	}
	return quarters
}
