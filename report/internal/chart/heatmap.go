package chart

import (
	"slices"

	"github.com/redist/redist/cluster"
	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/prose"
	"github.com/redist/redist/report/internal/typeface"
)

// A Heatmap holds a weight from 0 to 1 for each district pair and feature.
type Heatmap struct {
	Features []string
	Pairs    []HeatmapPair
}

// A HeatmapPair is one district pair of a [Heatmap].
type HeatmapPair struct {
	Label   string
	Hook    figure.Hook
	Weights []float64
}

// Panels draws a row for each pair and a column for each feature, in as many
// panels as it takes to label them all.
func (h Heatmap) Panels() []*figure.Drawing {
	const maxColumns, maxRows = 26, 42
	var panels []*figure.Drawing
	columns := evenly(len(h.Features), maxColumns)
	for pairs := range slices.Chunk(h.Pairs, evenly(len(h.Pairs), maxRows)) {
		for first := 0; first < len(h.Features); first += columns {
			panels = append(panels, h.panel(pairs, first, min(first+columns, len(h.Features))))
		}
	}
	if len(panels) == 1 {
		panels[0].Narrow = h.narrow(nil)
	}
	return panels
}

// narrow returns the drawing for a phone, or nil if there are too many pairs for one.
func (h Heatmap) narrow(tree cluster.Tree) *figure.Drawing {
	if len(h.Pairs) > 18 {
		return nil
	}
	return h.byFeature(tree, figure.Half)
}

// evenly returns the size of the fewest equal parts, each within the limit, that hold n.
func evenly(n, limit int) int {
	parts := (n + limit - 1) / limit
	return (n + parts - 1) / parts
}

func (h Heatmap) panel(pairs []HeatmapPair, first, end int) *figure.Drawing {
	const longestLabel, widestCell = 170, 40.0
	left := max(labelWidth(StrongType, h.pairLabels(), 100), cornerWidth())
	cell, top := widestCell, 0.0
	for j := first; j < end; j++ {
		across, up := slanted(min(h.featureType(j, 7.5).Width(h.Features[j]), longestLabel))
		cell = min(cell, (figure.Full-left-max(across, widestCell/2)-4)/(float64(j-first)+0.5))
		top = max(top, up)
	}
	rowHeight := min(14, 440/float64(len(pairs)))
	d := &figure.Drawing{Width: figure.Full, Height: top + rowHeight*float64(len(pairs))}
	rowLabel(d, left, top-7, corner, SmallType)
	for j := first; j < end; j++ {
		style := h.featureType(j, 7.5)
		slantedLabel(d, left+cell*(float64(j-first)+0.5), top, style.Fit(h.Features[j], longestLabel), style)
	}
	for i, pair := range pairs {
		y := top + rowHeight*float64(i)
		d.Mark(pair.Hook, func() {
			d.Rect(left, y+0.5, cell*float64(end-first), rowHeight-1, figure.Style{Fill: figure.Wash})
			rowLabel(d, left, y+rowHeight/2, pair.Label, emphasis(slices.Max(pair.Weights) > 0, 8))
			for j, weight := range pair.Weights[first:end] {
				if weight > 0 {
					d.Rect(left+cell*float64(j), y+0.5, cell, rowHeight-1, figure.Style{Fill: shade(weight)})
				}
			}
		})
	}
	for j := 1; j < end-first; j++ {
		x := left + cell*float64(j)
		d.Line(figure.Style{Stroke: figure.Paper, Width: 1}, figure.Pt(x, top), figure.Pt(x, d.Height))
	}
	d.Legend(h.legend()...)
	return d
}

// Clustered draws a row for each feature, in the order of the tree and beside it.
func (h Heatmap) Clustered(tree cluster.Tree) *figure.Drawing {
	d := h.byFeature(tree, figure.Full)
	d.Narrow = h.narrow(tree)
	return d
}

