package pairwise

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/redist/redist/cmd/fsfgw/internal/dataset"
	"github.com/redist/redist/fsfgw"
)

const unreachable = -1

// Space returns a graph with equal mass on its nodes, and as structure the
// number of hops between them over the largest such number. Nodes that no path
// joins are one hop farther apart than any two that a path does join.
func Space(g dataset.Graph) (*fsfgw.Space, error) {
	if g.Nodes > fsfgw.MaxPoints {
		return nil, fmt.Errorf("graph %d has %d nodes, over the limit of %d; leave it out with --max-nodes",
			g.ID, g.Nodes, fsfgw.MaxPoints)
	}
	var features mat.Matrix
	if len(g.Features) > 0 {
		features = mat.NewDense(g.Nodes, len(g.Features)/g.Nodes, g.Features)
	}
	if !Connected(g) {
		return fsfgw.NewSpace(structureInPieces(g), nil, features)
	}
	edges := make([]fsfgw.Edge, len(g.Edges))
	for i, e := range g.Edges {
		edges[i] = fsfgw.Edge{A: e[0], B: e[1], Length: 1}
	}
	return fsfgw.NewGraphSpace(g.Nodes, edges, nil, features)
}

// Connected reports whether a path joins every two nodes.
func Connected(g dataset.Graph) bool {
	return !slices.Contains(hopsFrom(0, neighbours(g)), unreachable)
}

func structureInPieces(g dataset.Graph) *mat.Dense {
	adjacent := neighbours(g)
	hops := mat.NewDense(g.Nodes, g.Nodes, nil)
	for node := range g.Nodes {
		hops.SetRow(node, hopsFrom(node, adjacent))
	}
	across := mat.Max(hops) + 1
	hops.Apply(func(_, _ int, h float64) float64 {
		if h == unreachable {
			return 1
		}
		return h / across
	}, hops)
	return hops
}

func neighbours(g dataset.Graph) [][]int {
	adjacent := make([][]int, g.Nodes)
	for _, e := range g.Edges {
		adjacent[e[0]] = append(adjacent[e[0]], e[1])
		adjacent[e[1]] = append(adjacent[e[1]], e[0])
	}
	return adjacent
}

func hopsFrom(start int, adjacent [][]int) []float64 {
	hops := slices.Repeat([]float64{unreachable}, len(adjacent))
	hops[start] = 0
	for queue := []int{start}; len(queue) > 0; queue = queue[1:] {
		for _, next := range adjacent[queue[0]] {
			if hops[next] == unreachable {
				hops[next] = hops[queue[0]] + 1
				queue = append(queue, next)
			}
		}
	}
	return hops
}
