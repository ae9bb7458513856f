package sentences

import (
	"fmt"
	"slices"

	"github.com/redist/redist/findings"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/format"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
)

// OverviewSubject lists the plans of a report on more than two.
func OverviewSubject(r *index.Result) string {
	return fmt.Sprintf("%s compared: %s", prose.Capital(prose.Count(len(r.Plans), "plan")), prose.Some(r.Names, 6))
}

// OverviewHeadline gives the range of seats if the plans differ in that, and says which are most alike.
func OverviewHeadline(r *index.Result) string {
	count := prose.Count(len(r.Plans), "plan")
	if f := r.Findings.First(findings.KindSeatRange); f.Major {
		return fmt.Sprintf("Across %s, Democrats carry from %d to %d %ss by %s",
			count, f.SeatRange.Fewest, f.SeatRange.Most, r.Seat(), format.Vote(f.SeatRange.Election))
	}
	f := r.Findings.First(findings.KindLikeness)
	if f.Likeness == nil {
		return fmt.Sprintf("All %s have the same districts", count)
	}
	switch closest := r.PairNamed(f.A, f.B); {
	case closest.Unchanged():
		return fmt.Sprintf("Of %s, %s have the same districts", count, both(closest))
	case f.Likeness.Tied:
		return fmt.Sprintf("Of %s, no two are more alike than %s", count, both(closest))
	default:
		return fmt.Sprintf("Of %s, %s are the most alike", count, both(closest))
	}
}

// OverviewStandfirst gives each plan's seats, and says how the plans divide into two groups.
func OverviewStandfirst(r *index.Result) string {
	likeness := r.Findings.First(findings.KindLikeness).Likeness
	if likeness == nil {
		return ""
	}
	var sides [2]string
	for i, side := range likeness.Sides {
		var names []string
		for _, name := range side {
			names = append(names, r.CalledByName(name))
		}
		sides[i] = prose.Some(names, 6)
	}
	return prose.Sentences(seatsByPlan(r), fmt.Sprintf("Measured by how their districts differ, "+
		"the plans divide most sharply with %s on one side, and %s on the other.", sides[0], sides[1]))
}

func seatsByPlan(r *index.Result) string {
	const most = 8
	f := r.Findings.First(findings.KindSeatRange)
	if f.SeatRange == nil {
		return ""
	}
	opening := "By " + format.Vote(f.SeatRange.Election) + ", Democrats carry"
	if f.Major {
		opening = "They carry"
	}
	var clauses []string
	for i, plan := range r.Plans {
		if len(r.Plans) <= most || plan.Name == f.A || plan.Name == f.B {
			noun := either(clauses == nil, " "+r.Seat()+"s", "")
			seats, all := *r.ScoresOf(i).DemSeats, max(r.ScoresOf(i).Seats, len(plan.Districts))
			clauses = append(clauses, fmt.Sprintf("%d of %d%s under %s", seats, all, noun, r.Called(i)))
		}
	}
	return opening + " " + prose.List(clauses) + "."
}

// OverviewFindings tells of the most and the least alike of the plans.
func OverviewFindings(r *index.Result) []doc.Block {
	f := r.Findings.First(findings.KindLikeness)
	if f.Likeness == nil {
		return shapesOnlyCaution(r)
	}
	closest, farthest := r.PairNamed(f.A, f.B), r.PairNamed(f.Likeness.Farthest[0], f.Likeness.Farthest[1])
	items := slices.Concat(doc.Findings{
		{Lead: "Most alike: " + both(closest) + ".", Text: inShort(closest)},
		{Lead: "Least alike: " + both(farthest) + ".", Text: inShort(farthest)},
	}, majoritiesByPlan(r), agreement(r, f.Likeness))
	return append([]doc.Block{items}, shapesOnlyCaution(r)...)
}

func inShort(p *index.Pair) string {
	if p.Unchanged() || p.DifferentMaps() || inHeadline(p)[0].Kind == findings.KindExtent {
		return Headline(p) + "."
	}
	return fmt.Sprintf("%s: %s. %s.", Subject(p), Headline(p), prose.Capital(howMany(p.Result, p.Extent())))
}

// majoritiesByPlan gives the range of each group's majority districts, where the plans differ in that.
func majoritiesByPlan(r *index.Result) []doc.Item {
	var sentences []string
	for _, group := range r.State.Minorities {
		var counts []int
		for plan := range r.Plans {
			counts = append(counts, r.ScoresOf(plan).MajorityMinority[group])
		}
		if fewest, most := slices.Min(counts), slices.Max(counts); fewest < most {
			sentences = append(sentences, fmt.Sprintf("Districts with a %s majority of adults range from %d under %s "+
				"to %d under %s.", format.Group(group), fewest, r.Called(slices.Index(counts, fewest)),
				most, r.Called(slices.Index(counts, most))))
		}
	}
	if sentences == nil {
		return nil
	}
	return []doc.Item{{Lead: "Race and ethnicity.", Text: prose.Sentences(sentences...)}}
}

// agreement says whether the grouping depends on the method.
func agreement(r *index.Result, likeness *findings.Likeness) []doc.Item {
	methods, others := len(r.Settings.Methods), len(likeness.Disagree)
	switch {
	case methods < 2:
		return nil
	case others == 0:
		return []doc.Item{{Lead: "The methods agree.", Text: fmt.Sprintf(
			"%s methods divide the plans into the same two groups.", prose.Capital(allOf(methods)))}}
	}
	return []doc.Item{{Lead: "The grouping depends on the method.", Text: fmt.Sprintf(
		"Of the %s, %s %s the plans another way.",
		prose.Count(methods, "method"), prose.Spell(others), words.Pick(others, "divides", "divide"))}}
}
