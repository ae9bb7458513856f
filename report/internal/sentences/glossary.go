package sentences

import (
	"fmt"

	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
)

// Glossary explains the words that a report uses, and no others.
func Glossary(r *index.Result) []doc.Block {
	source := doc.Note("The distance is that of Lee, Yu, Li and Clark, “Fused Gromov–Wasserstein Distance with " +
		"Feature Selection”. Every number is in result.json and in the tables folder beside this report.")
	return []doc.Block{methodTerms(r), doc.Heading("The scores"), scoreTerms(r), source}
}

func methodTerms(r *index.Result) doc.Terms {
	unit := r.Unit()
	counted := fmt.Sprintf("Each %[1]s counts whole, so totals are approximate, "+
		"and a change smaller than a %[1]s may not show.", unit)
	if r.ByBlocks() {
		counted = "People are counted by Census block, so part of a precinct can move too."
	}
	terms := doc.Terms{
		{Lead: "Paired districts.", Text: fmt.Sprintf("Districts are paired one to one so that they share as many "+
			"%ss as possible, whatever their numbers. If one plan has more districts, each one left over is set "+
			"beside the district most like it.", unit)},
		{Lead: "Moved.", Text: prose.Sentences(fmt.Sprintf("A %s has moved if its new district is not the one "+
			"paired with its old district. It is the lines that move, not the residents.", unit), counted)},
		{Lead: "Distance.", Text: fmt.Sprintf("The %ss of two districts are lined up as well as they can be, and "+
			"the distance is the mismatch that remains: in shape, which is how they connect; in features; and a "+
			"penalty for each feature set aside as too different to line up. It is 0 for an unchanged district. "+
			"It has no unit, and says nothing of which plan is fairer.", unit)},
	}
	if !r.NamesFeatures(r.Lead) {
		return terms
	}
	return append(terms, doc.Terms{
		{Lead: "Weights and named features.", Text: "A high weight says that two districts still differ on a " +
			"feature after the best line-up; a feature with weight 1 is “named”. A weight gives no direction, size, " +
			"cause or intent. It is about how precinct values are spread, so the district’s overall value may " +
			"barely move. Features that vary together can stand in for each other, and one that is not named may " +
			"still have changed."},
		{Lead: "Estimates.", Text: "Where the data has the counts behind a rate, a district’s value is their " +
			"ratio. Otherwise it is an average of precinct values, weighted by population where that is known, and " +
			"is marked as an estimate. The average of a density or a median describes the average resident’s " +
			"precinct; it is not the density or the median of the district."},
	}...)
}

func scoreTerms(r *index.Result) doc.Terms {
	var terms doc.Terms
	add := func(applies bool, lead, text string) {
		if applies {
			terms = append(terms, doc.Item{Lead: lead, Text: text})
		}
	}
	first := r.ScoresOf(0)
	votes := first.DemSeats != nil
	add(votes, "Close and safe.", "A district is close if its leading party has under 55% of the two-party vote, "+
		"and safe from 60%.")
	add(r.Chance != nil && len(r.State.Minorities) > 0, "Opportunity district.", "One where a group is about 40% "+
		"of the adults or more. It is a rough count: whether the group can elect anyone depends on turnout and on "+
		"how people vote.")
	add(votes, "Efficiency gap.", "How far a party’s share of seats is from what it would win if each point of "+
		"vote above half brought two points of seats.")
	add(votes, "Mean–median difference.",
		"How far a party’s vote in the middle district is from its average over districts.")
	add(votes, "Partisan bias.",
		"How far a party’s share of seats would be above half if the statewide vote were tied.")
	add(votes, "Declination.", "An angle that grows as one party’s wins become narrower than the other’s. As in "+
		"Dave’s Redistricting, a close district counts partly for each party. It is undefined if one party wins "+
		"every district.")
	add(first.PopulationDeviation != nil, "Deviation.", "How far a district’s population is from an equal share. "+
		"For a plan, it is the gap between the largest and the smallest district, over that equal share.")
	add(first.PolsbyPopper != nil, "Polsby–Popper and Reock.", "Compactness, from 0 to 1 for a circle. The first "+
		"compares a district’s area with its perimeter, so coasts and rivers lower it; the second, with the "+
		"smallest circle around it.")
	add(first.CutEdges != nil, "Cut edges.", fmt.Sprintf(
		"Pairs of neighbouring %ss that are in different districts. Fewer means simpler borders.", r.Unit()))
	add(first.Contiguous != nil, "Pieces.",
		"A contiguous district has one. An island counts as joined to the nearest land.")
	add(true, "Core retention and variation of information.", "The share that stays in the paired district; and "+
		"how much the two plans disagree, without pairing districts at all.")
	return terms
}
