package pictures

import (
	"fmt"
	"math"
	"strconv"

	"github.com/redist/redist/report/internal/chart"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/format"
	"github.com/redist/redist/report/internal/index"
)

// Shifts draws the percentages among the features listed for the most changed districts.
// The maps, which may be nil, give the districts their colours.
func Shifts(p *index.Pair, m *Maps) []doc.Block {
	const districtsDrawn, shiftsDrawn = 4, 5
	r := p.Result
	districts, all := p.LeastKept(districtsDrawn)
	data := &doc.Table{
		Header: []string{"district_a", "district_b", "feature", "estimate", "percent_before", "percent_after"},
	}
	shifts, top := make([][]chart.Shift, len(districts)), 0.0
	for i, d := range districts {
		for _, f := range p.Shifted(d, shiftsDrawn) {
			s := d.Shifts[f.Name]
			before, after := f.Points(s.Before), f.Points(s.After)
			if !f.IsPercentage() || min(before, after) < 0 {
				continue
			}
			cells := f.Cells(s)
			shifts[i] = append(shifts[i], chart.Shift{
				Label: f.RowTitle(), Before: before, After: after, BeforeText: cells[0].Text, AfterText: cells[1].Text,
			})
			data.Add(doc.AppendData(doc.Texts(d.A, d.B, f.Name, strconv.FormatBool(f.Estimate)), before, after)...)
			top = max(top, 10*math.Ceil(max(before, after)/10))
		}
	}
	var panels []*figure.Drawing
	for i, d := range districts {
		if len(shifts[i]) > 0 {
			color := m.color(p, d).Mix(figure.Ink, 0.12)
			panels = append(panels, chart.Shifts("District "+d.Label(), shifts[i], top, color, hook(p, d, r.Lead)))
		}
	}
	if len(panels) == 0 {
		return nil
	}
	f := &doc.Figure{
		Name: "shifts-" + p.Slug, Title: "Before and after", Panels: panels, Data: data,
		Caption: fmt.Sprintf("Each arrow runs from a district’s value under %s to its value under %s, "+
			"which is in bold.", p.NameA, p.NameB),
		Note: "Shown are the features that shifted most, where they are percentages.",
	}
	if !all {
		f.Caption += " These districts are among those that kept the least."
	}
	if r.NamesFeatures(r.Lead) {
		f.Note = fmt.Sprintf("Shown are features that the %s method names, where they are percentages.",
			format.Method(r.Lead))
	}
	return []doc.Block{f}
}
