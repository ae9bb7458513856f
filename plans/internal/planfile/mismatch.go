package planfile

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/redist/redist/internal/unitid"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/remedy"
)

const otherYearAdvice = "the files may be from different census years (2010 and 2020 precincts differ), " +
	"so use the precincts that the plan was drawn on, or the plan's district outlines"

// checkCover returns an error unless the plan and the state have the same units.
// The unknown IDs are those of the plan that the state lacks. Water may be missing from either.
func (p *placer) checkCover(unknownIDs []string, listedInPlan func(unit int) bool) error {
	var absent, water []string
	for unit, id := range p.state.IDs {
		empty := p.state.Population != nil && p.state.Population[unit] == 0
		if !listedInPlan(unit) && !empty && !unitid.Water(id) {
			absent = append(absent, id)
		}
	}
	slices.Sort(unknownIDs)
	unknownIDs = slices.DeleteFunc(slices.Compact(unknownIDs), func(id string) bool {
		if unitid.Water(id) {
			water = append(water, id)
		}
		return unitid.Water(id) || slices.Contains(p.state.Shapeless, id) // The state has warned of those.
	})
	if water != nil {
		p.warnf("unknown-water", water,
			"%s not in %s and left out, since an ID that ends in ZZZZZZ is usually water: %s.",
			words.Count(len(water), "unit")+words.Pick(len(water), " is", " are"),
			p.layer.Path, words.List(water, maxListed))
	}

	unknown := fmt.Sprintf("it lists %s that %s lacks (%s)", words.Count(len(unknownIDs), "unit"),
		p.layer.Path, words.List(unknownIDs, maxListed))
	missing := fmt.Sprintf("it lacks %s of %s (%s)", words.Count(len(absent), "unit"),
		p.layer.Path, words.List(absent, maxListed))
	switch {
	case len(unknownIDs) > 0 && len(absent) > 0:
		return p.errorf("the plan is on different units: %s, and %s; unless these IDs are mistyped, %s",
			unknown, missing, otherYearAdvice)
	case len(unknownIDs) > 0:
		return p.errorf("the plan is on different units: %s; "+
			"remove those rows, or give %s the file that the plan was drawn on", unknown, remedy.Precincts)
	case len(absent) > 0:
		return p.errorf("the plan is on different units, or is cut short: %s; "+
			"add a row for each, with a blank district if it is in none", missing)
	}
	return nil
}

// mismatchError explains why a plan's rows name few of the units, or none.
func (p *placer) mismatchError(best join) error {
	layer := p.source.Layer
	if len(layer.Columns) < 2 {
		return p.errorf("it has only one column; a plan needs a column of unit IDs and a column of districts")
	}
	column := cmp.Or(best.column, p.source.likelyKey())
	ids := column.Texts()
	if row := slices.IndexFunc(ids, unitid.Ruined); row >= 0 {
		return p.ruinedIDError(column, row)
	}
	if err := p.checkState(ids); err != nil {
		return err
	}
	advice := remedy.Textf("name the units' matching column with %s; failing that, %s", remedy.ID, otherYearAdvice)
	if layer.Shapes != nil {
		advice = remedy.Textf("they may be from different states or census years; "+
			"to place the plan by area instead, give %s a map of the units", remedy.Precincts)
	}
	return p.errorf("the plan is on different units: "+
		"only %s of its %s name a unit of %s (its column %s has IDs such as %s, and column %s there has %s); %s",
		words.Number(best.found), words.Count(best.rows, "row"), p.layer.Path, column.Name,
		ids[0], p.state.Config.ID, p.state.IDs[0], advice)
}

// checkState returns an error if the IDs are Census IDs of another state than the units'.
func (p *placer) checkState(ids []string) error {
	if theirs, ours := unitid.State(ids), unitid.State(p.state.IDs); theirs != "" && ours != "" && theirs != ours {
		return p.errorf("the files are of two different states: "+
			"its IDs (such as %s) are for %s, and those of %s are for %s; use files of one state",
			ids[0], theirs, p.layer.Path, ours)
	}
	return nil
}
