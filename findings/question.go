package findings

import "github.com/redist/redist/plans"

// A Question is the gist of the answer to a [plans.Question].
type Question struct {
	Name    string        `json:"name"`
	Verdict plans.Verdict `json:"verdict"`
	// Difference is the plan's expected seats or opportunity districts less the median draw's.
	Difference float64 `json:"difference"`
	// Notable is set unless the answer is plainly usual: by the rules that were chosen, and by the others too.
	Notable bool `json:"notable"`
}

// questions keeps their order, which was fixed beforehand, but for putting the plainly usual groups last.
func questions(asked []plans.Question) (all []ranked) {
	for _, q := range asked {
		notable := q.Verdict == plans.Unusual || q.Verdict == plans.Borderline || q.Disagree
		found := Finding{Kind: KindQuestion, Question: &Question{q.Name, q.Verdict, q.Difference, notable}}
		all = append(all, ranked{found, pick(notable || q.Name == plans.PartyQuestion, amongDraws, caveat), 0})
	}
	return all
}
