package doc

import "github.com/redist/redist/report/internal/atlas"

// ExplorerFile is where an [Explorer] is saved as a page of its own.
const ExplorerFile = "maps/interactive.html"

// An Explorer is a map to zoom and search. Only a browser shows it, and a document has at most one.
type Explorer struct {
	Title, Caption, Note string
	// Map does its work when first called, so that it can be done while other files are rendered.
	Map func() *ExplorerMap
}

func (*Explorer) block() {}

// Explorer returns the one that stands in a section of the document, or nil.
func (d *Document) Explorer() *Explorer {
	for _, s := range d.Sections {
		for _, b := range s.Blocks {
			if e, ok := b.(*Explorer); ok {
				return e
			}
		}
	}
	return nil
}

// An ExplorerMap is all that the page's script draws. Colours are as CSS writes them.
type ExplorerMap struct {
	// Size is the state's width and height in the units of the mesh.
	Size [2]int `json:"size"`
	// Mesh holds the shapes of the units, in their order, and then those that the rest refer to.
	Mesh atlas.Mesh `json:"mesh"`
	// Units holds each unit's name, which may be empty, and CountyOf its place in Counties or -1.
	Units    []string       `json:"units"`
	CountyOf []int          `json:"countyOf"`
	Counties []ExplorerArea `json:"counties,omitempty"`
	// Towns runs from the largest down.
	Towns []ExplorerTown `json:"towns,omitempty"`
	Plans []ExplorerPlan `json:"plans"`
	Pairs []ExplorerPair `json:"pairs"`
	// Vote is nil where there are no votes.
	Vote *Legend `json:"vote,omitempty"`
}

// An ExplorerArea is a named shape of the mesh.
type ExplorerArea struct {
	Name  string `json:"name"`
	Shape int    `json:"shape"`
}

// An ExplorerTown is a named point.
type ExplorerTown struct {
	Name string `json:"name"`
	At   [2]int `json:"at"`
}

// An ExplorerPlan gives each unit's place in Districts, or -1.
type ExplorerPlan struct {
	Name       string             `json:"name"`
	Districts  []ExplorerDistrict `json:"districts"`
	DistrictOf []int              `json:"districtOf"`
}

// An ExplorerDistrict has its label At a point that is Room away from its border.
type ExplorerDistrict struct {
	ExplorerArea
	At        [2]int `json:"at"`
	Room      int    `json:"room"`
	Share     string `json:"share,omitempty"`
	VoteColor string `json:"voteColor,omitempty"`
}

// An ExplorerPair is a before and an after.
type ExplorerPair struct {
	Name  string `json:"name"`
	Plans [2]int `json:"plans"`
	// Colors holds those of each plan's districts.
	Colors    [2][]string `json:"colors"`
	Districts Legend      `json:"districts"`
	// Moved is nil where nothing did. MovedUnits and Uncertain have no unit in common.
	Moved      *Legend `json:"moved,omitempty"`
	MovedUnits []int   `json:"movedUnits,omitempty"`
	Uncertain  []int   `json:"uncertain,omitempty"`
}

// A Legend explains the colours of a map: in words, and with swatches that are each a colour and a label.
type Legend struct {
	Text     string      `json:"text"`
	Swatches [][2]string `json:"swatches,omitempty"`
}
