package plans

import (
	"fmt"
	"math"
	"slices"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/version"
	"github.com/redist/redist/internal/words"
)

// Describe returns the parts of a result that need no solving: the inputs, the
// state, its features, and each plan with its scores and its map.
func (s *Study) Describe(settings Settings) *Result {
	result := &Result{
		Schema: Schema, Version: version.String(), Settings: settings, State: s.summary(),
		Inputs: append([]geo.File{}, s.Files...), Warnings: append([]geo.Warning{}, s.Warnings...),
		Features: []string{}, FeatureDetails: []FeatureDetail{}, Scores: map[string]Scores{},
	}
	if s.State.Shapes != nil {
		result.Map = &Map{IDs: s.State.IDs, Shapes: s.State.Shapes, Population: s.State.Population}
	}
	for _, v := range s.State.Features {
		result.Features = append(result.Features, v.Name)
		result.FeatureDetails = append(result.FeatureDetails, FeatureDetail{
			Name: v.Name, Label: v.Label, Group: v.Group, Column: v.Column, Per: v.Per, Log: v.Log,
			Unit: v.Unit, Aggregate: v.Aggregate, Estimate: v.Aggregate == WeightedMean || v.Aggregate == Mean,
		})
		if result.Map != nil {
			result.Map.Values = append(result.Map.Values, v.Values)
		}
	}

	known := figures{}
	for _, plan := range s.Plans {
		members := plan.Members()
		figures := known.of(s.State, plan, members)
		result.Plans = append(result.Plans, s.summarize(plan, members))
		result.Scores[plan.Name] = s.score(plan, members, figures)
		result.Warnings = append(result.Warnings, s.pieceWarnings(plan, members)...)
		if result.Map != nil {
			drawn := PlanMap{Assignment: plan.Assignment}
			for _, figure := range figures {
				drawn.Outlines = append(drawn.Outlines, figure.outline)
			}
			result.Map.Plans = append(result.Map.Plans, drawn)
		}
	}
	return result
}

func (s *Study) summary() StateSummary {
	state := s.State
	summary := StateSummary{
		File: s.file, Units: len(state.IDs), Edges: state.Edges(), ShapesOnly: s.ShapesOnly(),
		IDColumn: state.Config.ID, PopulationColumn: state.Config.Population, CountyColumn: state.Config.County,
		Adjacency: s.adjacency, Tolerance: s.tolerance, Choices: append([]string{}, s.Choices...),
	}
	if state.Population != nil {
		summary.Population = new(total(state.Population))
	}
	if state.Dem != nil {
		summary.Election = state.Config.Votes.Label
	}
	for _, group := range state.Minorities {
		summary.Minorities = append(summary.Minorities, group.Name)
	}
	return summary
}

func (s *Study) summarize(plan *Plan, members [][]int) PlanSummary {
	summary := PlanSummary{Name: plan.Name, File: plan.File, Column: plan.Column}
	for district, units := range members {
		values := ByFeature{}
		for _, feature := range s.State.Features {
			if x := feature.Over(units); !math.IsNaN(x) {
				values[feature.Name] = x
			}
		}
		summary.Districts = append(summary.Districts, DistrictSummary{plan.Labels[district], len(units), values})
	}
	return summary
}

func (s *Study) pieceWarnings(plan *Plan, members [][]int) []geo.Warning {
	if s.ShapesOnly() {
		return nil // A grid breaks narrow necks that the districts themselves keep.
	}
	const listed = 5
	var warnings []geo.Warning
	for district, units := range members {
		pieces := s.State.Pieces(units)
		if len(pieces) == 1 {
			continue
		}
		apart := s.State.Names(slices.Sorted(slices.Values(slices.Concat(pieces[1:]...))))
		warnings = append(warnings, geo.Warning{Kind: "district-in-pieces", Units: apart, Message: fmt.Sprintf(
			"%s: district %s is in %d pieces, joined where they are nearest for the comparison. Water or a split precinct can cause this in a contiguous district. Apart from the largest piece: %s.",
			plan.Name, plan.Labels[district], len(pieces), words.List(apart, listed))})
	}
	return warnings
}
