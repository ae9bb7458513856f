package plans

// A Range holds the least and the most that a figure can be.
type Range struct {
	Low  float64 `json:"low"`
	High float64 `json:"high"`
}

// Contains reports whether x lies in the range, its ends included.
func (r Range) Contains(x float64) bool {
	return r.Low <= x && x <= r.High
}

// DistrictRanges hold what a district's true figures can be, given that the plan splits units whose
// people are not known block by block. A figure that is exact, or is not known at all, has none.
// Each range contains the figure of the same name in [DistrictScores].
type DistrictRanges struct {
	Population     *Range           `json:"population,omitempty"`
	Deviation      *Range           `json:"deviation,omitempty"`
	DemShare       *Range           `json:"dem_share,omitempty"`
	MinorityShares map[string]Range `json:"minority_shares,omitempty"`
	CitizenShares  map[string]Range `json:"citizen_shares,omitempty"`
}

// PlanRanges are to [Scores] as [DistrictRanges] are to [DistrictScores].
type PlanRanges struct {
	PopulationDeviation *Range `json:"population_deviation,omitempty"`
	// DemSeats is in the chosen election. Its ends are equal where no district's winner is in doubt.
	DemSeats *Range `json:"dem_seats,omitempty"`
}
