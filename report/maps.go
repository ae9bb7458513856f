package report

import (
	"context"
	"fmt"
	"slices"

	"github.com/paulmach/orb"

	"github.com/redist/redist/internal/parallel"
	"github.com/redist/redist/report/internal/atlas"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/prose"
)

// stateMaps holds the shapes that all maps are drawn from.
type stateMaps struct {
	*atlas.Atlas
	// districts is indexed by plan, then by district.
	districts [][]*atlas.Region
	pairs     map[*planPair]*pairMaps
}

type pairMaps struct {
	// colors is indexed as the pair's districts; unchanged ones have none.
	colors []figure.Color
	pieces []piece
}

func (s *story) prepareMaps(ctx context.Context, threads int) error {
	if s.Map == nil {
		return nil
	}
	var outlines []orb.MultiPolygon
	for _, plan := range s.Map.Plans {
		outlines = append(outlines, plan.Outlines...)
	}
	s.maps = &stateMaps{Atlas: atlas.New(outlines), districts: make([][]*atlas.Region, len(s.Plans)), pairs: map[*planPair]*pairMaps{}}
	err := parallel.For(ctx, len(s.Plans), threads, func(i int) error {
		for _, outline := range s.Map.Plans[i].Outlines {
			s.maps.districts[i] = append(s.maps.districts[i], s.maps.District(outline))
		}
		return nil
	})
	if err != nil {
		return err
	}
	pairs := s.detailedPairs()
	for _, p := range pairs {
		s.maps.pairs[p] = &pairMaps{}
	}
	return parallel.For(ctx, len(pairs), threads, func(i int) error {
		*s.maps.pairs[pairs[i]] = pairMaps{colors: pairs[i].chooseColors(), pieces: pairs[i].cutPieces()}
		return nil
	})
}

// regions returns the districts that a pair stands for: both, or the one that is left over.
func (p *planPair) regions(d districtPair) []*atlas.Region {
	a, b := p.maps.districts[p.a][d.a], p.maps.districts[p.b][d.b]
	switch countA, countB := p.counts(); {
	case d.Matched:
		return []*atlas.Region{a, b}
	case countA > countB:
		return []*atlas.Region{a}
	}
	return []*atlas.Region{b}
}

func (p *planPair) chooseColors() []figure.Color {
	changed := p.changed()
	groups := make([][]*atlas.Region, len(changed))
	for i, d := range changed {
		groups[i] = p.regions(d)
	}
	colors := make([]figure.Color, len(p.districts))
	for i, color := range atlas.Colors(groups) {
		colors[changed[i].index] = color
	}
	return colors
}

// A look says how to draw one district on a map.
type look struct {
	// color is zero for a district that is only there as background.
	color figure.Color
	hook  figure.Hook
}

var border = figure.Style{Stroke: figure.Paper, Width: 0.6}

// planMap draws a plan, and returns how many of its districts found no room for a label.
func (s *story) planMap(plan int, width, maxHeight, labelSize float64, lookOf func(district int) look) (*figure.Drawing, int) {
	view := atlas.NewView(s.names[plan], s.maps.State, width, maxHeight)
	var labels []atlas.Label
	for i, region := range s.maps.districts[plan] {
		look, style := lookOf(i), border
		if style.Fill = look.color; look.color == 0 {
			style.Fill = figure.Land
		}
		if len(s.maps.districts[plan]) > crowded {
			style.Width /= 2
		}
		view.Mark(look.hook, func() { view.Draw(region, style) })
		labels = append(labels, atlas.Label{Region: region, Text: s.Plans[plan].Districts[i].Label, Strong: look.color != 0})
	}
	return view.Drawing, view.Label(labels, labelSize)
}

// crowded is the number of districts above which a map needs the full width.
const crowded = 45

// planPanels draws plans side by side, or one above the other if they are crowded.
func (s *story) planPanels(indices []int, lookOf func(plan, district int) look) (panels []*figure.Drawing, note string) {
	wide := slices.ContainsFunc(indices, func(plan int) bool { return len(s.Plans[plan].Districts) > crowded })
	unlabelled := 0
	for _, plan := range indices {
		looks := func(district int) look { return lookOf(plan, district) }
		panel, dropped := s.planMap(plan, figure.Half, 230, 6.5, looks)
		if wide {
			narrow := panel
			panel, dropped = s.planMap(plan, figure.Full, 380, 6.5, looks)
			panel.Narrow = narrow
		}
		panels, unlabelled = append(panels, panel), unlabelled+dropped
	}
	if unlabelled > 0 {
		note = "Districts too small for a label have none."
	}
	return panels, prose.Sentences(note, s.croppedNote())
}

func (s *story) croppedNote() string {
	if s.maps.Cropped {
		return "Small outlying islands are not shown."
	}
	return ""
}

func (p *planPair) look(plan, district int) look {
	d := p.pairOf(plan, district)
	return look{p.maps.pairs[p].colors[d.index], figure.Hook{Key: d.key, Tip: p.tip(d, p.lead)}}
}

func (p *planPair) planMaps() []doc.Block {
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
	data := &doc.Table{Header: []string{"district_a", "district_b", "matched", "hamming", "kept"}}
	for _, d := range p.districts {
		data.Add(appendData(texts(d.A, d.B, fmt.Sprint(d.Matched)), float64(d.Hamming), d.Kept)...)
	}
	panels, note := p.planPanels([]int{p.a, p.b}, p.look)
	return []doc.Block{&doc.Figure{Name: "plans-" + p.slug, Title: "The two plans", Caption: caption, Note: note, Panels: panels, Data: data}}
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
			if color := p.maps.pairs[p].colors[d.index]; color != 0 {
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
	var groups [][]*atlas.Region
	group := map[*atlas.Region]int{}
	indices := make([]int, len(s.Plans))
	for plan, regions := range s.maps.districts {
		indices[plan] = plan
		for i, region := range regions {
			group[region] = len(groups)
			if partner, ok := s.partnerInFirst(plan, i); ok {
				group[region] = group[s.maps.districts[0][partner]]
			} else {
				groups = append(groups, nil)
			}
			groups[group[region]] = append(groups[group[region]], region)
		}
	}
	colors := atlas.Colors(groups)
	panels, note := s.planPanels(indices, func(plan, district int) look {
		tip := []string{fmt.Sprintf("District %s of %s", s.Plans[plan].Districts[district].Label, s.names[plan])}
		for _, score := range s.districtScores() {
			if cell := score.cell(s.scores(plan).Districts[s.Plans[plan].Districts[district].Label]); cell.Text != doc.Unknown().Text {
				tip = append(tip, score.label+": "+cell.Text)
			}
		}
		return look{colors[group[s.maps.districts[plan][district]]], figure.Hook{Key: s.districtKey(plan, district), Tip: tip}}
	})
	return []doc.Block{&doc.Figure{
		Name: "plans", Title: "The districts of each plan", Note: note, Panels: panels, Data: s.districtData(),
		Caption: fmt.Sprintf("A district has the colour of the district of %s that it is paired with.", s.names[0]),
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
