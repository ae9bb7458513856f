package district

import (
	"encoding/json"
	"io"
	"math"

	"github.com/redist/redist/geo"
)

// WriteGraph writes the graph as the NetworkX adjacency JSON that GerryChain
// reads. Nodes are keyed by unit ID, and carry the columns of the layer.
func (s *State) WriteGraph(w io.Writer) error {
	type neighbor struct {
		ID string `json:"id"`
	}
	var graph struct {
		Directed   bool              `json:"directed"`
		Multigraph bool              `json:"multigraph"`
		Graph      [0]struct{}       `json:"graph"`
		Nodes      []map[string]cell `json:"nodes"`
		Adjacency  [][]neighbor      `json:"adjacency"`
	}
	numeric := map[*geo.Column]bool{}
	for _, column := range s.table.Columns {
		numeric[column] = column.Name != s.Config.ID && !column.DeclaredText() && column.Numeric()
	}
	for unit, row := range s.Rows {
		node := map[string]cell{}
		for _, column := range s.table.Columns {
			node[column.Name] = cell{column, row, numeric[column]}
		}
		node["id"] = node[s.Config.ID]
		neighbors := []neighbor{}
		for _, other := range s.Neighbors[unit] {
			neighbors = append(neighbors, neighbor{s.IDs[other]})
		}
		graph.Nodes = append(graph.Nodes, node)
		graph.Adjacency = append(graph.Adjacency, neighbors)
	}
	return json.NewEncoder(w).Encode(graph)
}

// A cell is written as a number, as null if that is missing, or else as its text.
type cell struct {
	column  *geo.Column
	row     int
	numeric bool
}

func (c cell) MarshalJSON() ([]byte, error) {
	if x, err := c.column.Number(c.row); c.numeric && err == nil {
		if math.IsNaN(x) {
			return []byte("null"), nil
		}
		return json.Marshal(x)
	}
	return json.Marshal(c.column.Text(c.row))
}
