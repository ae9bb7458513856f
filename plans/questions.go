package plans

// PartyQuestion is the name of the question about party. The others are named for their groups.
const PartyQuestion = "party"

// A Question asks whether a plan gives a party or a group an unusual number of
// districts. A district with a share s counts as Φ((s − Threshold) / Swing) of
// one: of a Democratic seat, or of an opportunity district for the group.
//
// Questions are fixed beforehand and each is tested on its own, two-sided, at Level.
type Question struct {
	// Name is [PartyQuestion] or one of [StateSummary.Minorities].
	Name      string  `json:"name"`
	Threshold float64 `json:"threshold"`
	Swing     float64 `json:"swing"`
	Level     float64 `json:"level"`
	// Above holds the labels of the plan's districts whose share is above the threshold, highest first.
	Above []string `json:"above,omitempty"`

	// Answer is under the rules that were chosen.
	Answer
	// Other is the answer with counties kept if the rules do not keep them, and the
	// reverse. It is nil where counties are not known, and for an ensemble.
	Other *Answer `json:"other_rules,omitempty"`
	// Disagree is set if one answer is usual and the other unusual, or both are unusual in opposite directions.
	Disagree bool `json:"disagree"`
}

// An Answer is what one kind of draws says to a [Question]. If the verdict is
// [Untested], only KeepCounties and Skipped are set besides.
type Answer struct {
	KeepCounties bool `json:"keep_counties"`
	// Verdict is [Borderline] where the interval of P holds the level.
	Verdict Verdict `json:"verdict"`
	// Skipped says why the question is untested.
	Skipped string `json:"skipped,omitempty"`
	// P has an interval of 99.8% among redraws, so that another seed will not give the opposite verdict.
	P *Estimate `json:"p,omitempty"`
	// Draws counts the independent draws behind P.
	Draws int `json:"draws"`

	// Expected places the expected number of seats or opportunity districts of the
	// whole plan, with any districts that are held.
	Expected *Placement `json:"expected,omitempty"`
	// Difference is that number less the median draw's.
	Difference float64 `json:"difference"`
	// Direction gives the sign of the difference, whatever the verdict, and is
	// blank within 0.005 of none. Favours says the same of the party question alone.
	Direction Direction `json:"direction,omitempty"`
	Favours   Party     `json:"favours,omitempty"`

	// Districts are those that make the difference, the largest part first: the
	// fewest whose parts add up to three quarters of it.
	Districts []DistrictPart `json:"districts,omitempty"`
	// Ranked places the shares of the redrawn districts, from the lowest to the highest.
	Ranked []Placement `json:"ranked,omitempty"`

	// First is nil for an ensemble, where [Baseline.FirstSkipped] says why, and
	// where the first plan has a district whose share is not known.
	First *FirstAnswer `json:"first,omitempty"`
}

// A Direction says how a plan's number differs from the median draw's.
type Direction string

// The directions.
const (
	More  Direction = "more"
	Fewer Direction = "fewer"
)

// A Party is one of the two whose votes are known.
type Party string

// The parties.
const (
	Dem Party = "dem"
	Rep Party = "rep"
)

// A DistrictPart is what one district adds to [Answer.Difference].
type DistrictPart struct {
	Label string  `json:"label"`
	Share float64 `json:"share"`
	// Rank indexes [Answer.Ranked], and Median is the draws' median share at that rank.
	Rank   int     `json:"rank"`
	Median float64 `json:"median"`
	// Part is what Share counts as less what Median does. The medians of the
	// ranks are those of no one draw, so all parts add up to the difference only roughly.
	Part float64 `json:"part"`
}

// A FirstAnswer places the first plan among the draws that answered for the second.
type FirstAnswer struct {
	// No draws are added to settle the Verdict, so it is borderline more often than the second plan's.
	Verdict    Verdict   `json:"verdict"`
	Expected   Placement `json:"expected"`
	Difference float64   `json:"difference"`
	// SecondFurther is set if the second plan is further from the median draw, on either side, by over 0.005.
	SecondFurther bool `json:"second_further"`
}
