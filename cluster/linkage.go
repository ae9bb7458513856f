package cluster

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Complete clusters n items so that each merge has the least greatest distance
// between its members. It calls distance once for each i < j, and takes O(n³) time.
func Complete(n int, distance func(i, j int) float64) Tree {
	return agglomerate(n, distance, func(toLeft, toRight, _ float64, _, _, _ float64) float64 {
		return max(toLeft, toRight)
	})
}

// Ward clusters points of equal dimension so that each merge adds the least
// variance. Two single points merge at their Euclidean distance. It takes O(n³) time.
//
// The update is that of Lance and Williams (1967).
func Ward(points [][]float64) Tree {
	euclidean := func(i, j int) float64 { return floats.Distance(points[i], points[j], 2) }
	return agglomerate(len(points), euclidean, func(toLeft, toRight, between, left, right, other float64) float64 {
		squares := (other+left)*toLeft*toLeft + (other+right)*toRight*toRight - other*between*between
		return math.Sqrt(max(0, squares) / (left + right + other))
	})
}

// An update gives another cluster's distance to the union of two, from the
// three distances and the three sizes before the merge.
type update func(toLeft, toRight, between, left, right, other float64) float64

func agglomerate(n int, distance func(i, j int) float64, merged update) Tree {
	d := make([][]float64, n)
	names, sizes, open := make([]int, n), make([]float64, n), make([]int, n)
	for j := range n {
		d[j] = make([]float64, n)
		names[j], sizes[j], open[j] = j, 1, j
		for i := range j {
			d[i][j] = distance(i, j)
			d[j][i] = d[i][j]
		}
	}

	tree := make(Tree, 0, max(0, n-1))
	for len(open) > 1 {
		a, b := closest(d, open)
		tree = append(tree, Merge{min(names[a], names[b]), max(names[a], names[b]), d[a][b]})
		open = slices.DeleteFunc(open, func(k int) bool { return k == b })
		for _, k := range open {
			if k != a {
				d[a][k] = merged(d[a][k], d[b][k], d[a][b], sizes[a], sizes[b], sizes[k])
				d[k][a] = d[a][k]
			}
		}
		names[a] = n + len(tree) - 1
		sizes[a] += sizes[b]
	}
	return tree
}

// closest returns the first pair of open clusters at the least distance.
func closest(d [][]float64, open []int) (a, b int) {
	a, b = open[0], open[1]
	for k, i := range open {
		for _, j := range open[k+1:] {
			if d[i][j] < d[a][b] {
				a, b = i, j
			}
		}
	}
	return a, b
}
