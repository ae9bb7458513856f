package transport

import (
	"math"

	"github.com/redist/redist/fsfgw/internal/kernel"
)

// startGreedily builds a first basis: each row in turn fills the columns that
// are cheapest for it, relative to their mean cost.
func (s *Solver) startGreedily(cost *kernel.Matrix) {
	colPrice := s.price[:s.firstRow]
	clear(colPrice[:s.cols])
	for i := range s.rows {
		for j, c := range cost.Row(i) {
			colPrice[j] += c
		}
	}
	for j := range s.cols {
		colPrice[j] /= float64(s.rows)
	}
	// Until a node is used up and gets its parent, its flow is what it has left.
	copy(s.flow, s.mass)
	for v := range s.parent {
		s.parent[v] = none
	}
	upward := s.list[:0]
	var noPrice [1]float64
	for i := 0; i < s.rows; {
		_, _, j := kernel.Cheapest(cost.Data[i*cost.Stride:], cost.Stride, noPrice[:], colPrice, math.Inf(1))
		spent, other := int16(s.firstRow+i), int16(j)
		if s.flow[other] < s.flow[spent] {
			spent, other = other, spent
			colPrice[j] = math.Inf(-1)
		} else {
			i++
		}
		s.parent[spent] = other
		s.flow[other] -= s.flow[spent]
		upward = append(upward, spent)
	}
	s.arrange(append(upward, s.parent[upward[len(upward)-1]]))
}
