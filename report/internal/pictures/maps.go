package pictures

import (
	"context"

	"github.com/paulmach/orb"

	"github.com/redist/redist/internal/parallel"
	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/atlas"
	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/sentences"
)

// Maps holds the shapes that all maps of a result are drawn from. It is nil where
// there are no shapes, and its exported methods then return no map.
type Maps struct {
	atlas  *atlas.Atlas
	result *index.Result
	// districts is indexed by plan, then by district.
	districts [][]*atlas.Region
	pairs     map[*index.Pair]*pairMaps
	// counties is in the order of the state's places, and countyLines holds them all.
	counties    []county
	countyLines *atlas.Region
}

type pairMaps struct {
	// colors is indexed as the pair's districts; unchanged ones have none.
	colors []figure.Color
	pieces []piece
	cities []atlas.City
	// focus is nil where the headline is about no part of the state.
	focus *focus
}

// NewMaps projects and simplifies the shapes of a result.
func NewMaps(ctx context.Context, r *index.Result, threads int) (*Maps, error) {
	if r.Map == nil {
		return nil, nil
	}
	var outlines []orb.MultiPolygon
	for _, plan := range r.Map.Plans {
		outlines = append(outlines, plan.Outlines...)
	}
	m := &Maps{
		atlas: atlas.New(outlines), result: r,
		districts: make([][]*atlas.Region, len(r.Plans)), pairs: map[*index.Pair]*pairMaps{},
	}
	err := parallel.For(ctx, len(r.Plans), threads, func(i int) error {
		for _, outline := range r.Map.Plans[i].Outlines {
			m.districts[i] = append(m.districts[i], m.atlas.District(outline))
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	if err := m.outlineCounties(ctx, threads); err != nil {
		return nil, err
	}
	pairs := r.DetailedPairs()
	for _, p := range pairs {
		m.pairs[p] = &pairMaps{}
	}
	return m, parallel.For(ctx, len(pairs), threads, func(i int) error {
		p := pairs[i]
		*m.pairs[p] = pairMaps{
			colors: m.chooseColors(p), pieces: m.cutPieces(p), cities: m.cities(p.NamedPlaces()), focus: m.findFocus(p),
		}
		return nil
	})
}

// regions returns the districts that a pair stands for: both, or the one that is left over.
func (m *Maps) regions(p *index.Pair, d index.DistrictPair) []*atlas.Region {
	a, b := m.districts[p.A][d.InA], m.districts[p.B][d.InB]
	switch countA, countB := p.Counts(); {
	case d.Matched:
		return []*atlas.Region{a, b}
	case countA > countB:
		return []*atlas.Region{a}
	}
	return []*atlas.Region{b}
}

func (m *Maps) chooseColors(p *index.Pair) []figure.Color {
	if p.Unchanged() {
		return make([]figure.Color, len(p.Districts))
	}
	changed := p.Changed()
	groups := make([][]*atlas.Region, len(changed))
	for i, d := range changed {
		groups[i] = m.regions(p, d)
	}
	colors := make([]figure.Color, len(p.Districts))
	for i, color := range atlas.Colors(groups, nil) {
		colors[changed[i].Index] = color
	}
	return colors
}

// color is that of a changed district in every picture about its pair of plans.
func (m *Maps) color(p *index.Pair, d index.DistrictPair) figure.Color {
	if m == nil {
		return figure.Amber
	}
	return m.pairs[p].colors[d.Index]
}

// hook ties a mark to its district pair, and tells of the pair under a method.
func hook(p *index.Pair, d index.DistrictPair, method plans.Method) figure.Hook {
	return figure.Hook{Key: d.Key, Tip: sentences.Tip(p, d, method)}
}

// responsive returns one panel that is drawn for each width of page.
func responsive(draw func(width float64) *figure.Drawing) []*figure.Drawing {
	return []*figure.Drawing{figure.Responsive(draw)}
}
