package index

import (
	"slices"

	"github.com/redist/redist/findings"
	"github.com/redist/redist/plans"
)

// Place returns the place of an ID, which is zero if there is none.
func (r *Result) Place(id string) plans.Place { return r.places[id] }

// placesOf returns the IDs of the places that a finding is about, the main one first.
func placesOf(f findings.Finding) []string {
	switch f.Kind {
	case findings.KindPlace:
		return []string{f.Place.Place, f.Place.City}
	case findings.KindFlow:
		return []string{f.Flow.Place, f.Flow.City}
	case findings.KindDistrict:
		if near := f.District.Near; near != nil {
			return append(slices.Clone(f.District.Places), near.City)
		}
		return f.District.Places
	}
	return nil
}

// NamedPlaces returns the places that the first page names, for maps to label.
func (p *Pair) NamedPlaces() (named []plans.Place) {
	for _, f := range slices.Concat(p.Top(), p.Findings.Major()) {
		for _, id := range placesOf(f) {
			if place := p.Result.Place(id); place.Name != "" && !slices.Contains(named, place) {
				named = append(named, place)
			}
		}
	}
	return named
}

// Focus returns where the top findings happen: a county or town, or else districts of the second plan.
func (p *Pair) Focus() (place plans.Place, districts []string, ok bool) {
	var flips []string
	for _, f := range p.Top().All(findings.KindContest) {
		flips = append(flips, f.Contest.From)
	}
	for _, f := range p.Top() {
		switch {
		case f.Kind == findings.KindDistrict && f.District.Change == findings.New:
			return plans.Place{}, []string{f.District.Label}, true
		case f.Kind == findings.KindFlow && flips != nil && !slices.Contains(flips, f.Flow.From):
			// The story is the district that changes party, and this flow is elsewhere.
		case f.Kind == findings.KindPlace, f.Kind == findings.KindFlow:
			return p.Result.Place(placesOf(f)[0]), nil, true
		case f.Kind == findings.KindContest && districts == nil:
			districts = []string{f.Contest.To}
		case f.Kind == findings.KindGroup && f.Group.To != "" && districts == nil:
			districts = []string{f.Group.To}
		}
	}
	return plans.Place{}, districts, districts != nil
}

// LeadingDrivers returns the drivers whose mismatch is known, in the order of the findings.
func (p *Pair) LeadingDrivers() (keys []plans.MismatchKey) {
	for _, f := range p.Findings.All(findings.KindDriver) {
		if d := f.Driver; d.InMoved != nil {
			keys = append(keys, plans.MismatchKey{
				PlanA: f.A, PlanB: f.B, Method: p.Result.Lead, A: d.From, B: d.To, Feature: d.Feature,
			})
		}
	}
	return keys
}
