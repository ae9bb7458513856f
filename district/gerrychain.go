package district

import (
	"context"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/redist/redist/geo"
)

// WriteGraph writes the graph as the NetworkX adjacency JSON that GerryChain reads, in ASCII. Nodes are keyed by
// unit ID, and carry the columns of the layer. A missing number is NaN, as Python writes it.
//
// Where the units have shapes, it adds what GerryChain's GeographicPartition needs, in metres: area, boundary_node
// and boundary_perim to each node that has no column of that name, and shared_perim to each edge.
func (s *State) WriteGraph(w io.Writer) error {
	return s.WriteGraphContext(geo.WithThreads(context.Background(), 1), w)
}

// WriteGraphContext is [State.WriteGraph] on the threads that ctx allows, until it ends.
func (s *State) WriteGraphContext(ctx context.Context, w io.Writer) error {
	borders, err := s.measureBorders(ctx)
	if err != nil {
		return err
	}
	numeric := map[*geo.Column]bool{}
	for _, column := range s.table.Columns {
		numeric[column] = column.Name != s.Config.ID && !column.DeclaredText() && column.Numeric()
	}
	nodes, adjacency := make([]string, len(s.IDs)), make([]string, len(s.IDs))
	for unit, row := range s.Rows {
		node := pythonDict{}
		if borders != nil {
			node["area"] = pythonNumber(geo.Area(s.Shapes[unit]))
			node["boundary_node"] = strconv.FormatBool(borders[unit].outer > 0)
			if borders[unit].outer > 0 {
				node["boundary_perim"] = pythonNumber(borders[unit].outer)
			}
		}
		for _, column := range s.table.Columns {
			node[column.Name] = pythonString(column.Text(row))
			if x, err := column.Number(row); numeric[column] && err == nil {
				node[column.Name] = pythonNumber(x)
			}
		}
		node["id"] = pythonString(s.IDs[unit])

		edges := make([]string, len(s.Neighbors[unit]))
		for i, other := range s.Neighbors[unit] {
			edge := pythonDict{"id": pythonString(s.IDs[other])}
			if borders != nil {
				edge["shared_perim"] = pythonNumber(borders[unit].shared[i])
			}
			edges[i] = edge.String()
		}
		nodes[unit], adjacency[unit] = node.String(), "["+strings.Join(edges, ",")+"]"
	}
	_, err = fmt.Fprintf(w, `{"directed":false,"multigraph":false,"graph":[],"nodes":[%s],"adjacency":[%s]}`+"\n",
		strings.Join(nodes, ","), strings.Join(adjacency, ","))
	return err
}

// A pythonDict maps names to values that are already encoded. Package json can write neither NaN nor ASCII alone.
type pythonDict map[string]string

func (d pythonDict) String() string {
	members := slices.Sorted(maps.Keys(d))
	for i, name := range members {
		members[i] = pythonString(name) + ":" + d[name]
	}
	return "{" + strings.Join(members, ",") + "}"
}

func pythonNumber(x float64) string {
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// pythonString escapes all but ASCII, since GerryChain opens the file in the system's own encoding.
func pythonString(text string) string {
	quoted := []byte{'"'}
	for _, r := range utf16.Encode([]rune(text)) {
		if r < ' ' || r > '~' || r == '"' || r == '\\' {
			quoted = fmt.Appendf(quoted, `\u%04x`, r)
		} else {
			quoted = append(quoted, byte(r))
		}
	}
	return string(append(quoted, '"'))
}
