package chance

import (
	"encoding/csv"
	"slices"
	"strings"

	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/plans"
	"github.com/redist/redist/remedy"
)

// heldDistricts returns, in order, the districts of a plan that a list names.
func heldDistricts(plan *plans.Plan, list string) ([]int, error) {
	if list == "" {
		return nil, nil
	}
	reader := csv.NewReader(strings.NewReader(list))
	reader.TrimLeadingSpace = true
	lines, err := reader.ReadAll()
	if err != nil || len(lines) != 1 {
		return nil, remedy.Errorf("%q is no list of districts; give %s their labels with commas between them",
			list, remedy.Hold)
	}
	var held []int
	for _, label := range lines[0] {
		d := findDistrict(plan, label)
		if d < 0 {
			choose := remedy.Remedy{Setting: remedy.Hold, Candidates: plan.Labels}
			return nil, remedy.Errorf("the second plan, %s, has no district %q to hold; give %s some of %s",
				plan.Name, label, choose, words.List(plan.Labels, 20))
		}
		held = append(held, d)
	}
	slices.Sort(held)
	return slices.Compact(held), nil
}

// findDistrict returns the district with a label, or -1. A user may spell it as a plan's file may, such as 02 for 2.
func findDistrict(plan *plans.Plan, label string) int {
	last := len(plan.Labels)
	same := plans.NewPlan("", append(slices.Clone(plan.Labels), label)).Assignment
	return slices.Index(same[:last], same[last])
}
