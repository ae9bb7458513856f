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

// redraws returns the part about a pair's random redraws.
func redraws(p *index.Pair) []doc.Block {
	if p.Baseline() == nil {
		return nil
	}
	how, redrawn := []doc.Block{sentences.HowRedrawn(p)}, p.Redrawn()
	if redrawn == nil {
		return append(how, tables.Sensitivity(p)...)
	}
	return slices.Concat(how, amongDraws(redrawn), tables.Sensitivity(p), []doc.Block{tables.Redrawn(p)})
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
