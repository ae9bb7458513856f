package metric

import (
	"math"
	"slices"

	"github.com/redist/redist/fsfgw/internal/kernel"
)

// factor writes the hop matrix D as L E Lᵀ, where L sums along the paths of a
// spanning tree and E is sparse.
//
// With p the parent in the tree, E[i,k] = D[i,k] - D[p(i),k] - D[i,p(k)] + D[p(i),p(k)].
// A step from p(i) to i takes one nearer to some regions of the graph and further
// from others, and E[i,k] is 0 unless the step from p(k) to k crosses a border
// between them. In a planar graph a row has on the order of √n such entries.
func (m *Matrix) factor() *kernel.Sparse {
	n := m.n
	order, parent := m.spanningTree()
	product := new(kernel.Sparse)
	product.Grow(2*n, n*int(3+1.6*math.Sqrt(float64(n))))

	// Lᵀ: each row becomes the sum over its subtree.
	for _, k := range slices.Backward(order[1:]) {
		product.Term(k, 1)
		product.Term(parent[k], 1)
		product.Assign(parent[k])
	}

	// L E: each row of the result is its parent's plus a few subtree sums.
	step := make([]int32, n+1) // step[n] stays 0, for the root's parent
	found := make([]difference, n+1)
	above := make([]uint16, n)
	for _, i := range order {
		if p := parent[i]; p < n {
			above = m.hops[p*n:][:n]
			product.Term(n+p, 1)
		}
		for _, e := range secondDifferences(found, step, m.hops[i*n:][:n], above, parent) {
			product.Term(int(e.at), float64(e.value))
		}
		product.Assign(n + i)
	}
	return product
}

type difference struct{ at, value int32 }

// secondDifferences returns the entries of a row of E that are not 0.
func secondDifferences(found []difference, step []int32, row, above []uint16, parent []int) []difference {
	for k, h := range row {
		step[k] = int32(h) - int32(above[k])
	}
	count := 0
	for k, p := range parent {
		value := step[k] - step[p]
		found[count] = difference{int32(k), value}
		count += int(uint32(value|-value) >> 31) // 1 unless value is 0, without a branch
	}
	return found[:count]
}

// spanningTree returns the points by their distance from the first, and as each
// one's parent the nearest point before it. That of the root is n.
func (m *Matrix) spanningTree() (order, parent []int) {
	n := m.n
	order, parent = make([]int, n), make([]int, n)
	for i := range order {
		order[i] = int(m.hops[i])*n + i
	}
	slices.Sort(order)
	for at := range order {
		i := order[at] % n
		order[at] = i
		parent[i] = n
		row, gap := m.hops[i*n:][:n], MaxPath+1
		for before := at - 1; before >= 0 && gap > 1; before-- {
			if k := order[before]; int(row[k]) < gap {
				parent[i], gap = k, int(row[k])
			}
		}
	}
	return order, parent
}
