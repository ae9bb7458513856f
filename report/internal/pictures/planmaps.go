package pictures

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/redist/redist/report/internal/atlas"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
	"github.com/redist/redist/report/internal/sentences"
	"github.com/redist/redist/report/internal/tables"
)

// A look says how to draw one district on a map.
type look struct {
	// color is zero for a district that is only there as background.
	color figure.Color
	hook  figure.Hook
}

// A styler gives each district of each plan its look.
type styler func(plan, district int) look

const (
	// crowded is the number of districts above which a map needs the full width.
	crowded   = 45
	labelSize = 6.5
)

// planPanels draws plans side by side, or one above the other if they are
// crowded, and then enlarges the places where districts are too small to read.
func (m *Maps) planPanels(shown []int, lookOf styler) (panels []*figure.Drawing, note string) {
	names := m.result.Names
	finest := slices.MaxFunc(shown, func(a, b int) int { return len(m.districts[a]) - len(m.districts[b]) })
	width := figure.Half
	if len(m.districts[finest]) > crowded {
		width = figure.Full
	}
	newView := func(plan int, width float64) atlas.View {
		return atlas.NewView(names[plan], m.atlas.State, width, min(0.94*width, 290))
	}
	windows := newView(finest, width).Windows(m.districts[finest], labelSize, 3)
	draw := func(plan int, width float64) (*figure.Drawing, []int) {
		view := newView(plan, width)
		labelled := m.drawPlan(view, plan, lookOf)
		for i, window := range windows {
			view.Box(window, windowName(i))
		}
		return view.Drawing, labelled
	}

	labelled := map[int][]int{}
	for _, plan := range shown {
		var panel *figure.Drawing
		panel, labelled[plan] = draw(plan, width)
		if width == figure.Full {
			panel.Narrow, _ = draw(plan, figure.Half)
		}
		panels = append(panels, panel)
	}
	for i, window := range windows {
		for _, plan := range shown {
			view := atlas.NewView(fmt.Sprintf("Box %s, %s", windowName(i), names[plan]), window, figure.Half, 175)
			labelled[plan] = append(labelled[plan], m.drawPlan(view, plan, lookOf)...)
			view.Box(window, "")
			panels = append(panels, view.Drawing)
		}
	}
	for plan, districts := range labelled {
		if len(slices.Compact(slices.Sorted(slices.Values(districts)))) < len(m.districts[plan]) {
			note = "Districts too small for a label have none."
		}
	}
	return panels, prose.Sentences(note, m.croppedNote())
}

func windowName(i int) string { return string(rune('A' + i)) }

// drawPlan draws the districts that are in the view, and returns those that it labelled.
func (m *Maps) drawPlan(view atlas.View, plan int, lookOf styler) (labelled []int) {
	border := 0.6
	if len(m.districts[plan]) > crowded {
		border /= 2
	}
	var labels []atlas.Label
	var drawn []int
	for i, whole := range m.districts[plan] {
		region := view.Clip(whole)
		if region == nil {
			continue
		}
		look := lookOf(plan, i)
		view.Mark(look.hook, func() {
			view.Draw(region, figure.Style{Fill: cmp.Or(look.color, figure.Land), Stroke: figure.Paper, Width: border})
		})
		// A corner that only just reaches into the view needs no label.
		if region == whole || !view.Cramped(region, 1.5*labelSize) {
			text := m.result.Plans[plan].Districts[i].Label
			labels = append(labels, atlas.Label{Region: region, Text: text, Strong: look.color != 0})
			drawn = append(drawn, i)
		}
	}
	unlabelled := view.Label(labels, labelSize)
	for i, label := range labels {
		if !slices.Contains(unlabelled, label.Region) {
			labelled = append(labelled, drawn[i])
		}
	}
	return labelled
}

// byPairing gives paired districts one colour, and unchanged ones none.
func (m *Maps) byPairing(p *index.Pair) styler {
	return func(plan, district int) look {
		d := p.PairOf(plan, district)
		return look{m.color(p, d), hook(p, d, p.Result.Lead)}
	}
}

// TwoPlans draws a pair of plans.
func (m *Maps) TwoPlans(p *index.Pair) *doc.Figure {
	if m == nil {
		return nil
	}
	caption := "Paired districts have the same colour in both maps. Grey districts did not change."
	switch p.Change.DistrictsChanged {
	case 0:
		caption = "Every district is the same in both."
	case len(p.Districts):
		caption = "Paired districts have the same colour in both maps."
	}
	if p.Unequal() {
		caption += " Colours repeat, and districts with no counterpart have them too."
	}
	data := &doc.Table{Header: []string{"district_a", "district_b", "matched", "hamming", "kept"}}
	for _, d := range p.Districts {
		data.Add(doc.AppendData(doc.Texts(d.A, d.B, fmt.Sprint(d.Matched)), float64(d.Hamming), d.Kept)...)
	}
	panels, note := m.planPanels([]int{p.A, p.B}, m.byPairing(p))
	return &doc.Figure{
		Name: "plans-" + p.Slug, Title: "The two plans", Caption: caption, Note: note, Panels: panels, Data: data,
	}
}

// locators are small maps that light up with the rows of a heatmap.
func (m *Maps) locators(p *index.Pair) (drawings []*figure.Drawing) {
	if m == nil {
		return nil
	}
	for _, plan := range []int{p.A, p.B} {
		view := atlas.NewView(m.result.Names[plan], m.atlas.State, 150, 150)
		for i, region := range m.districts[plan] {
			d := p.PairOf(plan, i)
			style := figure.Style{Fill: cmp.Or(m.color(p, d), figure.Rule), Stroke: figure.Paper, Width: 0.4}
			view.Mark(figure.Hook{Key: d.Key}, func() { view.Draw(region, style) })
		}
		drawings = append(drawings, view.Drawing)
	}
	return drawings
}

// AllPlans draws every plan, coloured after the first.
func (m *Maps) AllPlans() []doc.Block {
	if m == nil {
		return nil
	}
	r := m.result
	all, colors := make([]int, len(r.Plans)), make([][]figure.Color, len(r.Plans))
	for plan, regions := range m.districts {
		groups, preferred := make([][]*atlas.Region, len(regions)), make([]figure.Color, len(regions))
		for i := range regions {
			groups[i] = regions[i : i+1]
			if partner, ok := partnerInFirst(r, plan, i); ok {
				preferred[i] = colors[0][partner]
			}
		}
		all[plan], colors[plan] = plan, atlas.Colors(groups, preferred)
	}
	panels, note := m.planPanels(all, func(plan, district int) look {
		label := r.Plans[plan].Districts[district].Label
		tip := append([]string{sentences.District(r, plan, label)}, tables.DistrictLines(r, plan, label)...)
		return look{colors[plan][district], figure.Hook{Key: r.DistrictKey(plan, district), Tip: tip}}
	})
	return []doc.Block{&doc.Figure{
		Name: "plans", Title: "The districts of each plan", Note: note, Panels: panels, Data: tables.DistrictData(r),
		Caption: fmt.Sprintf("Colours tell neighbours apart, and follow those of %s where they can.", r.Called(0)),
	}}
}

// partnerInFirst returns the district of the first plan that another plan's district is matched with.
func partnerInFirst(r *index.Result, plan, district int) (int, bool) {
	for _, p := range r.Pairs {
		if p.A == 0 && p.B == plan {
			d := p.PairOf(plan, district)
			return d.InA, d.Matched
		}
	}
	return 0, false
}
