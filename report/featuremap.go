package report

import (
	"fmt"
	"math"
	"slices"
	"sort"
	"strings"

	"github.com/paulmach/orb"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/report/internal/atlas"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/prose"
)

// featuresToMap returns the indices of the features that --map names.
func (o Options) featuresToMap(features []string, hasShapes bool) ([]int, error) {
	var indices []int
	for _, name := range o.MapFeatures {
		i := slices.Index(features, name)
		if i < 0 {
			i = slices.IndexFunc(features, func(f string) bool { return strings.EqualFold(f, name) })
		}
		switch {
		case !hasShapes:
			return nil, fmt.Errorf("--map %q: the units have no shapes to draw; give --precincts a file with shapes, or leave out --map", name)
		case len(features) == 0:
			return nil, fmt.Errorf("--map %q: there are no features; add them with --precincts FILE, or leave out --map", name)
		case i < 0:
			return nil, fmt.Errorf("--map %q: no such feature; choose from %s", name, words.OneLine(words.List(features, 25)))
		case !slices.Contains(indices, i):
			indices = append(indices, i)
		}
	}
	return indices, nil
}

func (s *story) featureMaps(indices []int) []doc.Block {
	var blocks []doc.Block
	names := slugs(s.Features, "feature")
	for _, i := range indices {
		f, values := s.features[s.Features[i]], s.Map.Values[i]
		data := &doc.Table{Header: []string{"unit", f.Name}}
		for unit, x := range values {
			data.Add(doc.Text(s.Map.IDs[unit]), doc.Datum(x))
		}
		classes := s.classify(f, values)
		var panels []*figure.Drawing
		for plan := range s.Plans {
			panels = append(panels, figure.Responsive(func(width float64) *figure.Drawing { return s.drawFeature(plan, f, classes, width) }))
		}
		blocks = append(blocks, &doc.Figure{
			Name: "map-" + names[i], Title: f.label(), Caption: "By precinct, under the district lines of each plan.",
			Note:   prose.Sentences("Large precincts stand out more than small ones, whatever their population.", s.croppedNote()),
			Panels: panels, Data: data,
		})
	}
	return blocks
}

// A class is all the units that a feature's map draws in one colour.
type class struct {
	figure.Swatch
	region *atlas.Region
}

func (s *story) classify(f feature, values []float64) []class {
	breaks := classBreaks(values)
	shapes := make([][]orb.MultiPolygon, len(breaks)+2)
	missing := len(shapes) - 1
	for unit, x := range values {
		k := sort.Search(len(breaks), func(k int) bool { return breaks[k] > x })
		if math.IsNaN(x) {
			k = missing
		}
		shapes[k] = append(shapes[k], s.Map.Shapes[unit])
	}
	var classes []class
	for k, members := range shapes {
		swatch := figure.Swatch{Style: figure.Style{Fill: figure.Ramp(0.04 + 0.8*float64(k)/float64(max(1, len(breaks))))}}
		switch {
		case len(members) == 0:
			continue
		case k == missing:
			swatch = figure.Swatch{Style: figure.Style{Fill: figure.Rule}, Label: "No data"}
		case len(breaks) == 0:
			swatch.Label = "All values"
		case k == 0:
			swatch.Label = "Under " + f.exact(breaks[0])
		case k == len(breaks):
			swatch.Label = f.exact(breaks[k-1]) + " or more"
		default:
			swatch.Label = f.exact(breaks[k-1]) + " to " + f.exact(breaks[k])
		}
		classes = append(classes, class{swatch, s.maps.Part(geo.Dissolve(members))})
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

func (s *story) drawFeature(plan int, f feature, classes []class, width float64) *figure.Drawing {
	view := atlas.NewView(s.names[plan], s.maps.State, width, 270)
	swatches := make([]figure.Swatch, len(classes))
	for k, class := range classes {
		// The line closes the seams that simplifying opens between classes.
		view.Draw(class.region, figure.Style{Fill: class.Style.Fill, Stroke: class.Style.Fill, Width: 0.3})
		swatches[k] = class.Swatch
	}
	line := districtLine
	line.Width *= width / figure.Full
	var labels []atlas.Label
	for i, region := range s.maps.districts[plan] {
		d := s.Plans[plan].Districts[i]
		tip := []string{fmt.Sprintf("District %s of %s", bare(d.Label), s.called(plan))}
		if x, ok := d.Values[f.Name]; ok {
			tip = append(tip, f.rowLabel()+": "+f.format(x, 1))
		}
		view.Mark(figure.Hook{Key: s.districtKey(plan, i), Tip: tip}, func() { view.Draw(region, line) })
		labels = append(labels, atlas.Label{Region: region, Text: d.Label, Strong: true, Boxed: true})
	}
	view.Label(labels, 6.5)
	view.Legend(swatches...)
	return view.Drawing
}
