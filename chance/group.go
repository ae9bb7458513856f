package chance

import (
	"math"
	"slices"

	"github.com/redist/redist/chance/internal/recom"
	"github.com/redist/redist/district"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/placing"
	"github.com/redist/redist/plans"
)

// A group is a connected set of the second plan's changed districts.
type group struct {
	plans.RedrawnGroup
	districts []int
	// units is sorted, and the region numbers them in that order.
	units  []int
	region recom.Region
}

func (g *group) String() string { return "districts " + words.List(g.Districts, 6) }

// changedGroups returns the connected sets of the second plan's districts that
// the first does not have. They are in the order of their first units, so that
// labels have no say in the redraws.
func changedGroups(state *district.State, first, second *placing.Plan) [][]int {
	waiting := make([]bool, len(second.Keys))
	for d, key := range second.Keys {
		waiting[d] = !slices.Contains(first.Keys, key)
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

func newGroup(state *district.State, second *placing.Plan, districts []int, options Options) *group {
	g := &group{districts: districts, region: recom.Region{Districts: len(districts)}}
	for _, d := range districts {
		g.Districts = append(g.Districts, second.Labels[d])
		g.units = append(g.units, second.Units[d]...)
	}
	slices.Sort(g.units)
	g.Units, g.Steps = len(g.units), g.region.Steps()

	counties := map[string]int{}
	g.region.Neighbors = make([][]int, len(g.units))
	for i, u := range g.units {
		g.region.Population = append(g.region.Population, state.Population[u])
		for _, v := range state.Neighbors[u] {
			if j, inside := slices.BinarySearch(g.units, v); inside {
				g.region.Neighbors[i] = append(g.region.Neighbors[i], j)
			}
		}
		if options.KeepCounties {
			if _, seen := counties[state.Counties[u]]; !seen {
				counties[state.Counties[u]] = len(counties)
			}
			g.region.County = append(g.region.County, counties[state.Counties[u]])
		}
	}
	g.connect(state)
	g.countCrossings(state)
	g.setBounds(state, second, options.Tolerance)
	return g
}

func (g *group) setBounds(state *district.State, second *placing.Plan, tolerance float64) {
	mean := placing.Sum(state.Population, g.units) / float64(len(g.districts))
	for _, d := range g.districts {
		if mean > 0 {
			g.Deviation = max(g.Deviation, math.Abs(placing.Sum(state.Population, second.Units[d])/mean-1))
		}
	}
	if g.Tolerance = tolerance; tolerance == 0 {
		// Rounding up to a tenth of a percent gives a figure that can be stated exactly.
		g.Tolerance = max(usualTolerance, math.Ceil(g.Deviation*1000-1e-9)/1000)
	}
	// The slack admits a district that lies on a bound.
	slack := mean * (g.Tolerance + 1e-11)
	g.region.Min, g.region.Max = mean-slack, mean+slack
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
		g.region.Neighbors[i] = append(g.region.Neighbors[i], j)
		g.region.Neighbors[j] = append(g.region.Neighbors[j], i)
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
