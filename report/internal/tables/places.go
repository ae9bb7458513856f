package tables

import (
	"fmt"
	"strings"

	"github.com/redist/redist/findings"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/format"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
	"github.com/redist/redist/report/internal/sentences"
)

// DividedPlaces says how many people of each divided county, town or city are in each district.
func DividedPlaces(p *index.Pair) []doc.Block {
	const mostRows = 30
	r := p.Result
	t := &doc.Table{
		Title:  "The people of each divided place, by district",
		Header: []string{"Place", r.Names[p.A], r.Names[p.B]},
		Note:   "Only places whose districts change are listed.",
	}
	count := prose.Rounded
	if r.ByBlocks() {
		count = words.Number
	}
	list := func(parts []findings.Part) string {
		var entries []string
		for _, part := range parts {
			entries = append(entries, count(part.People)+" in "+format.Label(part.District))
		}
		return strings.Join(entries, "; ")
	}
	for _, f := range p.Findings.All(findings.KindPlace) {
		if place := f.Place; place.Change != findings.Moves && place.Moved > 0 {
			t.Add(doc.Texts(r.Place(place.Place).Name, list(place.Before), list(place.After))...)
		}
	}
	if len(t.Rows) == 0 {
		return nil
	}
	if rest := len(t.Rows) - mostRows; rest > 0 {
		t.Rows = t.Rows[:mostRows]
		t.Note += fmt.Sprintf(" The file tables/overlaps.csv has %d more.", rest)
	}
	return []doc.Block{t}
}

// DistrictPlaces says where each district of both plans lies.
func DistrictPlaces(p *index.Pair) []doc.Block {
	r := p.Result
	t := &doc.Table{
		Title: "Where the changed districts lie", Header: []string{"District", r.Names[p.A], r.Names[p.B]},
		Note: prose.Sentences("Places are in the order of their people in the district. A city is placed by its "+
			"centre, and may reach into other districts.", sentences.LabelNote(p, p.Changed()), r.State.PlaceCredit),
	}
	for _, d := range p.Changed() {
		before, after := sentences.Description(r, p.A, d.A), sentences.Description(r, p.B, d.B)
		if before+after != "" {
			t.Add(doc.Texts(d.Label(), prose.Capital(before), prose.Capital(after))...)
		}
	}
	if t.Rows == nil {
		return nil
	}
	return []doc.Block{t}
}
