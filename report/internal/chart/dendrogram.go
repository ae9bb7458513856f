package chart

import (
	"github.com/redist/redist/cluster"
	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/prose"
	"github.com/redist/redist/report/internal/typeface"
)

// Dendrogram draws a tree on its side: the names on the left, and each join at its distance.
func Dendrogram(tree cluster.Tree, names []string, width float64) *figure.Drawing {
	rowHeight := min(24, (figure.MaxHeight-30)/float64(len(names)))
	bottom := rowHeight * float64(len(names))
	d := &figure.Drawing{Width: width, Height: bottom + 22}
	nameType := figure.Type(typeface.SansBold, min(9, rowHeight), figure.Ink)
	axis := Axis{Max: tree[len(tree)-1].Height, Left: labelWidth(nameType, names, 0.36*width), Right: width - 34}
	axis.Grid(d, 0, bottom, prose.Plain)
	d.Text(axis.Left, bottom+20, "Distance: further right is less alike", SmallType)

	rows := make([]float64, len(names))
	for row, leaf := range tree.Order() {
		rows[leaf] = rowHeight * (float64(row) + 0.5)
		rowLabel(d, axis.Left, rows[leaf], names[leaf], nameType)
	}
	joins := branches(d, tree, rows, axis, figure.Style{Stroke: figure.Accent, Width: 1.3})
	for k, merge := range tree {
		// The next branch leaves from the join, so its distance stands just above that.
		d.Text(axis.X(merge.Height)+3, joins[k]-2.5, prose.Significant(merge.Height, 3), LabelType)
	}
	return d
}

// branches draws a tree whose leaves lie at the given y, and returns the y of each join.
func branches(d *figure.Drawing, tree cluster.Tree, leaves []float64, axis Axis, style figure.Style) []float64 {
	type node struct{ x, y float64 }
	nodes := make([]node, len(leaves))
	for i, y := range leaves {
		nodes[i] = node{axis.X(0), y}
	}
	joins := make([]float64, len(tree))
	for k, merge := range tree {
		a, b, x := nodes[merge.Left], nodes[merge.Right], axis.X(merge.Height)
		d.Line(style, figure.Pt(a.x, a.y), figure.Pt(x, a.y), figure.Pt(x, b.y), figure.Pt(b.x, b.y))
		joins[k] = (a.y + b.y) / 2
		nodes = append(nodes, node{x, joins[k]})
	}
	return joins
}
