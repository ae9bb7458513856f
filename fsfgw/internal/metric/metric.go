// Package metric stores the structure matrix of a space, in the forms that make
// products with it fast.
package metric

import (
	"cmp"
	"slices"
	"sync"

	"github.com/redist/redist/fsfgw/internal/kernel"
)

// A Matrix is symmetric, immutable and safe for concurrent use.
type Matrix struct {
	n int

	// Either dense is set, or an entry is steps[hops[i*n+k]].
	dense []float64
	hops  []uint16
	steps []float64

	low, high float64

	// Product returns assignments on a panel of 2n rows that multiply the first n,
	// which they destroy, by the matrix over Unit, and leave the result in the last n.
	Product func() *kernel.Sparse
	// Levels returns the entries sorted into a few classes.
	Levels func() *Levels
}

// FromDense returns the n by n matrix in data, and keeps data.
func FromDense(n int, data []float64) *Matrix {
	m := &Matrix{n: n, dense: data, low: slices.Min(data), high: slices.Max(data)}
	m.Product = sync.OnceValue(func() *kernel.Sparse { return kernel.Dense(n, data, n) })
	m.Levels = sync.OnceValue(m.classify)
	return m
}

func fromHops(n int, hops []uint16, diameter int) *Matrix {
	m := &Matrix{n: n, hops: hops, steps: make([]float64, diameter+1)}
	for h := range m.steps {
		m.steps[h] = float64(h) / float64(max(diameter, 1))
	}
	m.high = m.steps[diameter]
	m.Product = sync.OnceValue(m.factor)
	m.Levels = sync.OnceValue(m.classify)
	return m
}

// Len returns the number of rows.
func (m *Matrix) Len() int { return m.n }

// Range returns bounds on the entries.
func (m *Matrix) Range() (low, high float64) { return m.low, m.high }

// Unit returns the factor that Product leaves out.
func (m *Matrix) Unit() float64 {
	if len(m.steps) > 1 {
		return m.steps[1]
	}
	return 1
}

// At returns one entry.
func (m *Matrix) At(i, k int) float64 {
	if m.dense != nil {
		return m.dense[i*m.n+k]
	}
	return m.steps[m.hops[i*m.n+k]]
}

// Row copies row i to dst.
func (m *Matrix) Row(dst []float64, i int) {
	if m.dense != nil {
		copy(dst, m.dense[i*m.n:][:m.n])
		return
	}
	dst = dst[:m.n]
	for k, h := range m.hops[i*m.n:][:len(dst)] {
		dst[k] = m.steps[h]
	}
}

// Select returns the matrix of the listed points alone, on the same scale.
func (m *Matrix) Select(points []int) *Matrix {
	if m.dense != nil {
		return FromDense(len(points), submatrix(m.dense, m.n, points))
	}
	return fromHops(len(points), submatrix(m.hops, m.n, points), len(m.steps)-1)
}

func submatrix[T any](data []T, n int, points []int) []T {
	sub := make([]T, 0, len(points)*len(points))
	for _, i := range points {
		for _, k := range points {
			sub = append(sub, data[i*n+k])
		}
	}
	return sub
}

// Moments returns each row's mean and the mean square of all entries, both
// weighted by mass.
func (m *Matrix) Moments(mass []float64) (means []float64, meanSquare float64) {
	if m.dense == nil && slices.Min(mass) == slices.Max(mass) {
		return m.wholeMoments()
	}
	means = make([]float64, m.n)
	row := make([]float64, m.n)
	for i := range means {
		m.Row(row, i)
		var mean, square float64
		for k, c := range row {
			weighted := float64(mass[k] * c)
			mean += weighted
			square += float64(weighted * c)
		}
		means[i] = mean
		meanSquare += float64(mass[i] * square)
	}
	return means, meanSquare
}

// wholeMoments is Moments for hops and equal masses, in exact arithmetic.
func (m *Matrix) wholeMoments() (means []float64, meanSquare float64) {
	means = make([]float64, m.n)
	divisor := float64(m.n * max(1, len(m.steps)-1))
	var squares uint64
	for i := range means {
		var sum uint64
		for _, h := range m.hops[i*m.n:][:m.n] {
			sum += uint64(h)
			squares += uint64(h) * uint64(h)
		}
		means[i] = float64(sum) / divisor
	}
	return means, float64(squares) / (divisor * divisor)
}

// Compare orders matrices by size, then by their entries.
func Compare(a, b *Matrix) int {
	if a.n != b.n {
		return cmp.Compare(a.n, b.n)
	}
	for i := range a.n {
		for k := range i + 1 {
			if x, y := a.At(i, k), b.At(i, k); x != y {
				return cmp.Compare(x, y)
			}
		}
	}
	return 0
}
