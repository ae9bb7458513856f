package pictures

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/redist/redist/report/internal/atlas"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/sentences"
	"github.com/redist/redist/report/internal/tables"
)

const unlabelledNote = "Districts too small for a label have none."

// planPanels draws plans side by side, or one above the other if they are crowded or the state is
// wide, and then enlarges the places where districts are too small to read. foot may add to each plan's map.
func (m *Maps) planPanels(shown []int, s scene, foot func(*figure.Drawing, int)) ([]*figure.Drawing, string) {
	const wide = 2.4
	names := m.result.Names
	finest := slices.MaxFunc(shown, func(a, b int) int { return len(m.districts[a]) - len(m.districts[b]) })
	width := figure.Half
	if len(m.districts[finest]) > crowded || len(shown) == 2 && atlas.Aspect(m.atlas.State) > wide {
		width = figure.Full
	}
	newView := func(plan int, width float64) *atlas.View {
		return atlas.NewView(names[plan], m.atlas.State, width, min(0.94*width, 290))
	}
	for i, window := range newView(finest, width).Windows(m.districts[finest], labelSize, 3) {
		s.boxes = append(s.boxes, inset{window, string(rune('A' + i))})
	}
	draw := func(plan int, width float64) (*figure.Drawing, []int) {
		view, sized := newView(plan, width), s
		if width == figure.Full && len(m.districts[finest]) <= crowded/2 {
			sized.labelSize = 9
		}
		labelled := m.drawPlan(view, plan, sized)
		if foot != nil {
			foot(view.Drawing, plan)
		}
		return view.Drawing, labelled
	}

	var panels []*figure.Drawing
	labelled := map[int][]int{}
	for _, plan := range shown {
		var panel *figure.Drawing
		panel, labelled[plan] = draw(plan, width)
		if width == figure.Full {
			panel.Narrow, _ = draw(plan, figure.Half)
		}
		panels = append(panels, panel)
	}
	for _, b := range s.boxes {
		enlarged := s
		enlarged.boxes = []inset{{window: b.window}}
		for _, plan := range shown {
			view := atlas.NewWindow(fmt.Sprintf("Box %s, %s", b.name, names[plan]), b.window, figure.Half, 175)
			labelled[plan] = append(labelled[plan], m.drawPlan(view, plan, enlarged)...)
			panels = append(panels, view.Drawing)
		}
	}
	for plan, districts := range labelled {
		if len(slices.Compact(slices.Sorted(slices.Values(districts)))) < len(m.districts[plan]) {
			return panels, m.note(unlabelledNote)
		}
	}
	return panels, m.note()
}

// TwoPlans draws a pair of plans.
func (m *Maps) TwoPlans(p *index.Pair) *doc.Figure {
	if m == nil {
		return nil
	}
	panels, note := m.planPanels([]int{p.A, p.B}, m.pairScene(p), nil)
	return &doc.Figure{
		Name: "plans-" + p.Slug, Title: "The two plans", Caption: pairingCaption(p), Note: note,
		Panels: panels, Data: pairingData(p),
	}
}

// pairingCaption explains the colours of [Maps.pairScene].
func pairingCaption(p *index.Pair) string {
	caption := "Districts that overlap most share a colour. Grey ones did not change."
	switch changed := len(p.Changed()); {
	case changed == 0:
		caption = "Every district is the same in both."
	case p.Unchanged():
		caption = "The two differ only where they split precincts."
	case changed == len(p.Districts):
		caption = "Districts that overlap most share a colour."
	}
	if p.Unequal() {
		caption += " Those with no counterpart are coloured too."
	}
	return caption
}

func pairingData(p *index.Pair) *doc.Table {
	data := &doc.Table{Header: []string{"district_a", "district_b", "matched", "hamming", "kept"}}
	for _, d := range p.Districts {
		data.Add(doc.AppendData(doc.Texts(d.A, d.B, fmt.Sprint(d.Matched)), float64(d.Hamming), d.Kept)...)
	}
	return data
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
	lookOf := func(plan, district int) look {
		label := r.Plans[plan].Districts[district].Label
		tip := append([]string{sentences.District(r, plan, label)}, tables.DistrictLines(r, plan, label)...)
		return look{color: colors[plan][district], hook: figure.Hook{Key: r.DistrictKey(plan, district), Tip: tip}}
	}
	s := scene{lookOf: lookOf, cities: m.cities(nil), labelled: slices.Concat(m.districts...)}
	panels, note := m.planPanels(all, s, nil)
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
