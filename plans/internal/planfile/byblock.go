package planfile

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/remedy"
)

// A claim is the part of a unit that is in one district.
type claim struct {
	district string
	people   float64
	blocks   int
}

// byBlock gives each unit to the district with most of its people, or with
// most of its blocks where their population is not known or is tied.
func (p *placer) byBlock(ctx context.Context, key *geo.Column) error {
	_, rows, err := blockRows(ctx, &p.source.Layer.Table)
	if err != nil {
		return err
	}
	blocks := slices.Sorted(maps.Keys(rows))
	if err := p.checkState(blocks); err != nil {
		return err
	}
	labels, err := p.readLabels(key)
	if err != nil {
		return err
	}
	locate, err := p.locator(ctx, blocks)
	if err != nil {
		return err
	}
	people, err := p.blockPopulation(ctx, blocks)
	if err != nil {
		return err
	}

	claims, seen := make([][]claim, len(p.Labels)), make([]bool, len(p.Labels))
	var unknownIDs, unplaced []string
	for i, block := range blocks {
		if err := ctx.Err(); err != nil {
			return err
		}
		district, id := labels[rows[block]], locate(block)
		unit, ok := p.state.Unit(id)
		switch {
		case ok:
			seen[unit] = true
			if district != "" {
				claims[unit] = addBlock(claims[unit], district, people, i)
			}
		case district == "":
		case id == "":
			unplaced = append(unplaced, block)
		default:
			unknownIDs = append(unknownIDs, id)
		}
	}
	if unplaced != nil {
		p.warnf("blocks-in-no-unit", unplaced, "%s in no unit, and left out: %s.",
			words.Count(len(unplaced), "block")+words.Pick(len(unplaced), " is", " are"),
			words.List(unplaced, maxListed))
	}
	if err := p.checkCover(unknownIDs, func(unit int) bool { return seen[unit] }); err != nil {
		return err
	}
	p.settleClaims(claims, people != nil)
	p.warnOfLostDistricts(labels)
	return nil
}

func addBlock(claims []claim, district string, people []float64, block int) []claim {
	at := slices.IndexFunc(claims, func(c claim) bool { return c.district == district })
	if at < 0 {
		at = len(claims)
		claims = append(claims, claim{district: district})
	}
	claims[at].blocks++
	if people != nil {
		claims[at].people += people[block]
	}
	return claims
}

// settleClaims takes each unit's claims in the order of their lowest blocks, and the first wins a tie.
func (p *placer) settleClaims(claims [][]claim, weighted bool) {
	for unit, unitClaims := range claims {
		if len(unitClaims) == 0 {
			continue
		}
		winner := slices.MaxFunc(unitClaims, func(a, b claim) int {
			return cmp.Or(cmp.Compare(a.people, b.people), a.blocks-b.blocks)
		})
		p.Labels[unit] = winner.district
		if len(unitClaims) > 1 {
			by, parts := claimParts(unitClaims)
			p.addSplit(unit, by, parts)
		}
	}
	p.By = ByPeople
	most := remedy.Textf("people")
	if !weighted {
		p.By = ByBlocks
		most = remedy.Textf("blocks (add %s to go by people)", remedy.BlockPopulation.Ask())
	}
	p.warnOfSplits("split between districts, and counted whole in the one with the most %s", most)
}

// claimParts measures a unit's claims by people, or by blocks where it is not known to have any.
func claimParts(claims []claim) (Measure, []Part) {
	by := ByBlocks
	if slices.ContainsFunc(claims, func(c claim) bool { return c.people > 0 }) {
		by = ByPeople
	}
	parts := make([]Part, len(claims))
	for i, c := range claims {
		parts[i] = Part{c.district, c.people}
		if by == ByBlocks {
			parts[i].Share = float64(c.blocks)
		}
	}
	return by, parts
}
