package sentences

import (
	"fmt"
	"slices"
	"strings"

	"github.com/redist/redist/findings"
	"github.com/redist/redist/plans"
	"github.com/redist/redist/remedy"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
)

// WeightCaveat stands under every picture of weights.
const WeightCaveat = "A weight shows that two districts differ on a feature. " +
	"It gives no direction, size, cause or intent."

// Cautions returns what a reader must know before quoting the first page.
func Cautions(p *index.Pair) []doc.Block {
	return slices.Concat(differentMapsCaution(p), shapesOnlyCaution(p.Result))
}

// SmallPrint says what a first page rests on, so that it can stand alone.
func SmallPrint(r *index.Result) doc.Note {
	var counted, votes, pointer string
	switch {
	case r.ByBlocks():
		counted = "People are counted by Census block."
	case !r.State.ShapesOnly:
		counted = "Precincts are counted whole, so figures can differ a little from official ones"
		if splitsUnits(r) {
			counted += "; " + wayToBlocks(r) + " counts people exactly"
		}
		counted += "."
	}
	if r.State.Election != "" {
		votes = "Party shares are of the two-party vote, and past votes are not a forecast."
	}
	if len(r.WarningsOf(findings.Minor)) > 0 {
		pointer = "Before publishing, read the warnings under “Data and settings”."
	}
	return doc.Note(prose.Sentences(counted, votes, "Nothing here shows cause or intent.", Credit(r), pointer))
}

// SeriousWarnings gives the first few of the warnings that could change a finding.
func SeriousWarnings(r *index.Result) []doc.Block {
	const most, longest = 2, 320
	warnings := r.WarningsOf(findings.Serious)
	if len(warnings) == 0 {
		return nil
	}
	var messages []string
	for _, w := range warnings[:min(most, len(warnings))] {
		messages = append(messages, prose.Shorten(r.Public(w.Message), longest))
	}
	if rest := len(warnings) - most; rest > 0 {
		messages = append(messages, fmt.Sprintf("“Data and settings” has %s.", prose.Count(rest, "more such warning")))
	}
	return []doc.Block{doc.Caution{Lead: "Before you quote this.", Text: prose.Sentences(messages...)}}
}

func differentMapsCaution(p *index.Pair) []doc.Block {
	found := p.Findings.First(findings.KindDifferentMaps).DifferentMaps
	if found == nil {
		return nil
	}
	return []doc.Block{doc.Caution{
		Lead: "The districts are not of one size.",
		Text: fmt.Sprintf("One has %s times as many districts as the other, so each pair sets a large district "+
			"beside a small one. Much would differ wherever the lines ran, and the paired districts are not "+
			"versions of each other.", prose.Fixed(found.Ratio, 1)),
	}}
}

func shapesOnlyCaution(r *index.Result) []doc.Block {
	if !r.State.ShapesOnly {
		return nil
	}
	return []doc.Block{doc.Caution{
		Lead: "No demographics were used.",
		Text: "Only district outlines were given, so they were compared on a grid. Every share here is of area, " +
			"not of people, and can be off by a few points. Add " + r.Remedy(remedy.Precincts.Ask()) +
			" to learn who lives there.",
	}}
}

// wayToBlocks offers the download only for a US state that had none.
func wayToBlocks(r *index.Result) string {
	if r.State.Name != "" && len(r.Downloads) == 0 {
		return r.Remedy(remedy.State.Ask()) + " or " + r.Remedy(remedy.Blocks.Ask())
	}
	return r.Remedy(remedy.Blocks.Ask())
}

func splitsUnits(r *index.Result) bool {
	for _, scores := range r.Scores {
		if scores.Ranges != nil {
			return true
		}
	}
	return false
}

// HowCounted says what the scores were counted from, and so what they cannot show.
func HowCounted(r *index.Result) []doc.Block {
	switch counting := r.State.Counting; {
	case r.State.ShapesOnly:
		return nil
	case r.ByBlocks():
		var shared []string
		if counting.Race == plans.SharedOut {
			shared = append(shared, "groups")
		}
		if counting.Votes == plans.SharedOut {
			shared = append(shared, "votes")
		}
		var estimates string
		if shared != nil {
			estimates = "The blocks do not give " + strings.Join(shared, " or ") + ", which are shared out within " +
				"each split precinct by its people, and so are estimates."
		}
		return []doc.Block{doc.Caution{Lead: "These scores come from Census blocks.", Text: prose.Sentences(estimates,
			"The distances and the random redraws stay on whole precincts, and the plan is placed among the "+
				"redraws on that footing.")}}
	}
	text := "Enacted plans often split precincts, so a plan can show a population deviation here, or a district " +
		"in pieces, that it does not have. Check official figures before quoting those."
	if splitsUnits(r) {
		text = "These plans split precincts, so each figure has the range shown, and a population deviation here " +
			"may be none at all. To count people exactly, give the state’s Census PL 94-171 file as " +
			r.Remedy(remedy.Remedy{Setting: remedy.Blocks}) + "."
	}
	return []doc.Block{doc.Caution{Lead: "These scores come from whole precincts.", Text: text}}
}

// HarmlessWarnings stands for so many warnings that are folded away.
func HarmlessWarnings(n int) string {
	return fmt.Sprintf("%s on the usual blemishes of such files, such as split precincts, islands and empty cells.",
		prose.Capital(prose.Count(n, "note")))
}
