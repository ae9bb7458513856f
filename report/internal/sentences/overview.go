package sentences

import (
	"fmt"
	"slices"

	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/format"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
)

// OverviewSubject lists the plans of a report on more than two.
func OverviewSubject(r *index.Result) string {
	return fmt.Sprintf("%s compared: %s", prose.Capital(prose.Count(len(r.Plans), "plan")), prose.Some(r.Names, 6))
}

// OverviewHeadline says which of the plans are most alike.
func OverviewHeadline(r *index.Result) string {
	ranked := r.ClosestFirst()
	closest, count := ranked[0], prose.Count(len(r.Plans), "plan")
	switch {
	case allIdentical(r):
		return fmt.Sprintf("All %s have the same districts", count)
	case closest.Change.DistrictsChanged == 0:
		return fmt.Sprintf("Of %s, %s have the same districts", count, both(closest))
	case closest.Distance() == ranked[1].Distance():
		return fmt.Sprintf("Of %s, no two are more alike than %s", count, both(closest))
	}
	return fmt.Sprintf("Of %s, %s are the most alike", count, both(closest))
}

func allIdentical(r *index.Result) bool {
	return !slices.ContainsFunc(r.Pairs, func(p *index.Pair) bool { return p.Change.DistrictsChanged > 0 })
}

// OverviewStandfirst says how the plans divide into two groups.
func OverviewStandfirst(r *index.Result) string {
	tree := r.ClusteringBy(r.Lead).Tree
	if tree[len(tree)-1].Height == 0 {
		return ""
	}
	smaller, larger := sides(r, r.Lead)
	if len(smaller) > len(larger) {
		smaller, larger = larger, smaller
	}
	return fmt.Sprintf("Measured by how their districts differ (the %s method), the plans divide most sharply "+
		"with %s on one side, and %s on the other.", format.Method(r.Lead), prose.Some(smaller, 6), prose.Some(larger, 6))
}

// sides returns the names in the two clusters that a method joins last. The first plan's comes first.
func sides(r *index.Result, m plans.Method) (first, second []string) {
	tree := r.ClusteringBy(m).Tree
	left := tree.Leaves(tree[len(tree)-1].Left)
	for plan := range r.Plans {
		if slices.Contains(left, plan) == slices.Contains(left, 0) {
			first = append(first, r.Called(plan))
		} else {
			second = append(second, r.Called(plan))
		}
	}
	return first, second
}

// OverviewFindings returns what is said of all the plans.
func OverviewFindings(r *index.Result) []doc.Block {
	if allIdentical(r) {
		return shapesOnlyCaution(r)
	}
	ranked := r.ClosestFirst()
	closest, farthest := ranked[0], ranked[len(ranked)-1]
	items := slices.Concat([]doc.Item{
		{Lead: "Most alike: " + both(closest) + ".", Text: prose.Sentences(Headline(closest)+".", leadingShift(closest))},
		{Lead: "Least alike: " + both(farthest) + ".", Text: Headline(farthest) + "."},
	}, agreement(r), seatRange(r))
	return append([]doc.Block{doc.Findings(items)}, shapesOnlyCaution(r)...)
}

// agreement says whether the grouping depends on the method.
func agreement(r *index.Result) []doc.Item {
	if len(r.Settings.Methods) < 2 {
		return nil
	}
	lead, _ := sides(r, r.Lead)
	var same, other []string
	for _, m := range r.Settings.Methods {
		if side, _ := sides(r, m); slices.Equal(side, lead) {
			same = append(same, format.Method(m))
		} else {
			other = append(other, format.Method(m))
		}
	}
	if len(other) == 0 {
		return []doc.Item{{
			Lead: "The methods agree.", Text: prose.List(same) + " divide the plans into the same two groups.",
		}}
	}
	return []doc.Item{{Lead: "The grouping depends on the method.", Text: fmt.Sprintf(
		"The two groups are as above under %s; %s %s the plans another way.",
		prose.List(same), prose.List(other), words.Pick(len(other), "divides", "divide"))}}
}

func seatRange(r *index.Result) []doc.Item {
	var clauses []string
	noun := " districts"
	for i, plan := range r.Plans {
		if seats := r.ScoresOf(i).DemSeats; seats != nil {
			clauses = append(clauses, fmt.Sprintf("%d of %d%s under %s", *seats, len(plan.Districts), noun, r.Called(i)))
			noun = ""
		}
	}
	if len(clauses) == 0 {
		return nil
	}
	return []doc.Item{{Lead: "Seats.", Text: fmt.Sprintf(
		"Using %s results, Democrats carry %s. Past votes are not a forecast.", r.Election(), prose.List(clauses))}}
}
