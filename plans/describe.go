package plans

import (
	"context"
	"math"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/version"
)

// Describe returns the parts of a result that need no solving: the inputs, the
// state, its features, and each plan with its scores and its map.
func (s *Study) Describe(settings Settings) *Result {
	result, _ := s.DescribeContext(context.Background(), settings) // Only the context can make it fail.
	return result
}

// DescribeContext is [Study.Describe] that stops when its context ends.
func (s *Study) DescribeContext(ctx context.Context, settings Settings) (*Result, error) {
	return s.describe(ctx, settings, s.atlas())
}

func (s *Study) describe(ctx context.Context, settings Settings, atlas *atlas) (*Result, error) {
	result := &Result{
		Schema: Schema, Version: version.String(), Settings: settings, State: s.summary(),
		Inputs: append([]geo.File{}, s.Files...), Warnings: append([]geo.Warning{}, s.Warnings...),
		Features: []string{}, FeatureDetails: []FeatureDetail{}, Scores: map[string]Scores{},
	}
	atlas.describe(&result.State)
	if s.State.Shapes != nil {
		result.Map = &Map{
			IDs: s.State.IDs, Shapes: s.State.Shapes, Population: s.State.Population,
			Names: s.State.UnitNames, Counties: atlas.counties, Mismatch: map[MismatchKey]UnitParts{},
		}
	}
	for _, v := range s.State.Features {
		result.Features = append(result.Features, v.Name)
		result.FeatureDetails = append(result.FeatureDetails, FeatureDetail{
			Name: v.Name, Label: v.Label, Group: v.Group, Column: v.Column, Per: v.Per, Log: v.Log,
			Unit: v.Unit, Aggregate: v.Aggregate, Estimate: v.Aggregate == WeightedMean || v.Aggregate == Mean,
			Subject: v.Subject, Noun: v.Noun,
		})
		if result.Map != nil {
			result.Map.Values = append(result.Map.Values, v.Values)
		}
	}

	cache := outlineCache{}
	for _, plan := range s.Plans {
		members := plan.Members()
		outlines, err := cache.outlines(ctx, s.State, plan, members)
		if err != nil {
			return nil, err
		}
		result.Plans = append(result.Plans, s.summarize(plan, members, atlas))
		result.Scores[plan.Name] = s.score(plan, members, outlines, atlas)
		result.Warnings = append(result.Warnings, s.pieceWarnings(plan, members)...)
		if result.Map != nil {
			drawn := PlanMap{Assignment: plan.Assignment}
			for _, outline := range outlines {
				drawn.Outlines = append(drawn.Outlines, outline.shape)
			}
			result.Map.Plans = append(result.Map.Plans, drawn)
		}
	}
	return result, nil
}

func (s *Study) summary() StateSummary {
	state := s.State
	summary := StateSummary{
		File: s.file, Units: len(state.IDs), Edges: state.Edges(), ShapesOnly: s.ShapesOnly(),
		IDColumn: state.Config.ID, PopulationColumn: state.Config.Population, CountyColumn: state.Config.County,
		Adjacency: s.adjacency, Tolerance: s.tolerance, Choices: append([]string{}, s.Choices...),
		Name: state.Name, Elections: listElections(state), Total: new(tally(state, allUnits(state))),
	}
	if !s.ShapesOnly() {
		summary.Counting.From = WholeUnits
	}
	if state.Population != nil {
		summary.Population = new(sortedSum(state.Population))
		summary.Counting.Population = WholeUnits
	}
	if state.Dem != nil {
		summary.Election = state.Config.Votes.Label
		summary.Counting.Votes = WholeUnits
	}
	for _, group := range state.Minorities {
		summary.Counting.Race = WholeUnits
		summary.Minorities = append(summary.Minorities, group.Name)
	}
	return summary
}

func (s *Study) summarize(plan *Plan, members [][]int, atlas *atlas) PlanSummary {
	summary := PlanSummary{Name: plan.Name, File: plan.File, Column: plan.Column}
	places := atlas.parts(plan)
	for district, units := range members {
		values := ByFeature{}
		for _, feature := range s.State.Features {
			if x := feature.Over(units); !math.IsNaN(x) {
				values[feature.Name] = x
			}
		}
		summary.Districts = append(summary.Districts, DistrictSummary{
			Label: plan.Labels[district], Units: len(units), Values: values,
			Places: places[district], Centre: centreOf(s.State, units),
		})
	}
	return summary
}
