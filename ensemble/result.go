package ensemble

import (
	"github.com/redist/redist/plans"
)

// A Result describes the plans as [plans.Compare] does, without comparing them
// in pairs, and places each in the ensemble.
type Result struct {
	*plans.Result
	Ensemble Ensemble `json:"ensemble"`
	// Matrix is nil unless it was asked for.
	Matrix *Matrix `json:"-"`
}

// An Ensemble holds what was found about the members.
type Ensemble struct {
	Summary
	// CorrelationTime is the number of consecutive members that are worth one independent plan.
	CorrelationTime float64 `json:"correlation_time"`
	// MapFit is the squared correlation of distances on the map with those measured.
	MapFit float64 `json:"map_fit"`
	// Standings is in the order of the plans.
	Standings []Standing `json:"standings"`
	Members   []Member   `json:"members"`
}

// A Summary says what ensemble was read and how it was used.
type Summary struct {
	File  string `json:"file"`
	Graph string `json:"graph,omitempty"`
	// Size counts the members, and Distinct the different ones.
	Size      int `json:"size"`
	Distinct  int `json:"distinct"`
	Districts int `json:"districts"`
	// Landmarks holds indices of members, counted from 0.
	Landmarks []int `json:"landmarks"`
	AllPairs  bool  `json:"all_pairs"`
}

// A Standing places one plan.
type Standing struct {
	Plan    string         `json:"plan"`
	Placing *plans.Placing `json:"placing"`
	// Questions has the party first, and then each group that is large enough to
	// elect someone. Asked counts those that are not untested.
	Questions []plans.Question `json:"questions,omitempty"`
	Asked     int              `json:"questions_asked"`
	// Distances sums up the plan's distances to all members.
	Distances plans.Spread `json:"distances"`
	Nearest   []Neighbor   `json:"nearest"`
	Position  [2]float64   `json:"position"`
}

// A Neighbor is a member close to a plan.
type Neighbor struct {
	// Member indexes [Ensemble.Members].
	Member      int      `json:"member"`
	Name        string   `json:"name"`
	Distance    float64  `json:"distance"`
	PeopleMoved *float64 `json:"people_moved,omitempty"`
}

// A Member is one plan of the ensemble.
type Member struct {
	// Name is the file's own name for it, or else its number, counted from 1.
	Name string `json:"name"`
	// Distances is in the order of the plans.
	Distances []float64 `json:"distances"`
	DemSeats  *int      `json:"dem_seats,omitempty"`
	// Position is its place on a map made by multidimensional scaling.
	Position [2]float64 `json:"position"`
}
