// Package dataset reads collections of attributed graphs in the TUDataset and
// Open Graph Benchmark (OGB) layouts, and draws samples from them.
package dataset

import "fmt"

// A Set is a collection of graphs whose nodes have the same features.
type Set struct {
	Name     string
	Features []string
	Graphs   []Graph
	// Unclassified says why the graphs have no class. It is empty if they have one.
	Unclassified string
}

// A Graph is undirected, and need not be connected.
type Graph struct {
	ID       int // as its files count: from 1 in TUDataset, from 0 in OGB
	Class    int
	Nodes    int
	Edges    [][2]int  // nodes count from 0; an edge may be repeated, but is never a loop
	Features []float64 // a row for each node
}

// Classes returns the class of each graph.
func (s *Set) Classes() []int {
	classes := make([]int, len(s.Graphs))
	for i, g := range s.Graphs {
		classes[i] = g.Class
	}
	return classes
}

func (g *Graph) addEdge(a, b int) {
	if a != b {
		g.Edges = append(g.Edges, [2]int{a, b})
	}
}

// Numbered names features that have no names of their own.
func Numbered(count int) []string {
	names := make([]string, count)
	for r := range names {
		names[r] = fmt.Sprintf("f%d", r)
	}
	return names
}
