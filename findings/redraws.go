package findings

import (
	"slices"

	"github.com/redist/redist/plans"
)

// RedrawLimits says in what ways the random redraws are a poor match for the second plan.
type RedrawLimits struct {
	// MoreEqual is set where the redraws are more equal in population than the plan, and so could not have produced it.
	MoreEqual bool `json:"more_equal"`
	// Islands is set where the redraws reach an island from its nearest unit only.
	Islands bool `json:"islands"`
	// FewDistinct is set where most redraws repeat another.
	FewDistinct bool `json:"few_distinct"`
}

// redraws returns the findings of the result's baseline, if that is this pair's.
func (p *pair) redraws() []ranked {
	b := p.result.Chance
	if b == nil || b.A != p.change.A || b.B != p.change.B {
		return nil
	}
	all := questions(b.Questions)
	if b.Placing == nil {
		return all
	}
	var drivers []string
	for _, driver := range p.comparison().Drivers {
		drivers = append(drivers, driver.Feature)
	}
	all = append(all, featureTests(p.result, b.Placing, drivers)...)

	const rounding = 1e-9
	anyGroup := func(is func(plans.RedrawnGroup) bool) bool { return slices.ContainsFunc(b.Groups, is) }
	limits := RedrawLimits{
		MoreEqual:   anyGroup(func(g plans.RedrawnGroup) bool { return g.Deviation > g.Tolerance+rounding }),
		Islands:     anyGroup(func(g plans.RedrawnGroup) bool { return g.Crossings > 0 }),
		FewDistinct: 2*b.Distinct < b.Placing.Draws,
	}
	if limits != (RedrawLimits{}) {
		all = append(all, ranked{Finding{Kind: KindRedrawLimits, RedrawLimits: &limits}, caveat, 0})
	}
	return all
}
