package sentences

import (
	"fmt"
	"slices"
	"strings"

	"github.com/redist/redist/findings"
	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/format"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
)

func districtClause(p *index.Pair, d *findings.District) string {
	label, where := format.Label(d.Label), whereabouts(p.Result, d, false)
	switch {
	case d.Change == findings.Lost:
		return fmt.Sprintf("the map loses a district: the old district %s%s is broken up", label, enclosed(where))
	case d.DemShare != nil && !p.Findings.First(findings.KindSeats).Major:
		return fmt.Sprintf("a new district %s%s is %s by %s",
			label, enclosed(where), leader(*d.DemShare), format.Vote(p.Result.State.Election))
	case where != "":
		return fmt.Sprintf("a new district %s lies %s", label, where)
	}
	return "the map gains a district, " + label
}

func enclosed(aside string) string { return either(aside == "", "", ", "+aside+",") }

// leader writes the share of the party that is ahead: "52% Democratic".
func leader(demShare float64) string {
	if demShare < 0.5 {
		return format.Share(1-demShare) + " Republican"
	}
	return format.Share(demShare) + " Democratic"
}

// whereabouts writes "north of Denver", or "around Greeley and Thornton".
func whereabouts(r *index.Result, d *findings.District, inFull bool) string {
	var parts []string
	if d.Near != nil {
		parts = append(parts, d.Near.Direction+" of "+r.Place(d.Near.City).Name)
	}
	if len(d.Places) > 0 && (inFull || d.Near == nil) {
		var names []string
		for _, id := range d.Places {
			names = append(names, r.Place(id).Name)
		}
		parts = append(parts, either(r.Place(d.Places[0]).IsCity(), "around ", "in ")+prose.List(names))
	}
	return strings.Join(parts, ", ")
}

func (t *teller) district(d *findings.District) {
	label, where := format.Label(d.Label), whereabouts(t.pair.Result, d, true)
	var traits []string
	if d.DemShare != nil {
		traits = append(traits, leader(*d.DemShare))
	}
	for _, g := range d.Groups {
		traits = append(traits, format.Share(g.Share)+" "+format.Group(g.Group)+" among adults")
	}
	old, fresh := "The old district "+label+enclosed(where), "The new district "+label+enclosed(where)
	verb, preposition := "go", "to"
	switch d.Change {
	case findings.Dispersed:
		t.add(old + " is broken up.")
	case findings.Lost:
		t.add(old + either(traits == nil, " has no counterpart in the second plan", " was "+prose.List(traits)) + ".")
	case findings.Assembled:
		verb, preposition = "come", "from"
		t.add(fresh + " is put together from several.")
	case findings.New:
		verb, preposition = "come", "from"
		t.add(fresh + either(traits == nil, " has no counterpart in the first plan", " is "+prose.List(traits)) + ".")
	}
	if d.Parts != nil {
		t.addf("Of its people, %s.", shareList(d.Parts, verb, preposition))
	}
}

// Description says which places a district of a plan is made of, or is "" where none has a name.
func Description(r *index.Result, plan int, label string) string {
	const mostNamed = 3
	var areas, cities []string
	kind := plans.County
	if !slices.ContainsFunc(r.State.Places, func(p plans.Place) bool { return p.Kind == kind && p.Name != "" }) {
		kind = plans.Town
	}
	for _, part := range r.Plans[plan].Districts[r.District(plan, label)].Places {
		switch place := r.Place(part.Place); {
		case place.Name == "":
		case place.IsCity():
			cities = append(cities, either(part.People < place.People, "part of ", "")+place.Name)
		case place.Kind == kind && (part.People > 0 || r.State.Population == nil):
			divided := part.People < place.People || slices.Contains(r.ScoresOf(plan).PartlyDivided, place.ID)
			areas = append(areas, either(divided, "part of ", "")+place.Name)
		}
	}
	text := prose.Some(areas, mostNamed)
	if cities != nil {
		text = prose.Sentences(text, "(with "+prose.List(cities[:min(mostNamed, len(cities))])+")")
	}
	return text
}
