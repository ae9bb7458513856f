package zonal

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"
	"github.com/paulmach/orb/planar"
)

// table is a Grid in memory that counts the cells read.
type table struct {
	rows [][]float64
	read int
}

func (t *table) Size() (int, int) { return len(t.rows[0]), len(t.rows) }

func (t *table) ReadRow(values []float64, x, y int) error {
	t.read += copy(values, t.rows[y][x:x+len(values)])
	return nil
}

func box(x0, y0, x1, y1 float64) orb.Ring {
	return orb.Bound{Min: orb.Point{x0, y0}, Max: orb.Point{x1, y1}}.ToRing()
}

func near(a, b float64) bool { return math.Abs(a-b) < 1e-9 || math.IsNaN(a) && math.IsNaN(b) }

func TestSummarize(t *testing.T) {
	nan := math.NaN()
	rows := [][]float64{{1, 2, 3}, {4, 5, 6}, {7, 8, nan}}
	for _, c := range []struct {
		reason    string
		zone      orb.MultiPolygon
		sum, mean float64
		read      int
	}{
		{"whole cells", orb.MultiPolygon{{box(0, 0, 2, 1)}}, 3, 1.5, 2},
		{"a zone smaller than a cell takes its value", orb.MultiPolygon{{box(1.1, 1.1, 1.2, 1.2)}}, 0.05, 5, 1},
		{"a quarter of four cells", orb.MultiPolygon{{box(0.5, 0.5, 1.5, 1.5)}}, 3, 3, 4},
		{"a diagonal halves the cells it crosses", orb.MultiPolygon{{{{0, 0}, {2, 0}, {0, 2}}}}, 4, 2, 3},
		{"a hole is left out, whichever way it winds",
			orb.MultiPolygon{{box(0, 0, 3, 3), box(1, 1, 2, 2)}}, 31, 31.0 / 7, 8},
		{"cells between two parts are not read", orb.MultiPolygon{{box(0, 0, 1, 1)}, {box(2, 0, 3, 1)}}, 4, 2, 2},
		{"the part off the grid does not count", orb.MultiPolygon{{box(-5, -5, 1, 1)}}, 1, 1, 1},
		{"off the grid is missing, not zero", orb.MultiPolygon{{box(3, 0, 4, 1)}}, nan, nan, 0},
		{"only cells without data", orb.MultiPolygon{{box(2, 2, 3, 3)}}, nan, nan, 1},
		{"no shape", nil, nan, nan, 0},
		{"empty rings", orb.MultiPolygon{{}, {{}}, {{{1, 1}}}}, nan, nan, 0},
		{"a point that did not project", orb.MultiPolygon{{{{0, 0}, {math.Inf(1), 1}, {nan, 2}}}}, nan, nan, 0},
	} {
		grid := &table{rows: rows}
		got, err := Summarize(t.Context(), grid, []orb.MultiPolygon{c.zone})
		if err != nil {
			t.Fatal(err)
		}
		if !near(got[0].Sum(), c.sum) || !near(got[0].Mean(), c.mean) || grid.read != c.read {
			t.Errorf("%s: sum %v, mean %v, %d cells read; want %v, %v, %d",
				c.reason, got[0].Sum(), got[0].Mean(), grid.read, c.sum, c.mean, c.read)
		}
	}
}

func TestSummarizeAgreesWithClippingEachCell(t *testing.T) {
	const size = 12
	random := rand.New(rand.NewPCG(1, 2))
	grid := &table{rows: make([][]float64, size)}
	for y := range grid.rows {
		for range size {
			grid.rows[y] = append(grid.rows[y], random.Float64())
		}
	}
	zones := make([]orb.MultiPolygon, 300)
	for i := range zones {
		x, y, reach := random.Float64()*size, random.Float64()*size, 8*random.Float64()
		var star orb.Ring
		for k := range 9 {
			sin, cos := math.Sincos(2 * math.Pi * float64(k) / 9)
			r := reach * (0.1 + random.Float64())
			star = append(star, orb.Point{x + r*cos, y + r*sin})
		}
		star = append(star, star[0])
		if i%2 == 0 {
			star.Reverse()
		}
		zones[i] = orb.MultiPolygon{{star}}
	}
	got, err := Summarize(t.Context(), grid, zones)
	if err != nil {
		t.Fatal(err)
	}
	for i, zone := range zones {
		var sum, onGrid float64
		for y, row := range grid.rows {
			for x, value := range row {
				cell := box(float64(x), float64(y), float64(x+1), float64(y+1)).Bound()
				share := math.Abs(planar.Area(clip.Ring(cell, zone[0][0].Clone())))
				sum, onGrid = sum+share*value, onGrid+share
			}
		}
		area := planar.Area(zone)
		if !near(got[i].Sum(), sum) || !near(got[i].OnGrid, onGrid) || !near(got[i].Area, area) {
			t.Errorf("zone %d: %+v; want sum %v, %v on the grid, area %v", i, got[i], sum, onGrid, area)
		}
	}
}

func TestSummarizeStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := Summarize(ctx, &table{rows: [][]float64{{1}}}, []orb.MultiPolygon{{{box(0, 0, 1, 1)}}})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
