package findings

import (
	"slices"

	"github.com/redist/redist/plans"
)

// RedrawLimits says in what ways the random redraws are a poor match for the second plan.
type RedrawLimits struct {
	// MoveMore is set where most redraws move more people than the plan does.
	MoveMore bool `json:"move_more"`
	// MoreEqual is set where the redraws are more equal in population than the plan, and so could not have produced it.
	MoreEqual bool `json:"more_equal"`
	// Islands is set where the redraws reach an island from its nearest unit only.
	Islands bool `json:"islands"`
	// FewDistinct is set where most redraws repeat another.
	FewDistinct bool `json:"few_distinct"`
}

// redraws returns the findings of the result's baseline, if that is this pair's.
func (p *pair) redraws() []Finding {
	b := p.result.Chance
	if b == nil || b.A != p.change.A || b.B != p.change.B || b.Placing == nil {
		return nil
	}
	var drivers []string
	for _, driver := range p.comparison().Drivers {
		drivers = append(drivers, driver.Feature)
	}
	all := featureTests(p.result, b.Placing, drivers)

	const lowPercentile, rounding = 25, 1e-9
	moved := b.Placing.PeopleMoved
	anyGroup := func(is func(plans.RedrawnGroup) bool) bool { return slices.ContainsFunc(b.Groups, is) }
	limits := RedrawLimits{
		MoveMore:    moved != nil && moved.Percentile.Value <= lowPercentile,
		MoreEqual:   anyGroup(func(g plans.RedrawnGroup) bool { return g.Deviation > g.Tolerance+rounding }),
		Islands:     anyGroup(func(g plans.RedrawnGroup) bool { return g.Crossings > 0 }),
		FewDistinct: 2*b.Distinct < b.Placing.Draws,
	}
	if limits != (RedrawLimits{}) {
		all = append(all, Finding{Kind: KindRedrawLimits, RedrawLimits: &limits})
	}
	return all
}
