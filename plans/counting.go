package plans

// A Counting says what a result's totals were counted from. The distances,
// the pairing of districts and the redraws always rest on whole units.
type Counting struct {
	// From is [WholeUnits] or [CensusBlocks].
	From Basis `json:"from"`
	// Blocks is the number of blocks that lie in the units.
	Blocks int `json:"blocks,omitempty"`
	// Population, Race and Votes say how a split unit's people, groups of adults and
	// votes were put in districts. Each is "" where the data lacks it.
	Population Basis `json:"population,omitempty"`
	Race       Basis `json:"race,omitempty"`
	Votes      Basis `json:"votes,omitempty"`
}

// A Basis says how a count treats a unit that a plan splits.
type Basis string

// The bases.
const (
	// WholeUnits counts all of the unit in one district.
	WholeUnits Basis = "units"
	// CensusBlocks adds up the blocks of each part, and so is exact.
	CensusBlocks Basis = "blocks"
	// SharedOut divides the unit's count among its parts by their adults or their people, and so is an estimate.
	SharedOut Basis = "shared"
)
