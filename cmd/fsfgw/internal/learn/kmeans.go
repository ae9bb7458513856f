package learn

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

const (
	restarts      = 10
	maxLloydSteps = 300
)

// KMeans returns the cluster of each row of points: the best of ten runs of
// Lloyd's method from k-means++ centres. Where fewer than k rows are distinct,
// some clusters stay empty.
func KMeans(points mat.Matrix, k int, random *rand.Rand) []int {
	n, _ := points.Dims()
	rows := make([][]float64, n)
	for i := range rows {
		rows[i] = mat.Row(nil, i, points)
	}
	var best []int
	least := math.Inf(1)
	for range restarts {
		if clusters, inertia := lloyd(rows, spreadCentres(rows, k, random)); inertia < least {
			best, least = clusters, inertia
		}
	}
	return best
}

// spreadCentres draws each centre with a chance in proportion to its squared
// distance from those drawn before.
func spreadCentres(rows [][]float64, k int, random *rand.Rand) [][]float64 {
	centres := [][]float64{slices.Clone(rows[random.IntN(len(rows))])}
	cumulative := make([]float64, len(rows))
	for len(centres) < k {
		total := 0.0
		for i, row := range rows {
			_, squared := nearest(row, centres)
			total += squared
			cumulative[i] = total
		}
		drawn, _ := slices.BinarySearch(cumulative, (1-random.Float64())*total)
		centres = append(centres, slices.Clone(rows[drawn]))
	}
	return centres
}

// lloyd moves the centres until no row changes its cluster. The inertia is the
// sum of squared distances from the rows to their centres.
func lloyd(rows, centres [][]float64) (clusters []int, inertia float64) {
	clusters = slices.Repeat([]int{-1}, len(rows))
	for range maxLloydSteps {
		moved := false
		inertia = 0
		for i, row := range rows {
			cluster, squared := nearest(row, centres)
			moved = moved || cluster != clusters[i]
			clusters[i] = cluster
			inertia += squared
		}
		if !moved {
			break
		}
		sizes := make([]float64, len(centres))
		for i, c := range clusters {
			sizes[c]++
			if sizes[c] == 1 {
				clear(centres[c])
			}
			floats.Add(centres[c], rows[i])
		}
		for c, size := range sizes {
			floats.Scale(1/max(size, 1), centres[c])
		}
	}
	return clusters, inertia
}

func nearest(row []float64, centres [][]float64) (cluster int, least float64) {
	least = math.Inf(1)
	for c, centre := range centres {
		squared := 0.0
		for i, x := range row {
			squared += (x - centre[i]) * (x - centre[i])
		}
		if squared < least {
			cluster, least = c, squared
		}
	}
	return cluster, least
}
