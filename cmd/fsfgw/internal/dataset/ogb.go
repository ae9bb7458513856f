package dataset

import (
	"context"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

const (
	ogbNodeCounts = "num-node-list.csv"
	ogbEdgeCounts = "num-edge-list.csv"
	ogbEdges      = "edge.csv"
	ogbFeatures   = "node-feat.csv"
	ogbClasses    = "graph-label.csv"
	ogbMolecules  = "../mapping/mol.csv"
)

// atomFeatures are the columns of every ogbg-mol set, whose files do not name them.
var atomFeatures = []string{
	"atomic_num", "chirality", "degree", "formal_charge", "num_Hs",
	"num_radical_e", "hybridization", "is_aromatic", "is_in_ring",
}

// readOGB reads the raw layout of an OGB graph property set. Features are taken
// as the numbers that they are stored as, and edge features are not read.
func (s source) readOGB(ctx context.Context, folder string) (*Set, error) {
	set := &Set{Name: s.ogbName(folder)}
	nodeEnds, err := s.readCounts(ctx, table{name: folder + ogbNodeCounts, width: 1}, "the number of nodes", 1)
	if err != nil {
		return nil, err
	}
	if len(nodeEnds) == 0 {
		return nil, s.empty(folder + ogbNodeCounts)
	}
	nodes := 0
	for id, end := range nodeEnds {
		set.Graphs = append(set.Graphs, Graph{ID: id, Nodes: end - nodes})
		nodes = end
	}
	if err := s.readOGBEdges(ctx, folder, set); err != nil {
		return nil, err
	}
	if err := s.readClasses(ctx, folder+ogbClasses, set); err != nil {
		return nil, err
	}
	if name := folder + ogbFeatures; s.has(name) {
		if err := s.readFeatures(ctx, name, set, nodes, nodeEnds.graphOf); err != nil {
			return nil, err
		}
	}
	if len(set.Features) == len(atomFeatures) &&
		(strings.HasPrefix(set.Name, "ogbg-mol") || s.has(path.Join(folder, ogbMolecules))) {
		set.Features = slices.Clone(atomFeatures)
	}
	return set, nil
}

func (s source) readOGBEdges(ctx context.Context, folder string, set *Set) error {
	counts := table{name: folder + ogbEdgeCounts, width: 1, rows: len(set.Graphs), each: "graph"}
	edgeEnds, err := s.readCounts(ctx, counts, "the number of edges", 0)
	if err != nil {
		return err
	}
	edges := table{name: folder + ogbEdges, width: 2, rows: edgeEnds[len(edgeEnds)-1], each: "edge"}
	return s.scan(ctx, edges, func(i int, row []float64) error {
		g := &set.Graphs[edgeEnds.graphOf(i)]
		ends, err := edge(row, 0, g.Nodes-1)
		if err != nil {
			return err
		}
		g.addEdge(ends[0], ends[1])
		return nil
	})
}

// runningTotals holds, for each graph, the row after its last.
type runningTotals []int

func (ends runningTotals) graphOf(row int) int {
	graph, _ := slices.BinarySearch(ends, row+1)
	return graph
}

func (s source) readCounts(ctx context.Context, t table, what string, least int) (runningTotals, error) {
	var ends runningTotals
	total := 0
	err := s.scan(ctx, t, func(_ int, row []float64) error {
		count, err := wholeNumber(row[0], what, least, s.limits.lines-total)
		total += count
		ends = append(ends, total)
		return err
	})
	return ends, err
}

// ogbName is the name of the folder or archive around the raw folder.
func (s source) ogbName(folder string) string {
	name := s.display(folder)
	if absolute, err := filepath.Abs(name); err == nil {
		name = absolute
	}
	if filepath.Base(name) == "raw" {
		name = filepath.Dir(name)
	}
	return strings.TrimSuffix(filepath.Base(name), ".zip")
}
