// Package zonal sums the cells of a grid inside polygons, weighting each cell by
// the exact share of it that the polygon covers.
package zonal

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// maxSpan bounds the width of a zone in cells, and so the memory that a grid can
// claim by being very fine.
const maxSpan = 1 << 22

// A Grid is a raster that can be read a piece of a row at a time.
type Grid interface {
	Size() (width, height int)
	// ReadRow fills values from column x of row y on, with NaN for no data.
	ReadRow(values []float64, x, y int) error
}

// A Summary describes one zone. Areas are in cells.
type Summary struct {
	Area     float64 // of the whole zone
	OnGrid   float64 // of its part inside the grid
	WithData float64 // of its part over cells that have data
	total    float64
}

// Sum returns Σ share × value over the cells with data, or NaN if there is none.
func (s Summary) Sum() float64 {
	if s.WithData == 0 {
		return math.NaN()
	}
	return s.total
}

// Mean returns Sum divided by Σ share.
func (s Summary) Mean() float64 { return s.Sum() / s.WithData }

// Summarize describes each zone. Zones are in the grid's own coordinates, in which
// cell (i, j) spans i to i+1 and j to j+1.
//
// It passes down the grid once for all zones together and reads only the cells
// under them, so its memory does not grow with the size of the grid.
func Summarize(ctx context.Context, grid Grid, zones []orb.MultiPolygon) ([]Summary, error) {
	type job struct {
		*scanner
		summary *Summary
	}
	width, height := grid.Size()
	summaries := make([]Summary, len(zones))
	var waiting, active []job
	widest := 0
	for i, zone := range zones {
		s := newScanner(zone, width, height)
		summaries[i].Area = s.area
		if s.left < s.right && s.top < s.bottom {
			waiting = append(waiting, job{s, &summaries[i]})
			widest = max(widest, s.right-s.left)
		}
	}
	if widest > maxSpan {
		return nil, fmt.Errorf("a unit is %d cells wide; check the raster's coordinate system, or use coarser cells",
			widest)
	}
	slices.SortStableFunc(waiting, func(a, b job) int { return cmp.Compare(a.top, b.top) })

	shares, values := make([]float64, widest), make([]float64, widest)
	for y := 0; len(waiting)+len(active) > 0; y++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if len(active) == 0 {
			y = waiting[0].top
		}
		for len(waiting) > 0 && waiting[0].top == y {
			active = append(active, waiting[0])
			waiting = waiting[1:]
		}
		for _, j := range active {
			row := shares[:j.right-j.left]
			j.scan(row, y)
			if err := j.summary.addRow(grid, row, values, j.left, y); err != nil {
				return nil, err
			}
		}
		active = slices.DeleteFunc(active, func(j job) bool { return j.bottom == y+1 })
	}
	return summaries, nil
}

// addRow reads each run of covered cells into buffer and adds it to the summary.
// The shares are of the cells of row y from column x on.
func (s *Summary) addRow(grid Grid, shares, buffer []float64, x, y int) error {
	for start := 0; start < len(shares); start++ {
		if shares[start] == 0 {
			continue
		}
		run := shares[start:]
		if end := slices.Index(run, 0); end >= 0 {
			run = run[:end]
		}
		if err := grid.ReadRow(buffer[:len(run)], x+start, y); err != nil {
			return err
		}
		for i, share := range run {
			s.OnGrid += share
			if !math.IsNaN(buffer[i]) {
				s.WithData += share
				s.total += share * buffer[i]
			}
		}
		start += len(run)
	}
	return nil
}
