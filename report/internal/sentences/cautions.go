package sentences

import (
	"fmt"

	"github.com/redist/redist/findings"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/remedy"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
)

// WeightCaveat stands under every picture of weights.
const WeightCaveat = "A weight shows that two districts differ on a feature. " +
	"It gives no direction, size, cause or intent."

// certainty says how much a named feature can be relied on.
func certainty(p *index.Pair) []doc.Block {
	if p.Baseline() != nil {
		return amongRedraws(p)
	}
	r := p.Result
	if len(p.Drivers()) == 0 {
		return nil
	}
	how := r.Remedy(remedy.Remedy{Setting: remedy.Chance}) + " adds them"
	if r.State.Population == nil {
		how = "they need a population column"
	} else if len(r.Plans) > 2 {
		how = "a run on these two plans alone adds them"
	}
	return []doc.Block{doc.Caution{
		Lead: "A named feature is not evidence by itself.",
		Text: fmt.Sprintf("%s, and lines drawn at random often get the same ones named. "+
			"This comparison has no random redraws (%s), so it cannot say whether the change is unusual. "+
			"It says nothing of cause or intent.", alwaysNamed(r), how),
	}}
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

// WarningsNote points to the warnings, if there are any.
func WarningsNote(r *index.Result) []doc.Block {
	n := len(r.Warnings)
	if n == 0 {
		return nil
	}
	return []doc.Block{doc.Note(fmt.Sprintf("Before publishing, read the %s under “Data and settings”.",
		words.Pick(n, "warning", prose.Count(n, "warning"))))}
}