// byFeature draws a row for each feature. With no tree they keep their own order.
func (h Heatmap) byFeature(tree cluster.Tree, width float64) *figure.Drawing {
	order, treeWidth := make([]int, len(h.Features)), 0.08*width
	for i := range order {
		order[i] = i
	}
	if tree != nil {
		order, treeWidth = tree.Order(), 0.13*width
	}
	rowHeight := min(12, (figure.MaxHeight-80)/float64(len(h.Features)))
	size := min(7.5, rowHeight-0.2, width/38)
	left := max(labelWidth(emphasis(true, size), h.Features, min(175, 0.4*width)), cornerWidth())
	cell := min(40, (width-left-treeWidth)/float64(len(h.Pairs)))
	right := left + cell*float64(len(h.Pairs))

	pairType := figure.Type(typeface.Sans, min(7, width/44), figure.Ink)
	longest := min(pairType.Widest(h.pairLabels()), 1.5*treeWidth, 60)
	upright, top := longest <= cell-1, 12.0
	if !upright {
		_, top = slanted(longest)
	}
	d := &figure.Drawing{Width: width, Height: top + rowHeight*float64(len(h.Features))}
	rowLabel(d, left, top-6.5, corner, SmallType)
	rows := make([]float64, len(h.Features))
	for row, feature := range order {
		rows[feature] = top + rowHeight*(float64(row)+0.5)
		rowLabel(d, left, rows[feature], h.Features[feature], h.featureType(feature, size))
	}
	// Where columns are narrower than a line of type, only some are labelled.
	every, seam := 1+int(1.25*pairType.Size/cell), min(0.5, cell/12)
	for i, pair := range h.Pairs {
		x := left + cell*float64(i)
		d.Mark(pair.Hook, func() {
			d.Rect(x+seam, top, cell-2*seam, d.Height-top, figure.Style{Fill: figure.Wash})
			if label := pairType.Fit(pair.Label, longest); upright {
				d.Text(x+cell/2, top-4, label, pairType.Aligned(figure.Center))
			} else if i%every == 0 {
				slantedLabel(d, x+cell/2, top, label, pairType)
			}
			for feature, weight := range pair.Weights {
				if weight > 0 {
					d.Rect(x+seam, rows[feature]-rowHeight/2, cell-2*seam, rowHeight, figure.Style{Fill: shade(weight)})
				}
			}
		})
	}
	for _, y := range rows {
		d.Line(figure.Style{Stroke: figure.Paper, Width: rowHeight / 12},
			figure.Pt(left, y-rowHeight/2), figure.Pt(right, y-rowHeight/2))
	}
	if tree != nil {
		axis := Axis{Max: tree[len(tree)-1].Height, Left: right + 4, Right: min(width-1, right+2*treeWidth)}
		branches(d, tree, rows, axis, figure.Style{Stroke: figure.Muted, Width: 0.7})
	}
	d.Legend(h.legend()...)
	return d
}

// corner heads the labels of the pairs.
const corner = "District"

func cornerWidth() float64 { return SmallType.Width(corner) + labelGap }

func (h Heatmap) pairLabels() []string {
	labels := make([]string, len(h.Pairs))
	for i, pair := range h.Pairs {
		labels[i] = pair.Label
	}
	return labels
}

// featureType is bold for a feature that has full weight somewhere.
func (h Heatmap) featureType(feature int, size float64) figure.TextStyle {
	return emphasis(slices.ContainsFunc(h.Pairs, func(p HeatmapPair) bool { return p.Weights[feature] >= 1 }), size)
}

func emphasis(strong bool, size float64) figure.TextStyle {
	if strong {
		return figure.Type(typeface.SansBold, size, figure.Ink)
	}
	return figure.Type(typeface.Sans, size, figure.Muted)
}

// shade keeps a step between full weight, which names a feature, and any less.
func shade(weight float64) figure.Color {
	if weight >= 1 {
		return figure.Accent
	}
	return figure.Ramp(0.7 * weight * weight)
}

func (h Heatmap) legend() []figure.Swatch {
	swatches := []figure.Swatch{{Style: figure.Style{Fill: shade(1)}, Label: "Named (weight 1)"}}
	partial := func(weight float64) bool { return weight > 0 && weight < 1 }
	if slices.ContainsFunc(h.Pairs, func(p HeatmapPair) bool { return slices.ContainsFunc(p.Weights, partial) }) {
		for _, weight := range []float64{0.9, 0.7, 0.5, 0.3} {
			style := figure.Style{Fill: shade(weight)}
			swatches = append(swatches, figure.Swatch{Style: style, Label: prose.Plain(weight)})
		}
	}
	blank := figure.Style{Fill: figure.Wash, Stroke: figure.Rule, Width: 0.4}
	return append(swatches, figure.Swatch{Style: blank, Label: "No weight"})
}
