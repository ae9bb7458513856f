package pictures

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/chart"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/format"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
	"github.com/redist/redist/report/internal/sentences"
)

// Weights draws the weights that a method gives to the features, in three ways. The maps may be nil.
func Weights(p *index.Pair, method plans.Method, m *Maps) []doc.Block {
	subject, name := sentences.Subject(p), format.Method(method)
	heatmap, note := weightHeatmap(p, method)
	blocks := []doc.Block{&doc.Figure{
		Name: figureName("weights", method, p), Title: "Which features set each district apart",
		Caption: fmt.Sprintf("%s: the %s weight of each feature in each district.", subject, name),
		Note:    note, Panels: heatmap.Panels(), Locators: m.locators(p), Data: weightData(p, method),
	}}
	blocks = append(blocks, meanWeights(p, method)...)
	if tree := p.Comparisons[method].FeatureTree; len(tree) > 0 {
		blocks = append(blocks, &doc.Figure{
			Name: figureName("feature-clusters", method, p), Title: "Which features go together",
			Caption: fmt.Sprintf("%s: the %s weights, with features ordered by Ward clustering. "+
				"Those that join close to the grid get weight in the same districts.", subject, name),
			Note: note, Panels: []*figure.Drawing{heatmap.Clustered(tree)}, Data: weightData(p, method),
		})
	}
	return blocks
}

func figureName(kind string, method plans.Method, p *index.Pair) string {
	return kind + "-" + string(method) + "-" + p.Slug
}

func weightHeatmap(p *index.Pair, method plans.Method) (h chart.Heatmap, note string) {
	// Beyond this many rows, the empty ones would hide the others.
	const allRows = 30
	districts, note := p.Districts, sentences.WeightCaveat
	if hidden := len(districts) - p.Change.DistrictsChanged; len(districts) > allRows && hidden > 0 {
		districts = p.Changed()
		note += fmt.Sprintf(" Left out: %s, with no weights.", prose.Count(hidden, "unchanged district"))
	}
	for _, name := range p.Result.Features {
		h.Features = append(h.Features, p.Result.Feature(name).Title())
	}
	for _, d := range districts {
		row := chart.HeatmapPair{Label: d.Label(), Hook: hook(p, d, method), Weights: weightsOf(p, d, method)}
		h.Pairs = append(h.Pairs, row)
	}
	return h, prose.Sentences(note, sentences.LabelNote(p, districts))
}

// weightsOf lists a district pair's weights in the order of the features.
func weightsOf(p *index.Pair, d index.DistrictPair, method plans.Method) (weights []float64) {
	for _, name := range p.Result.Features {
		weights = append(weights, p.Measured(d, method).Weights[name])
	}
	return weights
}

func weightData(p *index.Pair, method plans.Method) *doc.Table {
	t := &doc.Table{Header: append([]string{"district_a", "district_b"}, p.Result.Features...)}
	for _, d := range p.Districts {
		t.Add(doc.AppendData(doc.Texts(d.A, d.B), weightsOf(p, d, method)...)...)
	}
	return t
}

func meanWeights(p *index.Pair, method plans.Method) []doc.Block {
	const mostBars = 10
	c := p.Comparisons[method]
	names := slices.SortedStableFunc(slices.Values(p.Result.Features), func(f, g string) int {
		return cmp.Compare(c.MeanWeights[g], c.MeanWeights[f])
	})
	data := &doc.Table{Header: []string{"feature", "label", "mean_weight", "standard_deviation"}}
	var bars []chart.Bar
	for _, name := range names {
		bar := chart.Bar{
			Label: p.Result.Feature(name).Title(), Mean: c.MeanWeights[name], Deviation: c.WeightDeviations[name],
		}
		data.Add(doc.AppendData(doc.Texts(name, bar.Label), bar.Mean, bar.Deviation)...)
		if bar.Mean > 0 && len(bars) < mostBars {
			bars = append(bars, bar)
		}
	}
	if len(bars) == 0 {
		return nil
	}
	return []doc.Block{&doc.Figure{
		Name: figureName("mean-weights", method, p), Title: "The features with the most weight overall",
		Caption: fmt.Sprintf("%s: the mean %s weight over all %s, changed or not. "+
			"Lines span one standard deviation to each side, within 0 to 1.",
			sentences.Subject(p), format.Method(method), prose.Count(len(p.Districts), "district pair")),
		Note:   sentences.WeightCaveat,
		Panels: responsive(func(width float64) *figure.Drawing { return chart.Bars(bars, width) }),
		Data:   data,
	}}
}
