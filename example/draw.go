package example

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// halvings of the state give its 8 districts.
const halvings = 3

// drawPlan halves the state's people again and again by nearly straight lines,
// the first at the given angle.
func (l *land) drawPlan(angle float64) []int {
	plan := make([]int, len(l.sites))
	for depth := range halvings {
		next := make([]int, len(plan))
		for part := range 1 << depth {
			for side, units := range l.halve(members(plan, part), l.along(angle+float64(depth)*math.Pi/2)) {
				for _, unit := range units {
					next[unit] = 2*part + side
				}
			}
		}
		plan = next
	}
	return plan
}

// redraw merges two districts and halves them again. Each keeps its label as far as it can.
func (l *land) redraw(plan []int, a, b int, order func(unit int) float64) []int {
	halves := l.halve(append(members(plan, a), members(plan, b)...), order)
	shareInA := func(units []int) float64 {
		inA := slices.DeleteFunc(slices.Clone(units), func(unit int) bool { return plan[unit] != a })
		return float64(len(inA)) / float64(len(units))
	}
	if shareInA(halves[0]) < shareInA(halves[1]) {
		a, b = b, a
	}
	plan = slices.Clone(plan)
	for side, district := range []int{a, b} {
		for _, unit := range halves[side] {
			plan[unit] = district
		}
	}
	return plan
}

// halve grows one half from the units lowest in order, keeping both halves connected.
func (l *land) halve(units []int, order func(unit int) float64) [2][]int {
	rest := slices.SortedFunc(slices.Values(units), func(u, v int) int { return cmp.Compare(order(u), order(v)) })
	lacking := 0.0
	for _, unit := range units {
		lacking += l.population[unit] / 2
	}
	var grown []int
	touches := make([]bool, len(l.sites))
	for i := 0; i < len(rest); i++ {
		unit := rest[i]
		if grown != nil && !touches[unit] || l.population[unit] > 2*lacking {
			continue
		}
		if without := slices.Delete(slices.Clone(rest), i, i+1); l.connected(without) {
			grown, rest, lacking, i = append(grown, unit), without, lacking-l.population[unit], -1
			for _, other := range l.neighbors[unit] {
				touches[other] = true
			}
		}
	}
	return [2][]int{grown, rest}
}

func (l *land) connected(units []int) bool {
	unreached := make([]bool, len(l.sites))
	for _, unit := range units[1:] {
		unreached[unit] = true
	}
	queue := []int{units[0]}
	for next := 0; next < len(queue); next++ {
		for _, other := range l.neighbors[queue[next]] {
			if unreached[other] {
				unreached[other], queue = false, append(queue, other)
			}
		}
	}
	return len(queue) == len(units)
}

// along orders units by how far they lie in a direction.
func (l *land) along(angle float64) func(unit int) float64 {
	sin, cos := math.Sincos(angle)
	return func(unit int) float64 { return l.sites[unit][0]*cos + l.sites[unit][1]*sin }
}

// axis returns the direction from one set of units to another.
func (l *land) axis(from, to []int) float64 {
	p, q := l.centre(from), l.centre(to)
	return math.Atan2(q[1]-p[1], q[0]-p[0])
}

func (l *land) centre(units []int) orb.Point {
	var sites orb.MultiPoint
	for _, unit := range units {
		sites = append(sites, l.sites[unit])
	}
	centre, _ := planar.CentroidArea(sites)
	return centre
}

// longestBorder returns the two eligible districts with the most neighbouring units between them.
func (l *land) longestBorder(plan []int, eligible func(district int) bool) (a, b int) {
	var borders [1 << halvings][1 << halvings]int
	for unit, district := range plan {
		for _, other := range l.neighbors[unit] {
			borders[district][plan[other]]++
		}
	}
	longest := 0
	for i := range borders {
		for j := range i {
			if borders[i][j] > longest && eligible(i) && eligible(j) {
				a, b, longest = j, i, borders[i][j]
			}
		}
	}
	return a, b
}

func (l *land) holdsCapital(plan []int, district int) bool {
	capital := l.towns[0]
	return slices.ContainsFunc(members(plan, district), func(unit int) bool {
		return planar.Distance(l.sites[unit], capital.centre) < capital.radius
	})
}

// valley returns how deep each unit lies, from 0 to 1, in a band that bends like
// a U through two districts, with an arm in each. No straight line can hold it.
func (l *land) valley(a, b []int) []float64 {
	const halfBreadth = 11.0
	both := slices.Concat(a, b)
	across := l.axis(a, b)
	x, y := l.along(across), l.along(across+math.Pi/2)
	at := func(order func(int) float64, share float64) float64 {
		sorted := slices.SortedFunc(slices.Values(both), func(u, v int) int { return cmp.Compare(order(u), order(v)) })
		return order(sorted[int(share*float64(len(sorted)))])
	}
	left, right, bottom, top := at(x, 0.15), at(x, 0.85), at(y, 0.15), at(y, 0.7)
	course := orb.LineString{{left, top}, {left, bottom}, {right, bottom}, {right, top}}

	depth := make([]float64, len(l.sites))
	for unit := range depth {
		depth[unit] = 1 / (1 + math.Pow(planar.DistanceFrom(course, orb.Point{x(unit), y(unit)})/halfBreadth, 4))
	}
	return depth
}

func members(plan []int, district int) (units []int) {
	for unit, d := range plan {
		if d == district {
			units = append(units, unit)
		}
	}
	return units
}
