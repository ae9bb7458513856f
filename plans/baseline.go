package plans

// A Baseline sets the change from plan A to plan B against random redraws of
// the districts that changed. Package chance computes it.
type Baseline struct {
	A        string           `json:"a"`
	B        string           `json:"b"`
	Settings BaselineSettings `json:"settings"`
	// Groups are the connected sets of B's changed districts that were to be redrawn.
	Groups []RedrawnGroup `json:"groups"`
	// Held holds the labels of B's districts that the settings kept as they are.
	Held []string `json:"held,omitempty"`

	// Questions has the party first, and then each group that is large enough to
	// elect someone in the districts redrawn. Asked counts those that are not untested.
	Questions []Question `json:"questions,omitempty"`
	Asked     int        `json:"questions_asked"`
	// FirstSkipped says why it would not be fair to place plan A among the redraws.
	FirstSkipped string `json:"first_skipped,omitempty"`

	// Skipped says why there are no redraws for the test of drivers. Placing is then nil.
	Skipped string `json:"skipped,omitempty"`
	// Solved counts the redraws that were compared with plan A, for the test of drivers.
	// If the districts are too large for any, Placing has only what needs no
	// comparison: no distances, scores or people moved, and a Test that says why it was skipped.
	Solved int `json:"solved"`
	// Distinct counts the different plans among the redraws of Placing.
	Distinct int      `json:"distinct"`
	Placing  *Placing `json:"placing,omitempty"`
	// Sensitivity is nil where there are no drivers, and where SensitivitySkipped says why.
	Sensitivity        *Sensitivity `json:"sensitivity,omitempty"`
	SensitivitySkipped string       `json:"sensitivity_skipped,omitempty"`
}

// BaselineSettings say how districts are redrawn. The seed is that of [Settings].
type BaselineSettings struct {
	// Draws is the number of redraws to solve for the test of drivers. The questions take as many as they need.
	Draws int `json:"draws"`
	// FitDraws makes Draws a limit: fewer are solved where the districts are large.
	FitDraws bool `json:"fit_draws,omitempty"`
	// Tolerance is the share by which a district's population may differ from
	// the mean of its group. With 0 it is 1%, or what plan B needs if that is more.
	Tolerance float64 `json:"tolerance"`
	// KeepCounties makes redraws follow county lines where they can.
	KeepCounties bool `json:"keep_counties"`
	// Hold lists districts of plan B that redraws leave alone, as a line of CSV such as "2,7".
	Hold string `json:"hold,omitempty"`
}

// A RedrawnGroup is a connected set of changed districts.
type RedrawnGroup struct {
	// Districts holds labels of plan B.
	Districts []string `json:"districts"`
	Units     int      `json:"units"`
	// Tolerance is as used, and Deviation is the least that would admit plan B.
	Tolerance float64 `json:"tolerance"`
	Deviation float64 `json:"deviation"`
	// Steps is the length of each redraw's chain; two districts need none.
	Steps int `json:"steps"`
	// Links counts the parts of the group that touch no other, and so were tied to their nearest unit.
	Links int `json:"links"`
	// Crossings counts the links to islands within the group. Redraws cross water nowhere else.
	Crossings int `json:"crossings"`
}

// A Placing says where a plan stands among draws: random redraws, or the members
// of an ensemble. Distances, scores and people moved are measured from reference
// plans: plan A for redraws, and on average the landmarks for an ensemble.
type Placing struct {
	Draws int `json:"draws"`
	// Effective is the number of independent draws that they are worth.
	Effective float64 `json:"effective_draws"`
	Test      Test    `json:"test"`

	PeopleMoved *Placement `json:"people_moved,omitempty"`
	DemSeats    *Placement `json:"dem_seats,omitempty"`
	// DrawsBySeats counts the draws with 0, 1, 2… Democratic seats.
	DrawsBySeats []int `json:"draws_by_seats,omitempty"`
	// DemShares and MinorityShares run from the lowest district to the highest.
	// Districts that are held fixed take no part.
	DemShares      []Placement            `json:"dem_shares,omitempty"`
	MinorityShares map[string][]Placement `json:"minority_shares,omitempty"`

	// Outcomes is in the order of [Result.Features], and Methods in that of [Settings.Methods].
	Outcomes []Outcome       `json:"outcomes"`
	Methods  []MethodPlacing `json:"methods"`
}

