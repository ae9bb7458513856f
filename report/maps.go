package report

import (
	"context"

	"github.com/paulmach/orb"

	"github.com/redist/redist/internal/parallel"
	"github.com/redist/redist/report/internal/atlas"
	"github.com/redist/redist/report/internal/figure"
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
	for i, color := range atlas.Colors(groups, nil) {
		colors[changed[i].index] = color
	}
	return colors
}

// color is that of a changed district in every figure about its pair of plans.
func (p *planPair) color(d districtPair) figure.Color {
	if p.maps == nil {
		return figure.Amber
	}
	return p.maps.pairs[p].colors[d.index]
}
