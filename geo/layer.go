package geo

import "github.com/paulmach/orb"

// A Layer is a table whose rows may have shapes and neighbours.
type Layer struct {
	Table
	// Shapes is nil for a table or a graph. A null shape is an empty MultiPolygon.
	Shapes []orb.MultiPolygon
	CRS    CRS
	// Neighbors holds sorted row indices, where the file brings its own graph.
	Neighbors [][]int
}

// Len returns the number of rows.
func (l *Layer) Len() int { return max(l.Table.Len(), len(l.Shapes)) }
