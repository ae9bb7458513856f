package pictures

import (
	"fmt"
	"slices"

	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/chart"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/format"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
)

// Likeness draws how alike the plans are by a method: as a tree, and as a matrix.
func Likeness(r *index.Result, m plans.Method) (tree, matrix *doc.Figure) {
	return dendrogram(r, m), distanceMatrix(r, m)
}

func dendrogram(r *index.Result, m plans.Method) *doc.Figure {
	tree := r.ClusteringBy(m).Tree
	data := &doc.Table{Header: []string{"left", "right", "distance"}}
	members := func(cluster int) doc.Cell {
		var names []string
		for _, leaf := range tree.Leaves(cluster) {
			names = append(names, r.Plans[leaf].Name)
		}
		return doc.Text(prose.List(names))
	}
	for _, merge := range tree {
		data.Add(members(merge.Left), members(merge.Right), doc.Datum(merge.Height))
	}
	return &doc.Figure{
		Name: "dendrogram-" + string(m), Title: "Which plans are alike",
		Caption: fmt.Sprintf("Plans that join further left are more alike, by the %s method. "+
			"Two groups join at the distance between their least alike members.", format.Method(m)),
		Panels: responsive(func(width float64) *figure.Drawing { return chart.Dendrogram(tree, r.Names, width) }),
		Data:   data,
	}
}

func distanceMatrix(r *index.Result, m plans.Method) *doc.Figure {
	order := r.ClusteringBy(m).Tree.Order()
	names, distances := make([]string, len(order)), make([][]float64, len(order))
	data := &doc.Table{Header: []string{"plan"}}
	for row, plan := range order {
		names[row], distances[row] = r.Names[plan], make([]float64, len(order))
		data.Header = append(data.Header, r.Plans[plan].Name)
	}
	for _, p := range r.Pairs {
		i, j := slices.Index(order, p.A), slices.Index(order, p.B)
		distances[i][j], distances[j][i] = p.Comparisons[m].Distance, p.Comparisons[m].Distance
	}
	for row, plan := range order {
		data.Add(doc.AppendData(doc.Texts(r.Plans[plan].Name), distances[row]...)...)
	}
	return &doc.Figure{
		Name: "distances-" + string(m), Title: "How far apart the plans are",
		Caption: fmt.Sprintf("Distance by the %s method, summed over districts. "+
			"Darker is less alike; identical plans are 0 apart.", format.Method(m)),
		Note:   "A distance has no unit. Compare it only with others by the same method in this report.",
		Panels: responsive(func(width float64) *figure.Drawing { return chart.Matrix(names, distances, width) }),
		Data:   data,
	}
}
