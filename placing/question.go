package placing

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/redist/redist/district"
	"github.com/redist/redist/plans"
)

const (
	swing = 0.05
	// With an even chance at 40%, a majority counts as a whole opportunity district, and 30% as next to none.
	opportunityThreshold = 0.4
	partyThreshold       = 0.5
)

// A District of a plan has its share of the two-party vote, or of a group.
type District struct {
	Label string
	Share float64
	// Held is set if every draw has this very district, and leaves it out of its profile.
	Held bool
	// Seats counts its members, and 0 stands for one. They weigh only in the question about party.
	Seats int
}

// An Inquiry is a question about one plan, to be answered by a [Sample].
type Inquiry struct {
	// Name is [plans.PartyQuestion] or one of [Names.Minorities].
	Name      string
	Districts []District
	// First, unless nil, is another plan to place among the same draws.
	First *Profile
	// Uncontested is [plans.Election.Uncontested] for the votes, which can then answer no question about party.
	Uncontested bool
}

// LargeGroups returns the minorities that could have an opportunity district
// if some units were divided into so many districts. That takes the units where a
// group is strongest, whether they touch or not, so no plan's lines have a say.
//
// All minorities together count only where no one group is large enough. Beside such a group
// they would count its districts again, and take a district where it is strong for a waste.
func LargeGroups(state *district.State, units []int, districts int) []string {
	people := state.Population
	if people == nil {
		people = slices.Repeat([]float64{1}, len(state.IDs))
	}
	ideal := Sum(people, units) / float64(districts)
	var names []string
	for _, group := range state.Minorities {
		strongest := slices.Clone(units)
		slices.SortStableFunc(strongest, func(u, v int) int { return cmp.Compare(group.Values[v], group.Values[u]) })
		taken := 0
		for filled := 0.0; filled < ideal && taken < len(strongest); taken++ {
			filled += people[strongest[taken]]
		}
		if group.Over(strongest[:taken]) >= opportunityThreshold {
			names = append(names, group.Name)
		}
	}
	if len(names) > 1 {
		return slices.DeleteFunc(names, func(name string) bool { return name == plans.AllMinorities })
	}
	return names
}

// Question returns the question with its answer under the chosen rules, and
// under the other rules unless that is nil.
func (q Inquiry) Question(answer plans.Answer, other *plans.Answer) plans.Question {
	question := plans.Question{
		Name: q.Name, Threshold: q.threshold(), Swing: swing, Level: level,
		Answer: answer, Other: other,
	}
	for _, d := range slices.Backward(byShare(q.Districts)) {
		if d.Share > q.threshold() {
			question.Above = append(question.Above, d.Label)
		}
	}
	if other != nil {
		question.Disagree = contradicts(answer, *other) || contradicts(*other, answer)
	}
	return question
}

// contradicts reports whether b denies that a is unusual.
func contradicts(a, b plans.Answer) bool {
	opposite := b.Verdict == plans.Unusual && b.Direction != a.Direction
	return a.Verdict == plans.Unusual && (b.Verdict == plans.Usual || opposite)
}

// Asked counts the questions that were tested.
func Asked(questions []plans.Question) (n int) {
	for _, q := range questions {
		if q.Verdict != plans.Untested {
			n++
		}
	}
	return n
}

func (q Inquiry) isParty() bool { return q.Name == plans.PartyQuestion }

func (q Inquiry) threshold() float64 {
	if q.isParty() {
		return partyThreshold
	}
	return opportunityThreshold
}

// worth returns the part of a seat, or of an opportunity district, that a share counts as.
func (q Inquiry) worth(share float64) float64 {
	return distuv.Normal{Mu: q.threshold(), Sigma: swing}.CDF(share)
}

// weight returns how many seats, or districts of a group, are at stake in a district of so many members.
func (q Inquiry) weight(seats int) float64 {
	if q.isParty() {
		return float64(max(1, seats))
	}
	return 1
}

// expected counts the held districts and others with the given shares and members, of which nil stands for one each.
func (q Inquiry) expected(shares []float64, seats []int) (total float64) {
	for _, d := range q.Districts {
		if d.Held {
			total += q.weight(d.Seats) * q.worth(d.Share)
		}
	}
	for i, share := range shares {
		weight := 1.0
		if seats != nil {
			weight = q.weight(seats[i])
		}
		total += weight * q.worth(share)
	}
	return total
}

// redrawn returns the districts that are not held, from the lowest share up.
func (q Inquiry) redrawn() []District {
	return slices.DeleteFunc(byShare(q.Districts), func(d District) bool { return d.Held })
}

func byShare(districts []District) []District {
	sorted := slices.Clone(districts)
	slices.SortStableFunc(sorted, func(a, b District) int { return cmp.Compare(a.Share, b.Share) })
	return sorted
}

// gap says what the plan lacks for the question, if anything.
func (q Inquiry) gap() string {
	unknown := func(d District) bool { return math.IsNaN(d.Share) }
	i := slices.IndexFunc(q.Districts, unknown)
	switch {
	case q.isParty() && q.Uncontested:
		return "a party did not contest the election everywhere"
	case i < 0:
		return ""
	case q.isParty():
		return fmt.Sprintf("district %s has no votes", q.Districts[i].Label)
	}
	return fmt.Sprintf("the group's share of district %s is not known", q.Districts[i].Label)
}
