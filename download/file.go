package download

import "time"

// A File is one in the cache. Its JSON form is the record that the cache keeps beside it.
type File struct {
	// Path is where it lies, and Name the last part of that.
	Path string `json:"-"`
	Name string `json:"name"`
	// State is a postal code.
	State string `json:"state"`
	Kind  Kind   `json:"kind"`

	// URL is the publisher's, and never holds a key. Mirrored says that a mirror answered in its place.
	URL      string `json:"url"`
	Mirrored bool   `json:"mirrored,omitempty"`
	// Extract says that the file holds only the state's part of what the URL gives.
	Extract bool      `json:"extract,omitempty"`
	Fetched time.Time `json:"fetched"`
	Size    int64     `json:"size"`
	SHA256  string    `json:"sha256"`

	// Rows counts the units or districts of a layer, or the rows of a table.
	Rows int `json:"rows,omitempty"`
	// Column is an enacted plan's column of districts, and Vintage the year of the TIGER/Line files that it is from.
	Column  string `json:"column,omitempty"`
	Vintage int    `json:"vintage,omitempty"`
	// Session is the year for which a state legislature's plan was reported to the Census Bureau.
	Session int `json:"session,omitempty"`
}

// A Kind says what a file holds.
type Kind string

// The kinds.
const (
	KindPrecincts   Kind = "precincts"
	KindBlocks      Kind = "blocks"
	KindPlan        Kind = "plan"
	KindBlockGroups Kind = "block-groups"
	KindSurvey      Kind = "survey"
)

// A Source is a data set, with the terms on which it is given.
type Source struct {
	Publisher, Title, Terms string
}

const censusBureau = "US Census Bureau"

// Source returns the data set that files of a kind are from.
func (k Kind) Source() Source {
	const federal = "Public domain. The Bureau asks to be named as the source."
	switch k {
	case KindPrecincts:
		return Source{"Dave's Redistricting", "2020 voting districts with census counts and votes",
			"CC BY-SA 4.0 (https://creativecommons.org/licenses/by-sa/4.0/), and you agree not to sell the data. " +
				"The LICENSE file in the zip credits each election's source, and some have further terms."}
	case KindBlocks:
		return Source{censusBureau, "2020 Census Redistricting Data (PL 94-171)", federal}
	case KindPlan, KindBlockGroups:
		return Source{censusBureau, "TIGER/Line Shapefiles", federal}
	case KindSurvey:
		return Source{censusBureau, "American Community Survey, 2016–2020", federal + " Where a key is given, " +
			"this product uses the Census Bureau Data API but is not endorsed or certified by the Census Bureau."}
	}
	return Source{}
}
