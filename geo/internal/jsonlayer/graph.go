package jsonlayer

import (
	"context"
	"fmt"
	"slices"

	"github.com/redist/redist/geo/internal/plane"
	"github.com/redist/redist/geo/internal/record"
)

// readGraph reads NetworkX's adjacency form, which GerryChain writes, or its node-link form.
func readGraph(ctx context.Context, top map[string]Value) (*record.Set, error) {
	nodes := slices.Collect(top["nodes"].elements())
	g := newGatherer(nodes)
	rows := make(map[string]int, len(nodes))
	for row, node := range nodes {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		id := node.get("id")
		if _, repeated := rows[id.text()]; repeated || id.isNull() {
			return nil, fmt.Errorf("node %d has a missing or repeated id %q; give each node its own", row+1, id.text())
		}
		rows[id.text()] = row
		for name, member := range node.members() {
			if name == "geometry" {
				continue
			}
			if member == "NaN" {
				member = "null" // It is how Python marks a missing number.
			}
			if err := g.set(row, name, member); err != nil {
				return nil, err
			}
		}
	}
	edges, err := graphEdges(top, nodes)
	if err != nil {
		return nil, err
	}
	neighbors := make([][]int, len(nodes))
	for _, edge := range edges {
		a, aKnown := rows[edge[0].text()]
		b, bKnown := rows[edge[1].text()]
		if !aKnown || !bKnown {
			return nil, fmt.Errorf("the edge from %q to %q names a node that is not in the graph; export it again",
				edge[0].text(), edge[1].text())
		}
		neighbors[a] = append(neighbors[a], b)
	}
	return &record.Set{Rows: len(nodes), Columns: g.Columns(), Neighbors: plane.Symmetric(neighbors)}, nil
}

// graphEdges returns the IDs at the ends of each edge.
func graphEdges(top map[string]Value, nodes []Value) (edges [][2]Value, err error) {
	if !top["adjacency"].isArray() {
		for _, list := range []Value{top["links"], top["edges"]} {
			for link := range list.elements() {
				edges = append(edges, [2]Value{link.get("source"), link.get("target")})
			}
		}
		return edges, nil
	}
	lists := slices.Collect(top["adjacency"].elements())
	if len(lists) != len(nodes) {
		return nil, fmt.Errorf("the graph has %d nodes but %d lists of neighbours; export it again",
			len(nodes), len(lists))
	}
	for row, list := range lists {
		id := nodes[row].get("id")
		for neighbor := range list.elements() {
			edges = append(edges, [2]Value{id, neighbor.get("id")})
		}
	}
	return edges, nil
}

// NeighborLists reads an object that maps each ID to its neighbours' IDs, as
// Dave's Redistricting publishes. Other IDs, such as OUT_OF_STATE, are left
// out. It reports false unless every one of ids has a list.
func (v Value) NeighborLists(ids []string) ([][]int, bool) {
	rows := make(map[string]int, len(ids))
	for row, id := range ids {
		rows[id] = row
	}
	neighbors := make([][]int, len(ids))
	for id, list := range v.members() {
		row, ok := rows[id]
		if !ok || !list.isArray() {
			continue
		}
		neighbors[row] = []int{}
		for neighbor := range list.elements() {
			if other, ok := rows[neighbor.text()]; ok {
				neighbors[row] = append(neighbors[row], other)
			}
		}
	}
	return plane.Symmetric(neighbors), !slices.ContainsFunc(neighbors, func(list []int) bool { return list == nil })
}
