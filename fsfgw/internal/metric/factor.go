package metric

import (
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

	// Lᵀ: each row becomes the sum over its subtree.
	for _, k := range slices.Backward(order[1:]) {
		product.Term(k, 1)
		product.Term(parent[k], 1)
		product.Assign(parent[k])
	}

	// L E: each row of the result is its parent's plus a few subtree sums.
	step := make([]int32, n+1) // step[n] stays 0, for the root's parent
	for _, i := range order {
		for k, h := range m.hops[i*n:][:n] {
			step[k] = int32(h)
		}
		if p := parent[i]; p < n {
			for k, h := range m.hops[p*n:][:n] {
				step[k] -= int32(h)
			}
			product.Term(n+p, 1)
		}
		for k, p := range parent {
			if e := step[k] - step[p]; e != 0 {
				product.Term(k, float64(e))
			}
		}
		product.Assign(n + i)
	}
	return product
}

// spanningTree returns a minimum spanning tree by Prim's method: the points with
// parents first, and each one's parent. That of the root is n.
func (m *Matrix) spanningTree() (order, parent []int) {
	n := m.n
	order, parent = make([]int, n), make([]int, n)
	gap := make([]int32, n)
	for i := range order {
		order[i], parent[i], gap[i] = i, n, 1<<16
	}
	for done := 1; done < n; done++ {
		last := order[done-1]
		row, nearest := m.hops[last*n:][:n], done
		for at := done; at < n; at++ {
			k := order[at]
			if h := int32(row[k]); h < gap[k] {
				gap[k], parent[k] = h, last
			}
			if gap[k] < gap[order[nearest]] {
				nearest = at
			}
		}
		order[done], order[nearest] = order[nearest], order[done]
	}
	return order, parent
}
