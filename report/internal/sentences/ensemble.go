package sentences

import (
	"fmt"
	"math"
	"slices"

	"github.com/redist/redist/ensemble"
	"github.com/redist/redist/findings"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/format"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
)

// EnsembleSubject says what is placed in what.
func EnsembleSubject(e *index.Ensemble) string {
	return fmt.Sprintf("%s against %s", prose.Some(e.Result.Names, 6), index.ShortName(index.FileName(e.File)))
}

// EnsembleHeadline heads the report on an ensemble.
func EnsembleHeadline(e *index.Ensemble) string {
	names := e.Result.Names
	plansStand := words.Pick(len(names), names[0]+" stands", prose.Count(len(names), "plan")+" stand")
	return fmt.Sprintf("Where %s among %s", plansStand, words.Count(e.Size, "other"))
}

// EnsembleStandfirst says what the ensemble is worth.
func EnsembleStandfirst(e *index.Ensemble) string {
	text := fmt.Sprintf("The ensemble has %s members of %s each", words.Number(e.Size),
		words.Count(e.Districts, "district"))
	if e.Distinct < e.Size {
		text += fmt.Sprintf(", %s of them different", words.Number(e.Distinct))
	}
	text += "."
	if e.CorrelationTime >= 2 {
		worth := int(math.Round(e.Standings[0].Placing.Effective))
		text += fmt.Sprintf(" Each resembles the one before, so together they are worth about %s, "+
			"and the intervals and tests allow for that.", prose.Count(worth, "independent plan"))
	}
	return text
}

// EnsembleFindings tells where each plan stands, and what to beware of.
func EnsembleFindings(e *index.Ensemble) (blocks []doc.Block) {
	for i, p := range e.Placed {
		if len(e.Placed) > 1 {
			blocks = append(blocks, doc.Heading(p.Plan))
		}
		standing := e.Standings[i]
		asked := inquiry{standing.Questions, p.Findings, p.Plan, "", p.Draw, e.Result.State.Election}
		items := slices.Concat(asked.inFull(), seatsAmongDraws(p), FeatureTest(p))
		blocks = append(blocks, append(items, nearestMember(p.Plan, standing)))
		if standing.Asked > 0 {
			blocks = append(blocks, doc.Note(howManyAsked(standing.Asked)))
		}
	}
	return append(blocks, ensembleCaution(e))
}

func nearestMember(plan string, standing ensemble.Standing) doc.Item {
	nearest := standing.Nearest[0]
	item := doc.Item{
		Lead: fmt.Sprintf("The member nearest to %s is “%s”.", plan, index.ShortName(nearest.Name)),
		Text: fmt.Sprintf("It is %s away, and the median member %s.",
			format.Distance(nearest.Distance), format.Distance(standing.Distances.Median)),
	}
	if nearest.PeopleMoved != nil {
		item.Text += fmt.Sprintf(" Changing to it would move %s.", format.People(*nearest.PeopleMoved))
	}
	return item
}

func ensembleCaution(e *index.Ensemble) doc.Caution {
	text := "It reflects whatever rules it was drawn by, which may ignore the Voting Rights Act, incumbents and " +
		"communities. Nothing here shows cause or intent."
	if len(e.Placed) > 1 {
		text += " Each plan is tested on its own, so among many plans one may be unusual by chance."
	}
	if e.Result.Findings.First(findings.KindSmallEnsemble).SmallEnsemble != nil {
		return doc.Caution{
			Lead: "This ensemble is too small to call anything unusual.",
			Text: "An ordinary plan often lies beyond all the members of so short a sample. " + text,
		}
	}
	return doc.Caution{Lead: "An ensemble is a yardstick, not a legal test.", Text: text}
}

// Landmarks says what a plan in an ensemble is measured from.
func Landmarks(e *index.Ensemble) doc.Paragraph {
	n := len(e.Landmarks)
	return doc.Paragraph(fmt.Sprintf("%s, evenly spaced through the ensemble, %s. Every other member, and each "+
		"plan, is compared with them in the same way. Distances, feature scores and people moved are averages over "+
		"those comparisons.", prose.Capital(prose.Count(n, "member")),
		words.Pick(n, "is the landmark", "are the landmarks")))
}
