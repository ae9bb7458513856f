package sentences

import (
	"fmt"
	"slices"

	"github.com/redist/redist/findings"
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
	if !r.State.ShapesOnly {
		counted = "Precincts are counted whole, so figures can differ a little from official ones."
	}
	if r.State.Election != "" {
		votes = "Party shares are of the two-party vote, and past votes are not a forecast."
	}
	if len(r.WarningsOf(findings.Minor)) > 0 {
		pointer = "Before publishing, read the warnings under “Data and settings”."
	}
	return doc.Note(prose.Sentences(counted, votes, "Nothing here shows cause or intent.", pointer))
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

// WholeUnitsCaution says what the scores cannot show.
func WholeUnitsCaution(r *index.Result) []doc.Block {
	if r.State.ShapesOnly {
		return nil
	}
	return []doc.Block{doc.Caution{
		Lead: "These scores come from whole precincts.",
		Text: "Enacted plans often split precincts, so a plan can show a population deviation here, or a district " +
			"in pieces, that it does not have. Check official figures before quoting those.",
	}}
}

// HarmlessWarnings stands for so many warnings that are folded away.
func HarmlessWarnings(n int) string {
	return fmt.Sprintf("%s on the usual blemishes of such files, such as split precincts, islands and empty cells.",
		prose.Capital(prose.Count(n, "note")))
}
