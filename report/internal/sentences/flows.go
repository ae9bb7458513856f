package sentences

import (
	"fmt"

	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/format"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
)

// Moved gives in a few large numbers how much moved.
func Moved(p *index.Pair) doc.Stats {
	r, change := p.Result, p.Change
	var stats doc.Stats
	add := func(number, text string) { stats = append(stats, doc.Item{Lead: number, Text: text}) }
	if people := change.PeopleMoved; people != nil {
		add(prose.Rounded(*people), "people are in a different district, counted by whole precincts and rounded")
	}
	if !r.State.ShapesOnly {
		add(words.Number(change.UnitsMoved), fmt.Sprintf("of %s changed district", words.Count(r.State.Units, r.Unit())))
	}
	add(prose.Portion(change.CoreRetention),
		fmt.Sprintf("of the %s stayed in the paired district (core retention)", r.Basis()))
	add(prose.Significant(change.VariationOfInformation, 2)+" bits",
		"variation of information, which is 0 for identical plans")
	return stats
}

// Flows says what a district kept, lost and gained.
func Flows(p *index.Pair, d index.DistrictPair) string {
	r := p.Result
	if p.IsRedrawing(d) {
		kept := fmt.Sprintf("The district kept %s of its %s.", prose.Portion(d.Kept), p.KeptBasis(d))
		return prose.Sentences(kept, exchanges(p, d))
	}
	shared, has := fmt.Sprintf("The two share no %s.", r.Basis()), " has"
	if d.Kept > 0 {
		shared = fmt.Sprintf("The two share %s of the first one’s %s.", prose.Portion(d.Kept), p.KeptBasis(d))
		has = " also has"
	}
	smaller := District(r, p.B, d.B)
	rest := flowList(p, smaller+has, "from", d.Joined, p.NameA)
	if countA, countB := p.Counts(); countA > countB {
		smaller = District(r, p.A, d.A)
		rest = flowList(p, smaller+has, "in", d.Left, p.NameB)
	}
	if d.Matched {
		return prose.Sentences(shared, rest)
	}
	return prose.Sentences(fmt.Sprintf(
		"%s has no counterpart, and is only set beside the district from which it differs in the fewest %ss.",
		smaller, r.Unit()), shared, rest)
}

func exchanges(p *index.Pair, d index.DistrictPair) string {
	gained := "It gained"
	if p.Result.State.ShapesOnly {
		// A gain is a share of the district as it now is, not of the one that "kept" and "lost" speak of.
		gained = "As redrawn, it takes"
	}
	return prose.Sentences(flowList(p, "It lost", "to", d.Left, p.NameB), flowList(p, gained, "from", d.Joined, p.NameA))
}

// flowList writes "It lost about 9,000 people to district 3 and 4,000 to district 5 (as labelled in b)."
func flowList(p *index.Pair, opening, direction string, flows []plans.Flow, plan string) string {
	const flowsTold = 3
	if len(flows) == 0 {
		return ""
	}
	var clauses []string
	for i, flow := range flows {
		if i == flowsTold && len(flows) > flowsTold+1 {
			clauses = append(clauses, fmt.Sprintf("smaller parts %s %s others", direction, prose.Spell(len(flows)-i)))
			break
		}
		place := "district " + format.Label(flow.District)
		if flow.District == "" {
			place = "land in no district"
		}
		clauses = append(clauses, fmt.Sprintf("%s %s %s", Amount(p.Result, flow, i == 0), direction, place))
	}
	if p.Renumbered() || p.Unequal() {
		return fmt.Sprintf("%s %s (as labelled in %s).", opening, prose.List(clauses), plan)
	}
	return fmt.Sprintf("%s %s.", opening, prose.List(clauses))
}

// Amount writes the size of a flow. Only the first of a list says of what.
func Amount(r *index.Result, flow plans.Flow, first bool) string {
	switch {
	case r.State.ShapesOnly && first:
		return prose.Portion(flow.Share) + " of its area"
	case r.State.ShapesOnly:
		return prose.Portion(flow.Share)
	case flow.People == nil:
		return prose.Count(flow.Units, r.Unit())
	case *flow.People == 0:
		return prose.Count(flow.Units, "empty "+r.Unit())
	case first:
		return format.People(*flow.People)
	}
	return prose.Rounded(*flow.People)
}
