package pictures

import (
	"fmt"
	"slices"

	"github.com/redist/redist/report/internal/chart"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
)

// EnsembleMap draws the plans among the members, similar ones close together.
func EnsembleMap(e *index.Ensemble) *doc.Figure {
	points := make([]chart.Point, len(e.Members))
	for i, member := range e.Members {
		points[i] = chart.Point{At: member.Position, Ring: !e.AllPairs && slices.Contains(e.Landmarks, i)}
	}
	data := &doc.Table{Header: []string{"plan", "x", "y"}}
	for i, standing := range e.Standings {
		points = append(points, chart.Point{At: standing.Position, Label: e.Result.Names[i]})
		data.Add(doc.AppendData(doc.Texts(standing.Plan), standing.Position[:]...)...)
	}
	f := &doc.Figure{
		Name: "ensemble-map", Title: "A map of the plans", Data: data,
		Caption: "Each grey dot is a member. Multidimensional scaling puts similar plans close together; " +
			"the directions mean nothing.",
		Note: fmt.Sprintf("The flat map accounts for %s of the variation in the measured distances. "+
			"A plan unlike every member can land in their midst: go by the distances.", prose.Portion(e.MapFit)),
		Panels: responsive(func(width float64) *figure.Drawing { return chart.Scatter(points, width) }),
	}
	if !e.AllPairs {
		f.Caption += " Rings mark the landmarks that the map is built from, which tend to its edge."
	}
	return f
}
