package plans

import (
	"slices"
	"strings"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/remedy"
)

// A Download credits an input that was fetched from its publisher.
type Download struct {
	// Name and SHA256 are those of an entry of [Result.Inputs].
	Name   string `json:"name"`
	SHA256 string `json:"sha256"`
	// Kind is "precincts", "blocks", "plan", "block-groups" or "survey".
	Kind      string `json:"kind"`
	Publisher string `json:"publisher"`
	Title     string `json:"title"`
	Terms     string `json:"terms"`

	URL string `json:"url"`
	// Date is the day of the download in UTC, as 2026-01-31.
	Date string `json:"date"`
	// Extract says that the file holds only the state's part of what the URL gives.
	Extract bool `json:"extract,omitempty"`
	// Mirrored says that a mirror answered in the publisher's place.
	Mirrored bool `json:"mirrored,omitempty"`

	// Plan is the name by which an enacted plan was asked for, and Vintage the year of the Census files that gave it.
	Plan    string `json:"plan,omitempty"`
	Vintage int    `json:"vintage,omitempty"`
}

// Relocate puts another name for a path wherever the study mentions it. It is for a file whose
// place means nothing to a reader, and should not make one result differ from another.
func (s *Study) Relocate(path, name string) {
	replace := func(text *string) { *text = strings.ReplaceAll(*text, path, name) }
	replace(&s.file)
	if s.census != nil {
		replace(&s.census.Path)
		replace(&s.census.Located)
	}
	for i := range s.Files {
		replace(&s.Files[i].Name)
	}
	for _, plan := range s.Plans {
		replace(&plan.File)
	}
	s.wording.relocate(replace, s.Choices, s.Warnings)
}

// Relocate is like [Study.Relocate].
func (in *Inspection) Relocate(path, name string) {
	replace := func(text *string) { *text = strings.ReplaceAll(*text, path, name) }
	replace(&in.File)
	in.wording.relocate(replace, in.Notes, in.Warnings)
}

func (w *wording) relocate(replace func(*string), sentences []string, warnings []geo.Warning) {
	replaceIn := func(text *remedy.Text) {
		*text = slices.Clone(*text)
		for i := range *text {
			replace(&(*text)[i].Words)
		}
	}
	for i := range sentences {
		replace(&sentences[i])
	}
	for i := range w.texts {
		replaceIn(&w.texts[i])
	}
	for i := range warnings {
		replace(&warnings[i].Message)
		replaceIn(&warnings[i].Text)
	}
}
