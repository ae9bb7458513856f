package plans

import (
	"slices"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/plans/internal/planfile"
	"github.com/redist/redist/remedy"
)

// given reports whether the inputs give a setting other than its default.
func (in Inputs) given(setting remedy.Setting) bool {
	return map[remedy.Setting]bool{
		remedy.Config: in.Config != "", remedy.ID: in.ID != "", remedy.Population: in.Population != "",
		remedy.Election: in.Election != "", remedy.Features: in.Features != nil, remedy.District: in.District != "",
		remedy.Blocks: in.Blocks != "", remedy.BlockPopulation: in.BlockPopulation != "",
		remedy.Queen: in.Queen, remedy.Links: in.Links != "",
		remedy.Tolerance: in.Tolerance != nil && *in.Tolerance != geo.DefaultTolerance,
	}[setting]
}

// unused returns a warning for each of some settings that is given.
func (in Inputs) unused(why remedy.Text, settings ...remedy.Setting) (warnings []geo.Warning) {
	for _, setting := range settings {
		if in.given(setting) {
			warnings = append(warnings, geo.UnusedSetting(setting, "%s", why))
		}
	}
	return warnings
}

// unusedDistrict warns where no plan is left for the district setting to name a column of.
func (in Inputs) unusedDistrict() []geo.Warning {
	for _, spec := range in.Plans {
		if _, column := planfile.ParseSpec(spec); column == "" {
			return nil
		}
	}
	return in.unused(remedy.Textf("every plan names its own column"), remedy.District)
}

// unusedByLayer warns of the settings for shapes, where the units have none.
func (in Inputs) unusedByLayer(layer *geo.Layer) []geo.Warning {
	if layer.Shapes != nil {
		return nil
	}
	return in.unused(remedy.Textf("%s has no shapes, and lists its own neighbours", layer.Path),
		remedy.Queen, remedy.Tolerance)
}

// unusedByOutlines warns of the settings for precincts, where there are none.
func (in Inputs) unusedByOutlines() []geo.Warning {
	return in.unused(remedy.Textf("only district outlines are given; add %s", remedy.Precincts.Ask()),
		remedy.ID, remedy.Tolerance, remedy.Blocks, remedy.BlockPopulation)
}

// placesByBlocks reports whether blocks decided where any plan's units go.
func (s *Study) placesByBlocks() bool {
	return slices.ContainsFunc(s.Plans, func(plan *Plan) bool {
		return plan.measure == SplitByBlocks || plan.measure == SplitByPeople
	})
}

// unusedByWholeUnits is for work that counts no blocks, and so needs them only to place units.
func (s *Study) unusedByWholeUnits() []geo.Warning {
	if !s.countsBlocks() || s.placesByBlocks() {
		return nil
	}
	return s.inputs.unused(remedy.Textf("every plan lists whole units"), remedy.Blocks, remedy.BlockPopulation)
}

// unusedBlocks says why blocks that were given serve less than they might. The error is that of taking the census.
func (s *Study) unusedBlocks(censusErr error) []geo.Warning {
	const source = "the state's PL 94-171 zip or its TIGER shapefile of blocks"
	in := s.inputs
	var why remedy.Text
	switch {
	case s.countsBlocks() && in.GraphOnly:
		return s.unusedByWholeUnits()
	case s.countsBlocks() || in.Blocks == "" && in.BlockPopulation == "":
		return nil
	case censusErr != nil:
		why = remedy.Of(censusErr)
	case s.census != nil:
		why = remedy.Textf("the blocks have no points to lay under outlines; give %s %s", remedy.Blocks, source)
	case s.placesByBlocks():
		return nil // They did what they could, and the warning of split units says what more is needed.
	default:
		why = remedy.Textf("the blocks have no population; give %s %s", remedy.BlockPopulation, source)
	}
	if s.placesByBlocks() {
		return []geo.Warning{geo.Warningf("blocks-not-counted", nil, "Totals come from whole units, since %s.", why)}
	}
	return in.unused(why, remedy.Blocks, remedy.BlockPopulation)
}
