package findings

// A Kind says what a finding is about, and so which of its details is set.
type Kind string

// The kinds.
const (
	KindDifferentMaps Kind = "different_maps"
	KindExtent        Kind = "extent"
	KindSeats         Kind = "seats"
	KindFlip          Kind = "flip"
	KindMajorities    Kind = "majorities"
	KindFeatureTest   Kind = "feature_test"
	KindRedrawLimits  Kind = "redraw_limits"
	KindSmallEnsemble Kind = "small_ensemble"
)

// A Finding is one notable fact. It has the one detail whose JSON key is its kind.
type Finding struct {
	Kind Kind `json:"kind"`
	// A and B name the plans, before and after. B is "" for a plan in an ensemble.
	A string `json:"a"`
	B string `json:"b"`

	DifferentMaps *DifferentMaps `json:"different_maps,omitempty"`
	Extent        *Extent        `json:"extent,omitempty"`
	Seats         *Seats         `json:"seats,omitempty"`
	Flip          *Flip          `json:"flip,omitempty"`
	Majorities    *Majorities    `json:"majorities,omitempty"`
	FeatureTest   *FeatureTest   `json:"feature_test,omitempty"`
	RedrawLimits  *RedrawLimits  `json:"redraw_limits,omitempty"`
	SmallEnsemble *SmallEnsemble `json:"small_ensemble,omitempty"`
}
