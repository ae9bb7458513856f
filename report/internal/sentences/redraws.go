package sentences

import (
	"fmt"

	"github.com/redist/redist/findings"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
)

// amongRedraws returns what a pair's baseline shows and what it does not.
func amongRedraws(p *index.Pair) []doc.Block {
	b, redrawn := p.Baseline(), p.Redrawn()
	if redrawn == nil {
		return []doc.Block{doc.Caution{
			Lead: "This report cannot say whether the change is unusual.",
			Text: fmt.Sprintf("It has no random redraws: %s. A named feature is not evidence by itself, "+
				"as random lines often get the same ones.", b.Skipped),
		}}
	}
	ignored := "incumbents, communities and county lines"
	if b.Settings.KeepCounties {
		ignored = "incumbents and communities"
	}
	return []doc.Block{amongDraws(redrawn), doc.Caution{
		Lead: "Random redraws are a yardstick, not a legal test.",
		Text: prose.Sentences(
			fmt.Sprintf("They ignore the Voting Rights Act, %s, so a lawful plan can be unusual and an unlawful one "+
				"usual. Nothing here shows cause or intent.", ignored),
			redrawLimits(p)),
	}}
}

func redrawLimits(p *index.Pair) string {
	limits := p.Findings.First(findings.KindRedrawLimits).RedrawLimits
	if limits == nil {
		return ""
	}
	var caveats []string
	if limits.MoveMore {
		caveats = append(caveats, fmt.Sprintf(
			"Most move more people than %[1]s does, so what stands out in %[1]s may be inherited from %[2]s.",
			p.NameB, p.NameA))
	}
	if limits.MoreEqual {
		caveats = append(caveats, fmt.Sprintf(
			"They are more equal in population than %s, which they therefore could not have produced.", p.NameB))
	}
	if limits.Islands {
		caveats = append(caveats, "They reach an island only from the nearest precinct, "+
			"so a plan that joins islands in another way can be unusual for that alone.")
	}
	if limits.FewDistinct {
		caveats = append(caveats, fmt.Sprintf("They hold only %s, as there are few ways to draw these districts.",
			prose.Count(p.Baseline().Distinct, "different plan")))
	}
	return prose.Sentences(caveats...)
}

// HowRedrawn says how a pair's baseline was made, or why it has no redraws.
func HowRedrawn(p *index.Pair) doc.Paragraph {
	b := p.Baseline()
	if b.Placing == nil {
		return doc.Paragraph("There are no random redraws: " + b.Skipped + ".")
	}
	counties := ""
	if b.Settings.KeepCounties {
		counties = " It follows county lines where it can."
	}
	compared := ""
	if p.Redrawn().Solved() {
		compared = fmt.Sprintf(", and each redraw was compared with %s just as %s was", p.NameA, p.NameB)
	}
	return doc.Paragraph(fmt.Sprintf("The changed districts of %s were drawn again at random %s times, with all "+
		"others held fixed%s. A redraw cuts random spanning "+
		"trees of the precincts (the ReCom method), which gives districts that are contiguous, near equal in "+
		"population and fairly compact.%s It sees no votes and no race.",
		p.NameB, words.Number(b.Placing.Draws), compared, counties))
}
