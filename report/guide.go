package report

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/prose"
)

// guide explains the words that this report uses, and no others.
func (s *story) guide() []doc.Block {
	unit := s.unit()
	terms := doc.Terms{
		{Lead: "Paired districts.", Text: fmt.Sprintf("Districts are paired one to one so that they share as many %ss as possible, whatever their numbers. "+
			"If one plan has more districts, each one left over is set beside the district most like it.", unit)},
		{Lead: "Moved.", Text: fmt.Sprintf("A %[1]s has moved if its new district is not the one paired with its old district. It is the lines that move, not the residents. "+
			"Each %[1]s counts whole, so totals are approximate, and a change smaller than a %[1]s may not show.", unit)},
		{Lead: "Distance.", Text: fmt.Sprintf("The %ss of two districts are lined up as well as they can be, and the distance is the mismatch that remains: in shape, "+
			"which is how they connect; in features; and a penalty for each feature set aside as too different to line up. It is 0 for an unchanged district. "+
			"It has no unit, and says nothing of which plan is fairer.", unit)},
	}
	if s.namesFeatures(s.lead) {
		terms = append(terms,
			doc.Item{Lead: "Weights and named features.", Text: "A high weight says that two districts still differ on a feature after the best line-up; a feature with weight 1 is “named”. " +
				"A weight gives no direction, size, cause or intent. It is about how precinct values are spread, so the district’s overall value may barely move. " +
				"Features that vary together can stand in for each other, and one that is not named may still have changed."},
			doc.Item{Lead: "Estimates.", Text: "Where the data has the counts behind a rate, a district’s value is their ratio. Otherwise it is an average of precinct values, " +
				"weighted by population where that is known, and is marked as an estimate. " +
				"The average of a density or a median describes the average resident’s precinct; it is not the density or the median of the district."})
	}
	blocks := []doc.Block{terms, doc.Heading("The scores"), s.scoreTerms()}
	return append(blocks, doc.Note("The distance is that of Lee, Yu, Li and Clark, “Fused Gromov–Wasserstein Distance with Feature Selection”. "+
		"Every number is in result.json and in the tables folder beside this report."))
}

func (s *story) scoreTerms() doc.Terms {
	var terms doc.Terms
	add := func(applies bool, lead, text string) {
		if applies {
			terms = append(terms, doc.Item{Lead: lead, Text: text})
		}
	}
	first := s.scores(0)
	votes := first.DemSeats != nil
	add(votes, "Efficiency gap.", "How far a party’s share of seats is from what it would win if each point of vote above half brought two points of seats.")
	add(votes, "Mean–median difference.", "How far a party’s vote in the middle district is from its average over districts.")
	add(votes, "Partisan bias.", "How far a party’s share of seats would be above half if the statewide vote were tied.")
	add(votes, "Declination.", "An angle that grows as one party’s wins become narrower than the other’s. As in Dave’s Redistricting, a close district counts partly for each party. It is undefined if one party wins every district.")
	add(first.PopulationDeviation != nil, "Deviation.", "How far a district’s population is from an equal share. For a plan, it is the gap between the largest and the smallest district, over that equal share.")
	add(first.PolsbyPopper != nil, "Polsby–Popper and Reock.", "Compactness, from 0 to 1 for a circle. The first compares a district’s area with its perimeter, so coasts and rivers lower it; the second, with the smallest circle around it.")
	add(first.CutEdges != nil, "Cut edges.", fmt.Sprintf("Pairs of neighbouring %ss that are in different districts. Fewer means simpler borders.", s.unit()))
	add(first.Contiguous != nil, "Pieces.", "A contiguous district has one. An island counts as joined to the nearest land.")
	add(true, "Core retention and variation of information.", "The share that stays in the paired district; and how much the two plans disagree, without pairing districts at all.")
	return terms
}

func (s *story) warningsNote() []doc.Block {
	n := len(s.Warnings)
	if n == 0 {
		return nil
	}
	return []doc.Block{doc.Note(fmt.Sprintf("Before publishing, read the %s under “Data and settings”.", words.Pick(n, "warning", prose.Count(n, "warning"))))}
}

func (s *story) sources() []doc.Block {
	blocks := provenance(s.Warnings, s.State.Choices)
	if len(s.FeatureDetails) > 0 {
		blocks = append(blocks, s.featureTable())
	}
	return slices.Concat(blocks, []doc.Block{s.settingsTable()}, repeating(s.Inputs, s.Command))
}

