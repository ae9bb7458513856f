package findings

import (
	"cmp"
	"slices"

	"github.com/redist/redist/plans"
)

// A pair is two plans of a result, and the change from one to the other.
type pair struct {
	result        *plans.Result
	change        *plans.Change
	before, after side
	placeOf       map[string]plans.Place
	// moves holds what really went from a district to another than its counterpart.
	moves []plans.Overlap
	// ideal is the size of a district, by [pair.size].
	ideal float64
}

// A side is one plan of a pair.
type side struct {
	plans.Scores
	summary plans.PlanSummary
	// partner gives each district's counterpart, if it has one that it shares anything with.
	partner map[string]string
	// own and other pick an overlap's label in this plan and in the other.
	own, other func(plans.Overlap) string
}

func from(o plans.Overlap) string { return o.From }

func to(o plans.Overlap) string { return o.To }

func newPair(r *plans.Result, change *plans.Change, places map[string]plans.Place) *pair {
	newSide := func(name string, own, other func(plans.Overlap) string) side {
		i := slices.IndexFunc(r.Plans, func(plan plans.PlanSummary) bool { return plan.Name == name })
		return side{r.Scores[name], westToEast(r.Plans[i]), map[string]string{}, own, other}
	}
	p := &pair{result: r, placeOf: places, before: newSide(change.A, from, to), after: newSide(change.B, to, from)}
	p.change = reordered(*change, p.before.summary, p.after.summary)
	for _, d := range change.Pairs {
		if d.Matched && d.Kept > 0 {
			p.before.partner[d.A], p.after.partner[d.B] = d.B, d.A
		}
	}
	p.moves = p.moved(p.overlaps())
	whole := float64(r.State.Units)
	if r.State.Population != nil {
		whole = *r.State.Population
	}
	p.ideal = 2 * whole / float64(len(p.before.Districts)+len(p.after.Districts))
	return p
}

func placesByID(r *plans.Result) map[string]plans.Place {
	places := make(map[string]plans.Place, len(r.State.Places))
	for _, place := range r.State.Places {
		places[place.ID] = place
	}
	return places
}

// overlaps returns the change's overlaps. For a result that was stored without them, its moved units stand in.
func (p *pair) overlaps() []plans.Overlap {
	if p.change.Overlaps != nil {
		return p.change.Overlaps
	}
	var overlaps []plans.Overlap
	for _, unit := range p.change.MovedUnits {
		i := slices.IndexFunc(overlaps, func(o plans.Overlap) bool { return o.From == unit.From && o.To == unit.To })
		if i < 0 {
			i = len(overlaps)
			overlaps = append(overlaps, plans.Overlap{From: unit.From, To: unit.To})
		}
		overlaps[i].Units++
	}
	return overlaps
}

// size measures by people where they are known, and else by units.
func (p *pair) size(t plans.Tally) float64 {
	if p.result.State.Population == nil || p.change.Overlaps == nil {
		return float64(t.Units)
	}
	return t.People
}

// moved keeps the overlaps that changed district, less those that may be only two drawings of one line.
func (p *pair) moved(overlaps []plans.Overlap) []plans.Overlap {
	return slices.DeleteFunc(slices.Clone(overlaps), func(o plans.Overlap) bool {
		return p.before.partner[o.From] == o.To || p.onlyDoubtful(o)
	})
}

// onlyDoubtful reports whether an overlap holds nobody but those who may not have moved.
func (p *pair) onlyDoubtful(o plans.Overlap) bool { return p.size(o.Tally) <= p.size(o.Uncertain) }

// reallyChanged reports whether a district pair differs by more than the drawing of its lines and by empty land.
func (p *pair) reallyChanged(d plans.PairChange) bool {
	leftOut := func(f plans.Flow) bool { return f.District == "" && (f.People == nil || *f.People > 0) }
	return !d.Matched || slices.ContainsFunc(slices.Concat(d.Left, d.Joined), leftOut) ||
		slices.ContainsFunc(p.moves, func(o plans.Overlap) bool { return o.From == d.A || o.To == d.B })
}

// redrawn returns the pairs in which the second district is a new version of the first.
func (p *pair) redrawn() []plans.PairChange {
	return slices.DeleteFunc(slices.Clone(p.change.Pairs), func(d plans.PairChange) bool {
		return !d.Matched || p.before.partner[d.A] != d.B || !p.reallyChanged(d)
	})
}

// comparison returns what the lead method measured.
func (p *pair) comparison() *plans.Comparison {
	lead := LeadMethod(p.result)
	i := slices.IndexFunc(p.result.Comparisons, func(c plans.Comparison) bool {
		return c.A == p.change.A && c.B == p.change.B && c.Method == lead
	})
	return &p.result.Comparisons[i]
}

// spread divides some count of a district of one side among the districts of the other.
func (p *pair) spread(s side, label string, count func(plans.Tally) float64) []Part {
	within := slices.DeleteFunc(slices.Clone(p.change.Overlaps), func(o plans.Overlap) bool {
		return s.own(o) != label
	})
	return partsOf(within, s.other, count)
}

// partsOf adds up overlaps by district, the largest first, and leaves out the empty ones.
func partsOf(overlaps []plans.Overlap, district func(plans.Overlap) string, count func(plans.Tally) float64) []Part {
	var parts []Part
	var whole float64
	for _, o := range overlaps {
		n := count(o.Tally)
		if n <= 0 {
			continue
		}
		i := slices.IndexFunc(parts, func(part Part) bool { return part.District == district(o) })
		if i < 0 {
			i = len(parts)
			parts = append(parts, Part{District: district(o)})
		}
		parts[i].People += n
		whole += n
	}
	for i := range parts {
		parts[i].Share = parts[i].People / whole
	}
	slices.SortStableFunc(parts, func(a, b Part) int { return cmp.Compare(b.People, a.People) })
	return parts
}

func people(t plans.Tally) float64 { return t.People }

// largestIdeal is the size of a district with as many members as any has.
func (p *pair) largestIdeal() float64 {
	districts, seats, most := 0, 0, 1
	for _, scores := range []plans.Scores{p.before.Scores, p.after.Scores} {
		districts += len(scores.Districts)
		seats += max(scores.Seats, len(scores.Districts))
		for _, d := range scores.Districts {
			most = max(most, d.Seats)
		}
	}
	return p.ideal * float64(most*districts) / float64(seats)
}
