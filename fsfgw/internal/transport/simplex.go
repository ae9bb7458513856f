// Package transport solves the transportation problem exactly, by a network
// simplex that keeps its basis from one cost matrix to the next.
package transport

import (
	"context"
	"math"

	"github.com/redist/redist/fsfgw/internal/kernel"
)

// Resolution is the share of the largest price below which a reduced cost is
// taken for rounding error.
const Resolution = 0x1p-46

// A Solver finds cheapest plans between two fixed lists of masses.
// The zero value is ready for Reset.
type Solver struct {
	Basis

	// Columns are the first nodes. Rows follow, after padding for the kernels.
	rows, cols, firstRow int

	mass  []int64
	total float64   // of the unperturbed masses
	price []float64 // an arc's reduced cost is cost - price[column] + price[row]

	paths [2][]int32
	moved []int32
	ends  []int32
}

// Reset sets the masses, which are positive and sum to 1 on each side up to
// rounding, and forgets the basis.
func (s *Solver) Reset(rowMass, colMass []float64) {
	s.rows, s.cols = len(rowMass), len(colMass)
	s.firstRow = (s.cols + kernel.Lanes - 1) / kernel.Lanes * kernel.Lanes
	count := s.firstRow + s.rows
	s.mass = kernel.Resize(s.mass, count)
	s.price = kernel.Resize(s.price, count)
	s.nodes = kernel.Resize(s.nodes, count)
	s.paths = [2][]int32{kernel.Resize(s.paths[0], count), kernel.Resize(s.paths[1], count)}
	s.moved = kernel.Resize(s.moved, count)
	for j := s.cols; j < s.firstRow; j++ {
		s.price[j] = math.Inf(-1)
	}
	s.setMasses(rowMass, colMass)
	s.Forget()
}

// Forget drops the basis, so that the next Solve does not depend on earlier ones.
func (s *Solver) Forget() { s.order = s.order[:0] }

// Solve moves to a basis that is optimal for the costs, which must be finite,
// padding included. It fails only if the context ends.
func (s *Solver) Solve(ctx context.Context, cost *kernel.Matrix) error {
	if len(s.order) == 0 {
		s.startGreedily(cost)
	}
	for {
		if err := ctx.Err(); err != nil {
			return err
		}
		if s.improve(cost, Resolution*s.setPrices(cost)) {
			return nil
		}
	}
}

// setPrices makes the reduced cost of each tree arc 0, and returns the largest
// magnitude of a price.
func (s *Solver) setPrices(cost *kernel.Matrix) (largest float64) {
	s.price[s.order[0]] = 0
	for _, v := range s.order[1:] {
		child, parent := int(v), int(s.nodes[v].parent)
		if child >= s.firstRow {
			s.price[child] = s.price[parent] - cost.At(child-s.firstRow, parent)
		} else {
			s.price[child] = s.price[parent] + cost.At(parent-s.firstRow, child)
		}
		if size := math.Abs(s.price[child]); size > largest {
			largest = size
		}
	}
	return largest
}

// pivotsPerPricing bounds the rounding error that gathers in the prices, and
// the wait for a cancelled context.
const pivotsPerPricing = 1024

// improve pivots on the best arc of each block of rows in turn, and reports
// whether it ran out of arcs that gain more than the tolerance.
func (s *Solver) improve(cost *kernel.Matrix, tolerance float64) (optimal bool) {
	const block = 2
	rowPrice, colPrice := s.price[s.firstRow:], s.price[:s.firstRow]
	pivots := 0
	for first, clean := 0, 0; clean < s.rows; {
		last := min(first+block, s.rows)
		reduced, i, j := kernel.Cheapest(cost.Data[first*cost.Stride:], cost.Stride, rowPrice[first:last], colPrice)
		clean += last - first
		row, col := int32(s.firstRow+first+i), int32(j)
		if reduced < -tolerance && s.nodes[row].parent != col && s.nodes[col].parent != row {
			s.pivot(row, col, reduced)
			clean = 0
			pivots++
		}
		if first = last; first == s.rows {
			if first = 0; pivots >= pivotsPerPricing {
				return false
			}
		}
	}
	return true
}
