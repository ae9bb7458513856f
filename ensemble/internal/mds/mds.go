// Package mds lays points out in the plane from their distances to a few of
// them, by de Silva and Tenenbaum's "Sparse multidimensional scaling using
// landmark points" (2004). With every point an anchor it is classical scaling.
package mds

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
)

// A Layout places points.
type Layout struct {
	Points [][2]float64
	// Fit is the squared correlation of the distances given with those in the plane.
	Fit float64
}

// Scale lays out so many points. Anchors lists some of them, and distance gives
// that from a point to the anchor at an index of the list.
func Scale(ctx context.Context, points int, anchors []int, distance func(point, anchor int) float64) (Layout, error) {
	squares := func(point int) []float64 {
		row := make([]float64, len(anchors))
		for a := range row {
			d := distance(point, a)
			row[a] = d * d
		}
		return row
	}
	among, means := make([][]float64, len(anchors)), make([]float64, len(anchors))
	for a, point := range anchors {
		among[a] = squares(point)
		means[a] = stat.Mean(among[a], nil)
	}
	axes := principalAxes(among, means)

	layout := Layout{Points: make([][2]float64, points)}
	for point := range points {
		if err := ctx.Err(); err != nil {
			return Layout{}, err
		}
		row := squares(point)
		floats.SubTo(row, means, row)
		for k, axis := range axes {
			layout.Points[point][k] = floats.Dot(axis, row) / 2
		}
	}
	layout.Fit = layout.fit(anchors, distance)
	return layout, nil
}

// principalAxes returns up to two eigenvectors of the doubly centred squared
// distances, each divided by the root of its eigenvalue.
func principalAxes(squares [][]float64, means []float64) (axes [][]float64) {
	n, grand := len(means), stat.Mean(means, nil)
	centred := mat.NewSymDense(n, nil)
	for i := range n {
		for j := range i + 1 {
			centred.SetSym(i, j, (means[i]+means[j]-squares[i][j]-grand)/2)
		}
	}
	var eigen mat.EigenSym
	if !eigen.Factorize(centred, true) {
		return nil
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	values := eigen.Values(nil)
	for k := n - 1; k >= max(0, n-2) && values[k] > 1e-9*grand; k-- {
		axis := mat.Col(nil, k, &vectors)
		// The sign of an eigenvector is arbitrary.
		sign := math.Copysign(1, floats.Max(axis)+floats.Min(axis))
		floats.Scale(sign/math.Sqrt(values[k]), axis)
		axes = append(axes, axis)
	}
	return axes
}

func (l Layout) fit(anchors []int, distance func(point, anchor int) float64) float64 {
	var given, drawn []float64
	for point, p := range l.Points {
		for a, anchor := range anchors {
			if q := l.Points[anchor]; anchor != point {
				given = append(given, distance(point, a))
				drawn = append(drawn, math.Hypot(p[0]-q[0], p[1]-q[1]))
			}
		}
	}
	if r := stat.Correlation(given, drawn, nil); r > 0 {
		return min(1, r*r)
	}
	return 0
}
