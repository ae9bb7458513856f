package plans

import (
	"slices"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/remedy"
)

// explainBlocks says why blocks that were given serve less than they might. The error is that of taking the census.
func (s *Study) explainBlocks(l *loader, censusErr error) {
	listed := slices.ContainsFunc(s.Plans, func(plan *Plan) bool {
		return plan.measure == SplitByBlocks || plan.measure == SplitByPeople
	})
	var why remedy.Text
	switch {
	case s.countsBlocks() || l.Blocks == "" && l.BlockPopulation == "":
		return
	case censusErr != nil:
		why = remedy.Of(censusErr)
	case s.census != nil:
		why = remedy.Textf("the blocks have no points, by which to lay them under district outlines; "+
			"give %s the state's PL 94-171 zip or its TIGER shapefile of blocks", l.spareSetting())
	case listed:
		return // The blocks did what they could, and the warning of split units says what more is needed.
	default:
		why = remedy.Textf("the blocks have no population; "+
			"give %s the state's PL 94-171 zip or its TIGER shapefile of blocks", remedy.BlockPopulation)
	}
	if listed {
		s.Warnings = append(s.Warnings, geo.Warningf("blocks-not-counted", nil,
			"Totals come from whole units and not from blocks: %s.", why))
		return
	}
	s.warnUnusedBlocks(l, why)
}

// spareSetting returns the setting for blocks that is not yet in use, if there is one.
func (l *loader) spareSetting() remedy.Setting {
	if l.Blocks == "" {
		return remedy.Blocks
	}
	return remedy.BlockPopulation
}

func (s *Study) warnUnusedBlocks(l *loader, why remedy.Text) {
	if l.Blocks != "" {
		s.Warnings = append(s.Warnings, UnusedSetting(remedy.Blocks, why))
	}
	if l.BlockPopulation != "" {
		s.Warnings = append(s.Warnings, UnusedSetting(remedy.BlockPopulation, why))
	}
}

// UnusedSetting returns the warning that a setting was given and has no effect. Why is a clause.
func UnusedSetting(setting remedy.Setting, why remedy.Text) geo.Warning {
	return geo.Warningf("unused-setting", nil, "%s has no effect: %s.", setting, why)
}
