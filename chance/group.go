package chance

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/redist/redist/chance/internal/recom"
	"github.com/redist/redist/district"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/placing"
	"github.com/redist/redist/plans"
)

// A group is a connected set of the second plan's changed districts.
type group struct {
	plans.RedrawnGroup
	// districts is in the order of the regions' seats.
	districts []int
	// units is sorted, and the regions number them in that order.
	units []int
	// The regions differ only in that the second has counties, if they are known.
	free, byCounty recom.Region
}

func (g *group) String() string { return "districts " + words.List(g.Districts, 6) }

// changedGroups returns the connected sets of the second plan's districts that
// the first does not have and that are not held. They are in the order of their
// first units, so that labels have no say in the redraws.
func (r *redrawer) changedGroups() [][]int {
	state, first, second := r.state, r.first, r.second
	waiting := make([]bool, len(second.Keys))
	for d, key := range second.Keys {
		waiting[d] = !slices.Contains(first.Keys, key) && !slices.Contains(r.held, d)
	}
	take := func(districts []int, unit int) []int {
		if d := second.Assignment[unit]; d != plans.Unassigned && waiting[d] {
			waiting[d] = false
			return append(districts, d)
		}
		return districts
	}
	var groups [][]int
	for seed := range second.Assignment {
		districts := take(nil, seed)
		for i := 0; i < len(districts); i++ {
			for _, u := range second.Units[districts[i]] {
				for _, v := range state.Neighbors[u] {
					districts = take(districts, v)
				}
			}
		}
		if districts != nil {
			slices.Sort(districts)
			groups = append(groups, districts)
		}
	}
	return groups
}

func newGroup(state *district.State, second *placing.Plan, districts []int, tolerance float64) *group {
	g := &group{districts: districts, free: recom.Region{Districts: len(districts), Seats: seatsOf(second, districts)}}
	for _, d := range districts {
		g.Districts = append(g.Districts, second.Labels[d])
		g.units = append(g.units, second.Units[d]...)
	}
	slices.SortStableFunc(g.districts, func(a, b int) int { return second.SeatsOf(a) - second.SeatsOf(b) })
	slices.Sort(g.units)
	g.Units = len(g.units)

	g.free.Neighbors = make([][]int, len(g.units))
	for i, u := range g.units {
		g.free.Population = append(g.free.Population, state.Population[u])
		for _, v := range state.Neighbors[u] {
			if j, inside := slices.BinarySearch(g.units, v); inside {
				g.free.Neighbors[i] = append(g.free.Neighbors[i], j)
			}
		}
	}
	g.Steps = g.free.Steps()
	g.connect(state)
	g.countCrossings(state)
	g.setBounds(state, second, tolerance)
	g.byCounty = recom.Region{
		Neighbors: g.free.Neighbors, Population: g.free.Population, County: g.counties(state),
		Districts: g.free.Districts, Seats: g.free.Seats, Min: g.free.Min, Max: g.free.Max,
	}
	return g
}

// counties numbers the county of each unit, if they are known.
func (g *group) counties(state *district.State) (counties []int) {
	if state.Counties == nil {
		return nil
	}
	numbers := map[string]int{}
	for _, u := range g.units {
		if _, seen := numbers[state.Counties[u]]; !seen {
			numbers[state.Counties[u]] = len(numbers)
		}
		counties = append(counties, numbers[state.Counties[u]])
	}
	return counties
}

// seatsOf returns the members of some of a plan's districts, in rising order.
func seatsOf(plan *placing.Plan, districts []int) []int {
	seats := make([]int, len(districts))
	for i, d := range districts {
		seats[i] = plan.SeatsOf(d)
	}
	slices.Sort(seats)
	return seats
}

func total(seats []int) (sum int) {
	for _, n := range seats {
		sum += n
	}
	return sum
}

// deviationOf returns the largest share by which the people for a member in one
// of a plan's districts differ from the mean over all their members.
func deviationOf(state *district.State, plan *placing.Plan, districts []int) (deviation float64) {
	var people []float64
	for _, d := range districts {
		each := placing.Sum(state.Population, plan.Units[d]) / float64(plan.SeatsOf(d))
		people = append(people, slices.Repeat([]float64{each}, plan.SeatsOf(d))...)
	}
	if mean := stat.Mean(people, nil); mean > 0 {
		deviation = max(slices.Max(people)/mean-1, 1-slices.Min(people)/mean)
	}
	return deviation
}

func (g *group) setBounds(state *district.State, second *placing.Plan, tolerance float64) {
	g.Deviation = deviationOf(state, second, g.districts)
	g.Tolerance = tolerance
	if tolerance == 0 {
		// Rounding up to a tenth of a percent gives a figure that can be stated exactly.
		g.Tolerance = max(usualTolerance, math.Ceil(g.Deviation*1000-1e-9)/1000)
	}
	mean := placing.Sum(state.Population, g.units) / float64(total(g.free.Seats))
	// The slack admits a district that lies on a bound.
	slack := mean * (g.Tolerance + 1e-11)
	g.free.Min, g.free.Max = mean-slack, mean+slack
}

func (g *group) countCrossings(state *district.State) {
	inside := func(unit int) bool {
		_, found := slices.BinarySearch(g.units, unit)
		return found
	}
	for _, link := range state.IslandLinks {
		if inside(link[0]) && inside(link[1]) {
			g.Crossings++
		}
	}
}

// connect ties the parts of the group's territory together, each time by the
// fewest steps across other districts. Parts arise where a district is in pieces.
func (g *group) connect(state *district.State) {
	pieces := state.Pieces(g.units)
	joined := pieces[0]
	for range len(pieces) - 1 {
		from, to := g.nearest(state, joined)
		i, _ := slices.BinarySearch(g.units, from)
		j, _ := slices.BinarySearch(g.units, to)
		g.free.Neighbors[i] = append(g.free.Neighbors[i], j)
		g.free.Neighbors[j] = append(g.free.Neighbors[j], i)
		g.Links++
		reached := slices.IndexFunc(pieces, func(piece []int) bool { return slices.Contains(piece, to) })
		joined = slices.Concat(joined, pieces[reached])
	}
}

// nearest returns the closest two units of the group of which only the first is among the joined.
func (g *group) nearest(state *district.State, joined []int) (from, to int) {
	origin := make(map[int]int, len(joined))
	for _, u := range joined {
		origin[u] = u
	}
	// The state is connected, so the search arrives.
	for queue := slices.Clone(joined); ; queue = queue[1:] {
		for _, v := range state.Neighbors[queue[0]] {
			if _, seen := origin[v]; seen {
				continue
			}
			origin[v] = origin[queue[0]]
			if _, inside := slices.BinarySearch(g.units, v); inside {
				return origin[v], v
			}
			queue = append(queue, v)
		}
	}
}
