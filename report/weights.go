package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/chart"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/prose"
)

const weightCaveat = "A weight shows that two districts differ on a feature. It gives no direction, size, cause or intent."

// methodBlocks shows what one method found between two plans.
func (p *planPair) methodBlocks(m plans.Method) []doc.Block {
	method, comparison := describeMethod(m), p.comparisons[m]
	blocks := []doc.Block{doc.Paragraph(fmt.Sprintf("The %s method %s By it, the plans are %s apart.",
		method.Lead, strings.ReplaceAll(method.Text, "precinct", p.unit()), prose.Significant(comparison.Distance, 3)))}
	if p.namesFeatures(m) {
		heatmap, note := p.heatmap(m)
		blocks = append(blocks, &doc.Figure{
			Name: p.figureName("weights", m), Title: "Which features set each district apart",
			Caption: fmt.Sprintf("%s: the %s weight of each feature in each district.", p.subject(), method.Lead),
			Note:    note, Panels: heatmap.Panels(), Locators: p.locators(), Data: p.weightData(m),
		})
		blocks = append(blocks, p.meanWeights(m)...)
		if len(comparison.FeatureTree) > 0 {
			blocks = append(blocks, &doc.Figure{
				Name: p.figureName("feature-clusters", m), Title: "Which features go together",
				Caption: fmt.Sprintf("%s: the %s weights, with features ordered by Ward clustering. Those that join close to the grid get weight in the same districts.",
					p.subject(), method.Lead),
				Note: note, Panels: []*figure.Drawing{heatmap.Clustered(comparison.FeatureTree)}, Data: p.weightData(m),
			})
		}
	}
	return append(blocks, p.distanceTable(m))
}

func (p *planPair) figureName(kind string, m plans.Method) string {
	return kind + "-" + string(m) + "-" + p.slug
}

func (p *planPair) heatmap(m plans.Method) (h chart.Heatmap, note string) {
	// Beyond this many rows, the empty ones would hide the others.
	const allRows = 30
	districts, note := p.districts, weightCaveat
	if hidden := len(districts) - p.change.DistrictsChanged; len(districts) > allRows && hidden > 0 {
		districts = p.changed()
		note += fmt.Sprintf(" Left out: %s, with no weights.", prose.Count(hidden, "unchanged district"))
	}
	note = prose.Sentences(note, p.labelNote(districts))
	for _, name := range p.Features {
		h.Features = append(h.Features, p.features[name].label())
	}
	for _, d := range districts {
		h.Pairs = append(h.Pairs, chart.HeatmapPair{
			Label: d.label(), Hook: figure.Hook{Key: d.key, Tip: p.tip(d, m)}, Weights: p.inOrder(p.measured(d, m).Weights)})
	}
	return h, note
}

// inOrder lists the values in the order of the features.
func (s *story) inOrder(values plans.ByFeature) []float64 {
	list := make([]float64, len(s.Features))
	for i, name := range s.Features {
		list[i] = values[name]
	}
	return list
}

func (p *planPair) weightData(m plans.Method) *doc.Table {
	t := &doc.Table{Header: append([]string{"district_a", "district_b"}, p.Features...)}
	for _, d := range p.districts {
		t.Add(appendData(texts(d.A, d.B), p.inOrder(p.measured(d, m).Weights)...)...)
	}
	return t
}

func (p *planPair) meanWeights(m plans.Method) []doc.Block {
	const top = 10
	c := p.comparisons[m]
	names := slices.SortedStableFunc(slices.Values(p.Features), func(f, g string) int { return cmp.Compare(c.MeanWeights[g], c.MeanWeights[f]) })
	data := &doc.Table{Header: []string{"feature", "label", "mean_weight", "standard_deviation"}}
	var bars []chart.Bar
	for _, name := range names {
		bar := chart.Bar{Label: p.features[name].label(), Mean: c.MeanWeights[name], Deviation: c.WeightDeviations[name]}
		data.Add(appendData(texts(name, bar.Label), bar.Mean, bar.Deviation)...)
		if bar.Mean > 0 && len(bars) < top {
			bars = append(bars, bar)
		}
	}
	if len(bars) == 0 {
		return nil
	}
	return []doc.Block{&doc.Figure{
		Name: p.figureName("mean-weights", m), Title: "The features with the most weight overall",
		Caption: fmt.Sprintf("%s: the mean %s weight over all %s, changed or not. Lines span one standard deviation to each side, within 0 to 1.",
			p.subject(), methodName(m), prose.Count(len(p.districts), "district pair")),
		Note:   weightCaveat,
		Panels: []*figure.Drawing{figure.Responsive(func(width float64) *figure.Drawing { return chart.Bars(bars, width) })},
		Data:   data,
	}}
}

func (p *planPair) distanceTable(m plans.Method) *doc.Table {
	t := &doc.Table{
		Title: fmt.Sprintf("Distance of each changed district by the %s method, and its parts", methodName(m)), Sortable: true,
		Header: []string{"District", prose.Capital(p.basis()) + " kept", "Distance", "Shape", "Features", "Penalty"},
	}
	var unsettled []string
	for _, d := range p.changed() {
		pair := p.measured(d, m)
		row := []doc.Cell{doc.Text(d.label()), p.keptCell(d)}
		for _, x := range []float64{pair.Distance, pair.Structure, pair.Feature, pair.Penalty} {
			row = append(row, doc.Number(x, prose.Fixed(x, 4)))
		}
		t.Add(row...)
		if !pair.Converged {
			unsettled = append(unsettled, d.label())
		}
	}
	if len(unsettled) > 0 {
		t.Note = fmt.Sprintf("The search reached its limit of rounds before it settled for %s, so the true distance may be lower.", prose.Some(unsettled, 8))
	}
	t.DropUnknown()
	t.Note = prose.Sentences(t.Note, p.labelNote(p.changed()))
	return t
}

// summaryTables gives the terminal the changed districts, and the distance by each method.
func (p *planPair) summaryTables() []doc.Block {
	const rows = 15
	changed := p.changed()
	if len(changed) == 0 {
		return nil
	}
	t := &doc.Table{Header: []string{"District", prose.Capital(p.basis()) + " kept", "Distance"}}
	if p.namesFeatures(p.lead) {
		t.Header = append(t.Header, "Named features")
	}
	if len(changed) > rows {
		slices.SortStableFunc(changed, func(d, e districtPair) int {
			return cmp.Compare(p.measured(e, p.lead).Distance, p.measured(d, p.lead).Distance)
		})
		changed, t.Note = changed[:rows], fmt.Sprintf("These are the %d farthest apart of %d changed pairs.", rows, len(changed))
	}
	for _, d := range changed {
		pair := p.measured(d, p.lead)
		t.Add([]doc.Cell{doc.Text(d.label()), p.keptCell(d),
			doc.Number(pair.Distance, prose.Fixed(pair.Distance, 4)), doc.Text(prose.Some(pair.Drivers, 6))}[:len(t.Header)]...)
	}
	t.DropUnknown()
	t.Note = prose.Sentences(t.Note, p.labelNote(changed))
	var distances []string
	for _, m := range p.Settings.Methods {
		distances = append(distances, prose.Significant(p.comparisons[m].Distance, 3)+" by "+methodName(m))
	}
	return []doc.Block{t, doc.Paragraph("The distance between the plans is " + prose.List(distances) + ".")}
}

// keptCell is empty where one district did not become the other.
func (p *planPair) keptCell(d districtPair) doc.Cell {
	if !d.Matched || p.otherScale() {
		return doc.Unknown()
	}
	return doc.Number(d.Kept, prose.Portion(d.Kept))
}
