package findings

// A Kind says what a finding is about, and so which of its details is set.
type Kind string

// The kinds of finding about two plans.
const (
	KindDifferentMaps Kind = "different_maps"
	KindExtent        Kind = "extent"
	KindSeats         Kind = "seats"
	KindContest       Kind = "contest"
	KindGroup         Kind = "group"
	KindDistrict      Kind = "district"
	KindPlace         Kind = "place"
	KindFlow          Kind = "flow"
	KindDriver        Kind = "driver"
)

// The kinds of finding about a plan among random redraws or the members of an ensemble.
const (
	KindQuestion      Kind = "question"
	KindFeatureTest   Kind = "feature_test"
	KindRedrawLimits  Kind = "redraw_limits"
	KindSmallEnsemble Kind = "small_ensemble"
)

// The kinds of finding about more than two plans.
const (
	KindSeatRange Kind = "seat_range"
	KindLikeness  Kind = "likeness"
)

// A Finding is one notable fact. It has the one detail whose JSON key is its kind.
type Finding struct {
	Kind Kind `json:"kind"`
	// A and B name the plans, before and after. B is "" for a plan in an ensemble.
	A string `json:"a"`
	B string `json:"b"`
	// Major is set for a finding that matters enough to stand in a headline or a first paragraph.
	Major bool `json:"major"`

	DifferentMaps *DifferentMaps `json:"different_maps,omitempty"`
	Extent        *Extent        `json:"extent,omitempty"`
	Seats         *Seats         `json:"seats,omitempty"`
	Contest       *Contest       `json:"contest,omitempty"`
	Group         *Group         `json:"group,omitempty"`
	District      *District      `json:"district,omitempty"`
	Place         *Place         `json:"place,omitempty"`
	Flow          *Flow          `json:"flow,omitempty"`
	Driver        *Driver        `json:"driver,omitempty"`
	Question      *Question      `json:"question,omitempty"`
	FeatureTest   *FeatureTest   `json:"feature_test,omitempty"`
	RedrawLimits  *RedrawLimits  `json:"redraw_limits,omitempty"`
	SmallEnsemble *SmallEnsemble `json:"small_ensemble,omitempty"`
	SeatRange     *SeatRange     `json:"seat_range,omitempty"`
	Likeness      *Likeness      `json:"likeness,omitempty"`
}

// Counts are a whole number under each plan.
type Counts struct {
	Before int `json:"before"`
	After  int `json:"after"`
}

// Change returns After less Before.
func (c Counts) Change() int { return c.After - c.Before }

// Values are a share or another measure under each plan.
type Values struct {
	Before float64 `json:"before"`
	After  float64 `json:"after"`
}

// Change returns After less Before.
func (v Values) Change() float64 { return v.After - v.Before }

// Labels name a district of the first plan and its counterpart in the second. Either is "" where there is none.
type Labels struct {
	From string `json:"from,omitempty"`
	To   string `json:"to,omitempty"`
}

// A Part is the share of some people that lies in one district.
type Part struct {
	District string  `json:"district"`
	People   float64 `json:"people,omitempty"`
	Share    float64 `json:"share"`
}
