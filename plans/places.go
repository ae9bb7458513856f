package plans

// A Place is a county, town or city of the state.
type Place struct {
	// ID is unique among a result's places. Name is "" where it is not known.
	ID   string    `json:"id"`
	Name string    `json:"name,omitempty"`
	Kind PlaceKind `json:"kind"`
	// People is counted from the units for an area, and is 0 where they have no population.
	// For a city it is the gazetteer's figure, of no fixed year: fit to rank by, but not to quote.
	People float64 `json:"people,omitempty"`
	// At is the longitude and latitude of a city's point, or of an area's centre of population.
	At *[2]float64 `json:"at,omitempty"`
	// County is the ID of the county that holds a city's point, or the most people of a town.
	County string `json:"county,omitempty"`
	// Municipality marks a town that Census blocks outline. It stands in for
	// the city of that name, if the gazetteer has one, and At is then that city's point.
	Municipality bool `json:"municipality,omitempty"`
}

// IsCity reports whether the place is one that a map would label as a city.
func (p Place) IsCity() bool {
	return p.Kind == City || p.Municipality
}

// A PlaceKind says what is known of a place's extent.
type PlaceKind string

// The kinds of place. Counties and towns are areas made of units or blocks. A city is
// only a point, so it can be said to lie in a district but never to be divided.
const (
	County PlaceKind = "county"
	Town   PlaceKind = "town"
	City   PlaceKind = "city"
)

// A PlacePart is the part of a place that lies in one district. For a city,
// People is that of the whole [Place] and Units is 0.
type PlacePart struct {
	Place  string  `json:"place"`
	People float64 `json:"people,omitempty"`
	Units  int     `json:"units,omitempty"`
}