// provenance gives every warning, and what was chosen for the user.
func provenance(warnings []geo.Warning, choices []string) []doc.Block {
	var blocks []doc.Block
	if len(warnings) > 0 {
		messages := make([]string, len(warnings))
		for i, w := range warnings {
			messages[i] = w.Message
		}
		blocks = append(blocks, doc.Heading("Warnings about the data"), sentences(messages))
	}
	if len(choices) > 0 {
		blocks = append(blocks, doc.Heading("How the files were read"), sentences(choices))
	}
	return blocks
}

// repeating gives what it takes to repeat the run.
func repeating(inputs []geo.File, command []string) []doc.Block {
	var blocks []doc.Block
	if len(inputs) > 0 {
		var hashes doc.Terms
		for _, f := range inputs {
			hashes = append(hashes, doc.Item{Lead: f.Name, Text: f.SHA256})
		}
		blocks = append(blocks, doc.Heading("Input files, with their SHA-256"), hashes)
	}
	if len(command) > 0 {
		blocks = append(blocks, doc.Heading("To repeat this run"), doc.Command(shellLine(command)))
	}
	return blocks
}

// shellLine quotes the words so that a POSIX shell reads each back unchanged.
func shellLine(command []string) string {
	bare := regexp.MustCompile(`^[\w@%+=:,./-]+$`)
	quoted := make([]string, len(command))
	for i, word := range command {
		if quoted[i] = word; !bare.MatchString(word) {
			// Empty quotes keep a run of spaces from being folded into one on the page.
			quoted[i] = "'" + strings.ReplaceAll(strings.ReplaceAll(word, "'", `'\''`), "  ", " '' ''") + "'"
		}
	}
	return strings.Join(quoted, " ")
}

func (s *story) featureTable() *doc.Table {
	t := &doc.Table{Title: "Features compared", Header: []string{"Feature", "Name", "Group", "Column", "District value"}}
	aggregates := map[plans.Aggregate]string{
		plans.Ratio: "Ratio of totals", plans.Sum: "Total", plans.WeightedMean: "Estimate, by population", plans.Mean: "Estimate, plain mean",
	}
	for _, f := range s.FeatureDetails {
		source := f.Column
		if f.Per != "" {
			source += " per " + f.Per
		}
		if f.Log {
			source += " (log)"
			t.Note = "Features marked “log” are compared on a logarithmic scale. All values shown are in the feature’s own unit."
		}
		t.Add(texts(feature{f}.label(), f.Name, f.Group, source, aggregates[f.Aggregate])...)
	}
	return t
}

func (s *story) settingsTable() *doc.Table {
	t := &doc.Table{Title: "Settings", Header: []string{"Setting", "Value"}}
	add := func(name, value string) { t.Add(texts(name, value)...) }
	var methods []string
	for _, m := range s.Settings.Methods {
		if len(s.pairs) == 0 {
			methods = append(methods, methodName(m))
			continue
		}
		c := s.pairs[0].comparisons[m]
		details := words.Count(c.Starts, "start")
		if c.Fraction > 0 && s.Settings.Lambda == 0 {
			details = fmt.Sprintf("fraction %g, %s", c.Fraction, details)
		}
		methods = append(methods, fmt.Sprintf("%s (%s)", methodName(m), details))
	}
	lambda := "set for each district pair"
	if s.Settings.Lambda > 0 {
		lambda = fmt.Sprint(s.Settings.Lambda)
	}
	add("Methods", strings.Join(methods, "; "))
	add("Balance of shape against features (alpha)", fmt.Sprint(s.Settings.Alpha))
	add("Price of setting a feature aside (lambda)", lambda)
	add("Exponent (q)", fmt.Sprint(s.Settings.Q))
	add("Scale of feature differences", fmt.Sprint(s.Settings.Scale))
	add("Mass of each "+s.unit(), fmt.Sprint(s.Settings.Mass))
	add("Seed", fmt.Sprint(s.Settings.Seed))
	add("Units", fmt.Sprintf("%s; %s of neighbours (%s)", words.Count(s.State.Units, s.unit()), words.Count(s.State.Edges, "pair"), cmp.Or(s.State.Adjacency, "given")))
	return t
}
