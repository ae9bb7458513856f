package findings

import (
	"cmp"
	"slices"

	"github.com/redist/redist/plans"
)

// A SeatRange says that Democrats carry the fewest districts under plan A and the most under plan B.
type SeatRange struct {
	Election string `json:"election"`
	Fewest   int    `json:"fewest"`
	Most     int    `json:"most"`
}

// A Likeness says that plans A and B are the most alike, by the lead method, and how all the plans divide.
type Likeness struct {
	Distance float64 `json:"distance"`
	// Tied is set where two other plans are as alike.
	Tied bool `json:"tied"`
	// Farthest names the two plans that are least alike.
	Farthest [2]string `json:"farthest"`
	// Sides holds the two groups that the plans divide into most sharply, the smaller first.
	Sides [2][]string `json:"sides"`
	// Disagree lists the methods that divide them another way.
	Disagree []plans.Method `json:"disagree,omitempty"`
}

// overview returns what is said of more than two plans together.
func overview(r *plans.Result) []Finding {
	differ := slices.ContainsFunc(r.Changes, func(c plans.Change) bool { return c.DistrictsChanged > 0 })
	if len(r.Plans) < 3 || !differ {
		return nil
	}
	return append(seatRange(r), likeness(r))
}

func seatRange(r *plans.Result) []Finding {
	if slices.ContainsFunc(r.Plans, func(plan plans.PlanSummary) bool { return r.Scores[plan.Name].DemSeats == nil }) {
		return nil
	}
	seats := func(plan plans.PlanSummary) int { return *r.Scores[plan.Name].DemSeats }
	bySeats := func(p, q plans.PlanSummary) int { return seats(p) - seats(q) }
	fewest, most := slices.MinFunc(r.Plans, bySeats), slices.MaxFunc(r.Plans, bySeats)
	// The counts of two chambers make no range.
	alike := !slices.ContainsFunc(r.Changes, func(c plans.Change) bool {
		return differInKind(len(r.Scores[c.A].Districts), len(r.Scores[c.B].Districts))
	})
	return []Finding{{
		Kind: KindSeatRange, A: fewest.Name, B: most.Name, Major: alike && seats(fewest) < seats(most),
		SeatRange: &SeatRange{r.State.Election, seats(fewest), seats(most)},
	}}
}

func likeness(r *plans.Result) Finding {
	lead := LeadMethod(r)
	byLead := slices.DeleteFunc(slices.Clone(r.Comparisons), func(c plans.Comparison) bool { return c.Method != lead })
	slices.SortStableFunc(byLead, func(p, q plans.Comparison) int { return cmp.Compare(p.Distance, q.Distance) })
	closest, farthest := byLead[0], byLead[len(byLead)-1]
	l := &Likeness{
		Distance: closest.Distance, Tied: closest.Distance == byLead[1].Distance,
		Farthest: [2]string{farthest.A, farthest.B}, Sides: sides(r, lead),
	}
	for _, m := range r.Settings.Methods {
		if !slices.Equal(sides(r, m)[0], l.Sides[0]) {
			l.Disagree = append(l.Disagree, m)
		}
	}
	return Finding{Kind: KindLikeness, A: closest.A, B: closest.B, Major: true, Likeness: l}
}

// sides returns the two clusters that a method joins last: the smaller first, or else that of the first plan.
func sides(r *plans.Result, m plans.Method) (sides [2][]string) {
	tree := r.Clustering[slices.IndexFunc(r.Clustering, func(c plans.Clustering) bool { return c.Method == m })].Tree
	left := tree.Leaves(tree[len(tree)-1].Left)
	for i, plan := range r.Plans {
		side := pick(slices.Contains(left, i) == slices.Contains(left, 0), 0, 1)
		sides[side] = append(sides[side], plan.Name)
	}
	if len(sides[0]) > len(sides[1]) {
		sides[0], sides[1] = sides[1], sides[0]
	}
	return sides
}
