package dataset

import (
	"context"
	"fmt"
	"maps"
	"math"
	"path"
	"slices"

	"github.com/redist/redist/internal/words"
)

const (
	tuIndicator  = "_graph_indicator.txt"
	tuEdges      = "_A.txt"
	tuClasses    = "_graph_labels.txt"
	tuAttributes = "_node_attributes.txt"
	tuLabels     = "_node_labels.txt"
)

// A tuNode places one of the nodes, which TUDataset counts across all graphs.
type tuNode struct{ graph, index int }

// readTU reads the TUDataset layout. A node's features are its attributes,
// then a 0 or 1 for each node label that occurs in the set.
func (s source) readTU(ctx context.Context, prefix string) (*Set, error) {
	set := &Set{Name: path.Base(prefix)}
	nodes, err := s.readTUNodes(ctx, prefix+tuIndicator, set)
	if err != nil {
		return nil, err
	}
	if err := s.readTUEdges(ctx, prefix+tuEdges, set, nodes); err != nil {
		return nil, err
	}
	if err := s.readClasses(ctx, prefix+tuClasses, set); err != nil {
		return nil, err
	}
	if name := prefix + tuAttributes; s.has(name) {
		if err := s.readFeatures(ctx, name, set, len(nodes), func(i int) int { return nodes[i].graph }); err != nil {
			return nil, err
		}
	}
	if name := prefix + tuLabels; s.has(name) {
		if err := s.readTULabels(ctx, name, set, nodes); err != nil {
			return nil, err
		}
	}
	return set, nil
}

func (s source) readTUNodes(ctx context.Context, name string, set *Set) ([]tuNode, error) {
	var nodes []tuNode
	err := s.scan(ctx, table{name: name, width: 1}, func(_ int, row []float64) error {
		// Graphs appear in order, so a leap means a graph without nodes.
		id, err := wholeNumber(row[0], "the graph", 1, len(set.Graphs)+1)
		if err != nil {
			return err
		}
		if id > len(set.Graphs) {
			set.Graphs = append(set.Graphs, Graph{ID: id})
		}
		g := &set.Graphs[id-1]
		nodes = append(nodes, tuNode{id - 1, g.Nodes})
		g.Nodes++
		return nil
	})
	if err == nil && len(nodes) == 0 {
		err = s.empty(name)
	}
	return nodes, err
}

func (s source) readTUEdges(ctx context.Context, name string, set *Set, nodes []tuNode) error {
	return s.scan(ctx, table{name: name, width: 2}, func(_ int, row []float64) error {
		ends, err := edge(row, 1, len(nodes))
		if err != nil {
			return err
		}
		a, b := nodes[ends[0]-1], nodes[ends[1]-1]
		if a.graph != b.graph {
			return fmt.Errorf("the edge joins graph %d to graph %d; both ends must be in one graph",
				a.graph+1, b.graph+1)
		}
		set.Graphs[a.graph].addEdge(a.index, b.index)
		return nil
	})
}

// A nodeLabel is a value in one column of the node labels.
type nodeLabel struct{ column, value int }

func (s source) readTULabels(ctx context.Context, name string, set *Set, nodes []tuNode) error {
	var labels []nodeLabel
	var columns []map[int]bool
	width := len(set.Features)
	err := s.scan(ctx, table{name: name, rows: len(nodes), each: "node"}, func(i int, row []float64) error {
		for c, x := range row {
			value, err := wholeNumber(x, "the label", math.MinInt32, math.MaxInt32)
			if err != nil {
				return err
			}
			if i == 0 {
				columns = append(columns, map[int]bool{})
			}
			if !columns[c][value] {
				columns[c][value] = true
				width++
			}
			labels = append(labels, nodeLabel{c, value})
		}
		if width > s.limits.numbers/len(nodes) {
			return fmt.Errorf("a feature for each distinct label would pass the limit of %s numbers; "+
				"move the labels to the attributes", words.Number(s.limits.numbers))
		}
		return nil
	})
	if err != nil {
		return err
	}

	attributes := len(set.Features)
	feature := nameLabels(set, columns)
	for i := range set.Graphs {
		g := &set.Graphs[i]
		wider := make([]float64, g.Nodes*width)
		for node := range g.Nodes {
			copy(wider[node*width:], g.Features[node*attributes:(node+1)*attributes])
		}
		g.Features = wider
	}
	for i, label := range labels {
		node := nodes[i/len(columns)]
		set.Graphs[node.graph].Features[node.index*width+feature[label]] = 1
	}
	return nil
}

// nameLabels adds a feature to the set for each label, and returns where it stands.
func nameLabels(set *Set, columns []map[int]bool) map[nodeLabel]int {
	feature := map[nodeLabel]int{}
	for c, values := range columns {
		stem := "label"
		if len(columns) > 1 {
			stem = fmt.Sprintf("label%d", c)
		}
		for _, value := range slices.Sorted(maps.Keys(values)) {
			feature[nodeLabel{c, value}] = len(set.Features)
			set.Features = append(set.Features, fmt.Sprintf("%s=%d", stem, value))
		}
	}
	return feature
}
