package layout

import (
	"slices"

	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/pictures"
	"github.com/redist/redist/report/internal/sentences"
	"github.com/redist/redist/report/internal/tables"
)

// redraws returns the part about a pair's random redraws: the questions, and then the test of drivers.
func redraws(p *index.Pair) []doc.Block {
	b, redrawn := p.Baseline(), p.Redrawn()
	if b == nil {
		return []doc.Block{sentences.NoRedraws(p.Result)}
	}
	blocks := append([]doc.Block{sentences.HowRedrawn(p)}, sentences.Questions(p)...)
	if redrawn == nil {
		return append(blocks, tables.Sensitivity(p)...)
	}
	blocks = append(blocks, sentences.RedrawCaution(p))
	blocks = slices.Concat(blocks, pictures.Questions(redrawn), tables.Questions(redrawn))
	blocks = append(blocks, doc.Heading("The features among the redraws"), sentences.HowSolved(p))
	if found := sentences.FeatureTest(redrawn); found != nil {
		blocks = append(blocks, found)
	}
	return slices.Concat(blocks, amongDraws(redrawn), tables.Sensitivity(p), []doc.Block{tables.Redrawn(p)})
}

// amongDraws returns the tables and pictures of a plan among redraws or members.
func amongDraws(p *index.Placed) (blocks []doc.Block) {
	if len(p.Result.Features) > 0 {
		blocks = append(blocks, byMethod(p.Result, func(m plans.Method) []doc.Block {
			return append([]doc.Block{tables.Verdicts(p, m)}, pictures.PlacedScores(p, m)...)
		}))
	}
	blocks = slices.Concat(blocks, pictures.PlacedValues(p), pictures.PlacedShares(p), tables.Shares(p))
	return append(blocks, pictures.PlacedWhole(p), tables.WholePlan(p))
}
