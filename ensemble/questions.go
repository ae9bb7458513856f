package ensemble

import (
	"math"
	"slices"

	"github.com/redist/redist/district"
	"github.com/redist/redist/placing"
	"github.com/redist/redist/plans"
)

// ask answers the questions about a plan, from its scores in the header.
func (h *header) ask(sample placing.Sample, plan plans.PlanSummary) []plans.Question {
	scores, elections := h.Plans.Scores[plan.Name].Districts, h.Plans.State.Elections
	question := func(name string, share func(plans.DistrictScores) (float64, bool)) plans.Question {
		inquiry := placing.Inquiry{Name: name, Uncontested: len(elections) > 0 && elections[0].Uncontested}
		for _, d := range plan.Districts {
			value, known := share(scores[d.Label])
			if !known {
				value = math.NaN()
			}
			inquiry.Districts = append(inquiry.Districts, placing.District{Label: d.Label, Share: value})
		}
		return inquiry.Question(sample.Answer(inquiry), nil)
	}
	questions := []plans.Question{question(plans.PartyQuestion, func(d plans.DistrictScores) (float64, bool) {
		if d.DemShare == nil {
			return 0, false
		}
		return *d.DemShare, true
	})}
	for _, group := range h.LargeGroups {
		questions = append(questions, question(group, func(d plans.DistrictScores) (float64, bool) {
			share, known := d.MinorityShares[group]
			return share, known
		}))
	}
	return questions
}

// largeGroups returns the minorities that could have an opportunity district in plans like a member.
func largeGroups(state *district.State, member *placing.Plan) []string {
	return placing.LargeGroups(state, slices.Concat(member.Units...), len(member.Units))
}
