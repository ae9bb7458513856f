package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/redist/redist/report/internal/atlas"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/prose"
)

// A look says how to draw one district on a map.
type look struct {
	// color is zero for a district that is only there as background.
	color figure.Color
	hook  figure.Hook
}

const (
	// crowded is the number of districts above which a map needs the full width.
	crowded   = 45
	labelSize = 6.5
)

// planPanels draws plans side by side, or one above the other if they are
// crowded, and then enlarges the places where districts are too small to read.
func (s *story) planPanels(indices []int, lookOf func(plan, district int) look) (panels []*figure.Drawing, note string) {
	finest := slices.MaxFunc(indices, func(a, b int) int { return len(s.maps.districts[a]) - len(s.maps.districts[b]) })
	width := figure.Half
	if len(s.maps.districts[finest]) > crowded {
		width = figure.Full
	}
	newView := func(plan int, width float64) atlas.View {
		return atlas.NewView(s.names[plan], s.maps.State, width, min(0.94*width, 290))
	}
	windows := newView(finest, width).Windows(s.maps.districts[finest], labelSize, 3)
	draw := func(plan int, width float64) (*figure.Drawing, []int) {
		view := newView(plan, width)
		labelled := s.drawPlan(view, plan, lookOf)
		for i, window := range windows {
			view.Box(window, windowName(i))
		}
		return view.Drawing, labelled
	}

	labelled := map[int][]int{}
	for _, plan := range indices {
		var panel *figure.Drawing
		if panel, labelled[plan] = draw(plan, width); width == figure.Full {
			panel.Narrow, _ = draw(plan, figure.Half)
		}
		panels = append(panels, panel)
	}
	for i, window := range windows {
		for _, plan := range indices {
			view := atlas.NewView(fmt.Sprintf("Box %s, %s", windowName(i), s.names[plan]), window, figure.Half, 175)
			labelled[plan] = append(labelled[plan], s.drawPlan(view, plan, lookOf)...)
			view.Box(window, "")
			panels = append(panels, view.Drawing)
		}
	}
	for plan, districts := range labelled {
		if len(slices.Compact(slices.Sorted(slices.Values(districts)))) < len(s.maps.districts[plan]) {
			note = "Districts too small for a label have none."
		}
	}
	return panels, prose.Sentences(note, s.croppedNote())
}

func windowName(i int) string { return string(rune('A' + i)) }

// drawPlan draws the districts that are in the view, and returns those that it labelled.
func (s *story) drawPlan(view atlas.View, plan int, lookOf func(plan, district int) look) (labelled []int) {
	border := 0.6
	if len(s.maps.districts[plan]) > crowded {
		border /= 2
	}
	var labels []atlas.Label
	var drawn []int
	for i, whole := range s.maps.districts[plan] {
		if region := view.Clip(whole); region != nil {
			look := lookOf(plan, i)
			view.Mark(look.hook, func() {
				view.Draw(region, figure.Style{Fill: cmp.Or(look.color, figure.Land), Stroke: figure.Paper, Width: border})
			})
			// A corner that only just reaches into the view needs no label.
			if region == whole || !view.Cramped(region, 1.5*labelSize) {
				labels = append(labels, atlas.Label{Region: region, Text: s.Plans[plan].Districts[i].Label, Strong: look.color != 0})
				drawn = append(drawn, i)
			}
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

func (s *story) croppedNote() string {
	if s.maps.Cropped {
		return "Small outlying islands are not shown."
	}
	return ""
}

func (p *planPair) look(plan, district int) look {
	d := p.pairOf(plan, district)
	return look{p.color(d), figure.Hook{Key: d.key, Tip: p.tip(d, p.lead)}}
}

func (p *planPair) planMaps() *doc.Figure {
	if p.maps == nil {
		return nil
	}
	caption := "Paired districts have the same colour in both maps. Grey districts did not change."
	switch p.change.DistrictsChanged {
	case 0:
		caption = "Every district is the same in both."
	case len(p.districts):
		caption = "Paired districts have the same colour in both maps."
	}
	if p.unequal() {
		caption += " Colours repeat, and districts with no counterpart have them too."
	}
	data := &doc.Table{Header: []string{"district_a", "district_b", "matched", "hamming", "kept"}}
	for _, d := range p.districts {
		data.Add(appendData(texts(d.A, d.B, fmt.Sprint(d.Matched)), float64(d.Hamming), d.Kept)...)
	}
	panels, note := p.planPanels([]int{p.a, p.b}, p.look)
	return &doc.Figure{Name: "plans-" + p.slug, Title: "The two plans", Caption: caption, Note: note, Panels: panels, Data: data}
}

// locators are small maps that light up with the rows of a heatmap.
func (p *planPair) locators() []*figure.Drawing {
	if p.maps == nil {
		return nil
	}
	var maps []*figure.Drawing
	for _, plan := range []int{p.a, p.b} {
		view := atlas.NewView(p.names[plan], p.maps.State, 150, 150)
		for i, region := range p.maps.districts[plan] {
			d, style := p.pairOf(plan, i), figure.Style{Fill: figure.Rule, Stroke: figure.Paper, Width: 0.4}
			if color := p.color(d); color != 0 {
				style.Fill = color
			}
			view.Mark(figure.Hook{Key: d.key}, func() { view.Draw(region, style) })
		}
		maps = append(maps, view.Drawing)
	}
	return maps
}

// allPlanMaps draws every plan, coloured after the first.
func (s *story) allPlanMaps() []doc.Block {
	if s.maps == nil {
		return nil
	}
	indices, colors := make([]int, len(s.Plans)), make([][]figure.Color, len(s.Plans))
	for plan, regions := range s.maps.districts {
		groups, preferred := make([][]*atlas.Region, len(regions)), make([]figure.Color, len(regions))
		for i := range regions {
			groups[i] = regions[i : i+1]
			if partner, ok := s.partnerInFirst(plan, i); ok {
				preferred[i] = colors[0][partner]
			}
		}
		indices[plan], colors[plan] = plan, atlas.Colors(groups, preferred)
	}
	panels, note := s.planPanels(indices, func(plan, district int) look {
		label := s.Plans[plan].Districts[district].Label
		tip := []string{fmt.Sprintf("District %s of %s", bare(label), s.called(plan))}
		for _, score := range s.districtScores() {
			if cell := score.cell(s.scores(plan).Districts[label]); !math.IsNaN(cell.Value) {
				tip = append(tip, score.label+": "+cell.Text)
			}
		}
		return look{colors[plan][district], figure.Hook{Key: s.districtKey(plan, district), Tip: tip}}
	})
	return []doc.Block{&doc.Figure{
		Name: "plans", Title: "The districts of each plan", Note: note, Panels: panels, Data: s.districtData(),
		Caption: fmt.Sprintf("Colours tell neighbours apart, and follow those of %s where they can.", s.called(0)),
	}}
}

// partnerInFirst returns the district of the first plan that another plan's district is matched with.
func (s *story) partnerInFirst(plan, district int) (int, bool) {
	for _, p := range s.pairs {
		if p.a == 0 && p.b == plan {
			d := p.pairOf(plan, district)
			return d.a, d.Matched
		}
	}
	return 0, false
}
