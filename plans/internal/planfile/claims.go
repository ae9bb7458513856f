package planfile

import (
	"cmp"
	"maps"
	"slices"
)

// A claim is the part of a unit that is in one district.
type claim struct {
	district string
	people   float64
	blocks   int
}

// claims are those on one unit, in the order of their lowest blocks.
type claims []claim

// add counts a block, unless it is in no district.
func (c *claims) add(district string, people float64) {
	if district == "" {
		return
	}
	at := slices.IndexFunc(*c, func(c claim) bool { return c.district == district })
	if at < 0 {
		at = len(*c)
		*c = append(*c, claim{district: district})
	}
	(*c)[at].blocks++
	(*c)[at].people += people
}

// parts measures the claims by people, or by blocks where the unit is not known to have any.
func (c claims) parts() (Measure, []Part) {
	by := ByBlocks
	if slices.ContainsFunc(c, func(c claim) bool { return c.people > 0 }) {
		by = ByPeople
	}
	parts := make([]Part, len(c))
	for i, claim := range c {
		parts[i] = Part{claim.district, max(0, claim.people)}
		if by == ByBlocks {
			parts[i].Share = float64(claim.blocks)
		}
	}
	return by, parts
}

// settle places each unit that has claims, in place of whatever was known of it. The first claim wins a tie.
func (p *placer) settle(all []claims) {
	claimed := func(split Split) bool { return all[split.Unit] != nil }
	p.Splits, p.Slivers = slices.DeleteFunc(p.Splits, claimed), slices.DeleteFunc(p.Slivers, claimed)
	for unit, c := range all {
		if c != nil {
			p.Labels[unit] = slices.MaxFunc(c, func(a, b claim) int {
				return cmp.Or(cmp.Compare(a.people, b.people), a.blocks-b.blocks)
			}).district
		}
	}
	if p.Census != nil {
		p.rescue(all)
	}
	for unit, c := range all {
		if len(c) > 1 {
			by, parts := c.parts()
			p.Splits = append(p.Splits, p.newSplit(unit, by, parts))
		}
	}
	slices.SortFunc(p.Splits, func(a, b Split) int { return a.Unit - b.Unit })
}

// rescue gives a district that won no unit the one where it has most people, if that unit's district
// has others. The district would otherwise be left out of the totals that its blocks allow.
func (p *placer) rescue(all []claims) {
	won := map[string]int{}
	for _, district := range p.Labels {
		won[district]++
	}
	type hope struct {
		unit   int
		people float64
	}
	lost := map[string][]hope{}
	for unit, unitClaims := range all {
		for _, c := range unitClaims {
			if won[c.district] == 0 && c.people > 0 {
				lost[c.district] = append(lost[c.district], hope{unit, c.people})
			}
		}
	}
	for _, district := range slices.Sorted(maps.Keys(lost)) {
		hopes := slices.DeleteFunc(lost[district], func(h hope) bool { return won[p.Labels[h.unit]] < 2 })
		if len(hopes) == 0 {
			continue
		}
		unit := slices.MaxFunc(hopes, func(a, b hope) int { return cmp.Compare(a.people, b.people) }).unit
		p.noteChoice("district %s has the most of no unit, and was given %s, where it has most people.",
			district, p.state.IDs[unit])
		won[p.Labels[unit]]--
		p.Labels[unit] = district
	}
}
