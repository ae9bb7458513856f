package ensemble

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/redist/redist/ensemble/internal/mds"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/placing"
)

// FewIndependent is the number of independent plans below which percentiles are rough, and a warning says so.
const FewIndependent = 20

const (
	nearestCount = 5
	// maxAnchors bounds the eigenproblem behind the map.
	maxAnchors = 300
)

// analyze turns measurements into a result. It reads nothing else, so that
// plain, resumed and merged runs cannot differ.
func analyze(ctx context.Context, h *header, rows []row) (*Result, error) {
	result := &Result{Result: h.Plans, Ensemble: Ensemble{Summary: h.Ensemble}}
	result.Warnings = append(result.Warnings, h.warnings()...)
	e, planCount := &result.Ensemble, len(h.Plans.Plans)
	if e.AllPairs {
		result.Matrix = new(Matrix)
		for _, r := range rows {
			result.Matrix.Names = append(result.Matrix.Names, r.Name)
			result.Matrix.lower = append(result.Matrix.lower, r.ToEarlier)
		}
	}
	layout, err := layOut(ctx, h, rows, result.Matrix)
	if err != nil {
		return nil, err
	}
	e.MapFit = layout.Fit

	members := rows[planCount:]
	sample := placing.Sample{Names: h.Names}
	for i, r := range members {
		sample.Draws = append(sample.Draws, r.Profile)
		member := Member{Name: r.Name, Distances: r.ToEarlier[:planCount], Position: layout.Points[planCount+i]}
		if seats := r.Profile.DemSeats; !math.IsNaN(seats) {
			member.DemSeats = new(int(seats))
		}
		e.Members = append(e.Members, member)
	}
	sample.Tau = sample.CorrelationTime()
	e.CorrelationTime = sample.Tau

	for p, r := range rows[:planCount] {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		standing := Standing{Plan: r.Name, Placing: sample.Place(r.Profile), Position: layout.Points[p]}
		standing.Questions = h.ask(sample, h.Plans.Plans[p])
		standing.Asked = placing.Asked(standing.Questions)
		standing.rank(members, p)
		e.Standings = append(e.Standings, standing)
	}
	if effective := e.Standings[0].Placing.Effective; effective < FewIndependent {
		result.Warnings = append(result.Warnings, geo.Warning{Kind: "small-ensemble", Message: fmt.Sprintf(
			"The %s members of %s are worth about %s, so its percentiles are rough; use a longer chain.",
			words.Number(e.Size), e.File, words.Count(int(math.Round(effective)), "independent plan"))})
	}
	return result, nil
}

// rank orders the members by their distance from plan p.
func (s *Standing) rank(members []row, p int) {
	order, distances := make([]int, len(members)), make([]float64, len(members))
	for i, member := range members {
		order[i], distances[i] = i, member.ToEarlier[p]
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(distances[i], distances[j]) })
	for _, i := range order[:min(nearestCount, len(order))] {
		neighbor := Neighbor{Member: i, Name: members[i].Name, Distance: distances[i]}
		if people := members[i].PeopleMoved[p]; !math.IsNaN(people) {
			neighbor.PeopleMoved = &people
		}
		s.Nearest = append(s.Nearest, neighbor)
	}
	slices.Sort(distances)
	s.Distances = placing.SpreadOf(distances)
}

// layOut maps the rows. Scaling pushes its anchors to the rim, so the plans are
// anchors only where every member is one too.
func layOut(ctx context.Context, h *header, rows []row, matrix *Matrix) (mds.Layout, error) {
	planCount := len(h.Plans.Plans)
	offset := func(members []int) []int {
		for i := range members {
			members[i] += planCount
		}
		return members
	}
	if matrix == nil {
		anchors := offset(slices.Clone(h.Ensemble.Landmarks))
		return mds.Scale(ctx, len(rows), anchors, func(i, a int) float64 { return rows[i].ToLandmarks[a] })
	}
	anchors := evenlySpaced(len(rows), len(rows))
	if h.Ensemble.Size > maxAnchors {
		anchors = offset(evenlySpaced(maxAnchors, h.Ensemble.Size))
	}
	return mds.Scale(ctx, len(rows), anchors, func(i, a int) float64 { return matrix.At(i, anchors[a]) })
}

// evenlySpaced returns the middles of count equal parts of the numbers below n.
func evenlySpaced(count, n int) []int {
	picks := make([]int, count)
	for i := range picks {
		picks[i] = (2*i + 1) * n / (2 * count)
	}
	return picks
}
