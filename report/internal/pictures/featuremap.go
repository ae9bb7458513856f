package pictures

import (
	"math"
	"slices"
	"sort"

	"github.com/paulmach/orb"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/report/internal/atlas"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/format"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/sentences"
)

// Features maps some features, given by their places in the result's list, under each plan's lines.
func (m *Maps) Features(features []int) (blocks []doc.Block) {
	if m == nil {
		return nil
	}
	r := m.result
	slugs := index.Slugs(r.Features, "feature")
	for _, i := range features {
		f, values := r.Feature(r.Features[i]), r.Map.Values[i]
		data := &doc.Table{Header: []string{"unit", f.Name}}
		for unit, x := range values {
			data.Add(doc.Text(r.Map.IDs[unit]), doc.Datum(x))
		}
		classes := m.classify(f, values)
		var panels []*figure.Drawing
		for plan := range r.Plans {
			draw := func(width float64) *figure.Drawing { return m.drawFeature(plan, f, classes, width) }
			panels = append(panels, figure.Responsive(draw))
		}
		const sizeNote = "Large precincts stand out more than small ones, whatever their population."
		blocks = append(blocks, &doc.Figure{
			Name: "map-" + slugs[i], Title: f.Title(), Caption: "By precinct, under the district lines of each plan.",
			Note: m.note(sizeNote), Panels: panels, Data: data,
		})
	}
	return blocks
}

// A class is all the units that a feature's map draws in one colour.
type class struct {
	figure.Swatch
	region *atlas.Region
}

func (m *Maps) classify(f format.Feature, values []float64) []class {
	breaks := classBreaks(values)
	shapes := make([][]orb.MultiPolygon, len(breaks)+2)
	missing := len(shapes) - 1
	for unit, x := range values {
		k := sort.Search(len(breaks), func(k int) bool { return breaks[k] > x })
		if math.IsNaN(x) {
			k = missing
		}
		shapes[k] = append(shapes[k], m.result.Map.Shapes[unit])
	}
	var classes []class
	for k, members := range shapes {
		fill := figure.Ramp(0.04 + 0.8*float64(k)/float64(max(1, len(breaks))))
		swatch := figure.Swatch{Style: figure.Style{Fill: fill}}
		switch {
		case len(members) == 0:
			continue
		case k == missing:
			swatch = figure.Swatch{Style: figure.Style{Fill: figure.Rule}, Label: "No data"}
		case len(breaks) == 0:
			swatch.Label = "All values"
		case k == 0:
			swatch.Label = "Under " + f.Exact(breaks[0])
		case k == len(breaks):
			swatch.Label = f.Exact(breaks[k-1]) + " or more"
		default:
			swatch.Label = f.Exact(breaks[k-1]) + " to " + f.Exact(breaks[k])
		}
		classes = append(classes, class{swatch, m.atlas.Part(geo.Dissolve(members))})
	}
	return classes
}

// classBreaks cuts the values near their quintiles, at the roundest numbers that keep the classes apart.
func classBreaks(values []float64) []float64 {
	const classes = 5
	sorted := slices.DeleteFunc(slices.Sorted(slices.Values(values)), math.IsNaN)
	if len(sorted) == 0 {
		return nil
	}
	// Where most values are equal, the quintiles of the distinct ones tell more.
	if sorted[len(sorted)/classes] == sorted[len(sorted)*(classes-2)/classes] {
		sorted = slices.Compact(sorted)
	}
	var breaks []float64
	for k := 1; k < classes; k++ {
		at, below := sorted[len(sorted)*k/classes], sorted[len(sorted)*(k-1)/classes]
		if at == below {
			continue
		}
		step := math.Pow(10, math.Floor(math.Log10((at-below)/2)))
		if cut := math.Floor(at/step+1e-9) * step; len(breaks) == 0 || cut > breaks[len(breaks)-1] {
			breaks = append(breaks, cut)
		}
	}
	return breaks
}

func (m *Maps) drawFeature(plan int, f format.Feature, classes []class, width float64) *figure.Drawing {
	view := atlas.NewView(m.result.Names[plan], m.atlas.State, width, 270)
	swatches := make([]figure.Swatch, len(classes))
	for k, class := range classes {
		// The line closes the seams that simplifying opens between classes.
		view.Draw(class.region, figure.Style{Fill: class.Style.Fill, Stroke: class.Style.Fill, Width: 0.3})
		swatches[k] = class.Swatch
	}
	m.drawCounties(view, figure.Paper)
	line := districtLine
	line.Width *= width / figure.Full
	var labels []atlas.Label
	for i, region := range m.districts[plan] {
		d := m.result.Plans[plan].Districts[i]
		tip := []string{sentences.District(m.result, plan, d.Label)}
		if x, ok := d.Values[f.Name]; ok {
			tip = append(tip, f.RowTitle()+": "+f.Value(x, 1))
		}
		view.Mark(figure.Hook{Key: m.result.DistrictKey(plan, i), Tip: tip}, func() { view.Draw(region, line) })
		labels = append(labels, atlas.Label{Region: region, Text: d.Label, Strong: true})
	}
	view.Cities(m.cities(nil), slices.Concat(m.districts...), labelSize)
	view.Label(labels, labelSize)
	view.Legend(swatches...)
	return view.Drawing
}
