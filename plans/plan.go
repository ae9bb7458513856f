package plans

import (
	"slices"

	"github.com/paulmach/orb"

	"github.com/redist/redist/plans/internal/label"
	"github.com/redist/redist/plans/internal/planfile"
)

// Unassigned is the district of a unit that is in none.
const Unassigned = -1

// A Plan puts each unit of a state in a district. Districts are numbered by
// their place in Labels, and none is empty.
type Plan struct {
	Name string
	// File and Column say where the plan was read from, if anywhere.
	File, Column string
	// Labels is in natural order: 2 before 10.
	Labels []string
	// Assignment gives each unit's district, or [Unassigned].
	Assignment []int
	// Splits holds the units that the plan's file divides between districts, in the order of the units.
	Splits []Split
	// Seats gives the members that each district elects. It is nil where each elects one.
	Seats []int

	// measure is what decided the units' districts, or "" where the plan gives them.
	measure SplitMeasure
	// slivers holds the units that lie under several districts and are not among Splits.
	slivers []Split
	// outlines holds the published shapes by label, and blocks the plan on the study's census. Either may be nil.
	outlines map[string]orb.MultiPolygon
	blocks   *planfile.BlockPlan
	// stated holds what the plan's file says of its districts.
	stated []planfile.Figures
}

// NewPlan makes a plan from each unit's district label. Blank, ZZ and ZZZ mean
// no district, and 01 and 1.0 both mean district 1.
func NewPlan(name string, labels []string) *Plan {
	clean := label.Clean(labels)
	plan := &Plan{Name: name, Labels: label.Distinct(clean), Assignment: make([]int, len(labels))}
	number := plan.numbers()
	for unit, text := range clean {
		plan.Assignment[unit] = number(text)
	}
	return plan
}

// numbers returns a way to find a label's district, or [Unassigned] if the plan lacks it.
func (p *Plan) numbers() func(label string) int {
	numbers := make(map[string]int, len(p.Labels))
	for district, text := range p.Labels {
		numbers[text] = district
	}
	return func(label string) int {
		if district, ok := numbers[label]; ok {
			return district
		}
		return Unassigned
	}
}

func (p *Plan) of(unit int) (district int) { return p.Assignment[unit] }

// Members returns the sorted units of each district.
func (p *Plan) Members() [][]int {
	members := make([][]int, len(p.Labels))
	for unit, district := range p.Assignment {
		if district != Unassigned {
			members[district] = append(members[district], unit)
		}
	}
	return members
}

// Label returns a district's label, or "" for [Unassigned].
func (p *Plan) Label(district int) string {
	if district == Unassigned {
		return ""
	}
	return p.Labels[district]
}

// canonical renumbers the districts in the order of their lowest units, which
// no choice of labels can change. It also returns each one's number in the plan.
func (p *Plan) canonical() (assignment, districts []int) {
	assignment = slices.Repeat([]int{Unassigned}, len(p.Assignment))
	renumbered := slices.Repeat([]int{Unassigned}, len(p.Labels))
	for unit, district := range p.Assignment {
		if district == Unassigned {
			continue
		}
		if renumbered[district] == Unassigned {
			renumbered[district] = len(districts)
			districts = append(districts, district)
		}
		assignment[unit] = renumbered[district]
	}
	return assignment, districts
}