// A Test describes the one family of tests behind all verdicts of a [Placing].
// It holds every feature, driver or not, because the same data choose the drivers.
type Test struct {
	// Level bounds the chance that a plan drawn like the draws has any unusual feature.
	Level      float64 `json:"level"`
	Statistics int     `json:"statistics"`
	// Draws counts the draws used, which a correlated ensemble has fewer of.
	Draws int `json:"draws"`
	// Skipped says why nothing was tested.
	Skipped string `json:"skipped,omitempty"`
}

// A Placement sets one number of a plan against the same number of the draws.
type Placement struct {
	Value float64 `json:"value"`
	// Below, Equal and Above count the draws with a lower, the same and a higher number.
	Below int `json:"draws_below"`
	Equal int `json:"draws_equal"`
	Above int `json:"draws_above"`
	// Percentile, from 0 to 100, counts equal draws as half below.
	Percentile Estimate `json:"percentile"`
	Spread     Spread   `json:"spread"`
}

// Draws returns the number of draws compared. It is 0 where the number is unknown.
func (p Placement) Draws() int { return p.Below + p.Equal + p.Above }

// An Estimate has an interval, of 95% unless said otherwise, for the error that comes of taking so few draws.
type Estimate struct {
	Value float64 `json:"value"`
	Low   float64 `json:"low"`
	High  float64 `json:"high"`
}

// A Spread holds quantiles of the draws.
type Spread struct {
	Min    float64 `json:"min"`
	P05    float64 `json:"p05"`
	P25    float64 `json:"p25"`
	Median float64 `json:"median"`
	P75    float64 `json:"p75"`
	P95    float64 `json:"p95"`
	Max    float64 `json:"max"`
}

// An Outcome places the districts' own values of a feature.
type Outcome struct {
	Feature string `json:"feature"`
	// Ranked runs from the lowest district to the highest, and Farthest is the index of the least typical.
	Ranked   []Placement `json:"ranked"`
	Farthest int         `json:"farthest"`
	// P is the adjusted p-value of the ranked values' distance from those of the
	// median draw. It is nil for population itself, which draws are made to balance.
	P *Estimate `json:"p,omitempty"`
}

// A MethodPlacing holds what depends on the method.
type MethodPlacing struct {
	Method   Method    `json:"method"`
	Distance Placement `json:"distance"`
	// Features is empty for methods that select none, and where no draw was solved.
	Features []FeaturePlacing `json:"features,omitempty"`
}

// A FeaturePlacing says whether a feature stands out from the draws.
type FeaturePlacing struct {
	Feature string `json:"feature"`
	// Named is the share of the plan's changed district pairs that the feature
	// drives, and NamedByChance is the mean of that share over the draws.
	Named         float64  `json:"named"`
	NamedByChance Estimate `json:"named_by_chance"`
	// Score is summed over the district pairs. P is the adjusted p-value of its being high.
	Score Placement `json:"score"`
	P     *Estimate `json:"p,omitempty"`
	// Verdict is Unusual if P, or that of the feature's [Outcome], is at most [Test.Level].
	Verdict Verdict `json:"verdict"`
}

// A Verdict is the result of testing a feature. Usual means that the test found
// nothing, not that there is nothing to find.
type Verdict string

// The verdicts.
const (
	Usual    Verdict = "usual"
	Unusual  Verdict = "unusual"
	Untested Verdict = "untested"
)

// A Sensitivity says whether the drivers under one method hold under other settings.
type Sensitivity struct {
	Method  Method              `json:"method"`
	Grid    []GridPoint         `json:"grid"`
	Drivers []DriverSensitivity `json:"drivers"`
}

// A GridPoint is one choice of settings. Fraction is 0 for methods that have none.
type GridPoint struct {
	Method   Method  `json:"method"`
	Alpha    float64 `json:"alpha"`
	Fraction float64 `json:"fraction"`
}

// A DriverSensitivity follows one driver over the grid.
type DriverSensitivity struct {
	Feature string `json:"feature"`
	// Pairs counts the district pairs that it drives, and Kept those of them
	// that it still drives at each point of the grid.
	Pairs int   `json:"pairs"`
	Kept  []int `json:"kept"`
	// Holds counts the points at which it keeps any.
	Holds int `json:"holds"`
}
