package plans

// A Check sets the figures in one column of a plan's own file beside ours. They are never used as a result.
type Check struct {
	Column string `json:"column"`
	Figure Figure `json:"figure"`
	// Group is one of [StateSummary.Minorities], for a [MinorityShareFigure].
	Group string `json:"group,omitempty"`
	// Districts is keyed by label, and Worst is the label of the one with the widest gap.
	Districts map[string]Stated `json:"districts"`
	Worst     string            `json:"worst"`
	// Unexplained lists the districts whose gap is more than split units and rounding explain.
	Unexplained []string `json:"unexplained,omitempty"`
}

// A Stated figure is what a plan's file says of one district.
type Stated struct {
	Value float64 `json:"value"`
	// Gap is our figure less Value. For a population it is a share of Value.
	Gap float64 `json:"gap"`
}

// A Figure names what a [Check] is of.
type Figure string

// The figures. Shares run from 0 to 1, and a minority's is of the voting-age population.
const (
	PopulationFigure    Figure = "population"
	DemShareFigure      Figure = "dem_share"
	MinorityShareFigure Figure = "minority_share"
)
