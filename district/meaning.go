package district

import (
	"slices"
	"strings"

	"github.com/redist/redist/district/internal/preset"
)

// A meaning is a share of which it is known what it tells.
type meaning struct {
	share         Feature
	subject, noun string
}

// ofGroup gives the meaning of a racial or ethnic group's share of some people.
func ofGroup(share Feature, group, people string) meaning {
	switch group {
	case preset.White:
		return meaning{share, preset.White, "white share of " + people}
	case AllMinorities:
		return meaning{share, preset.White, "minority share of " + people}
	}
	return meaning{share, group, group + " share of " + people}
}

// ofLabel gives the meaning of a feature that is labelled as a preset's is.
func ofLabel(f Feature) (m meaning, ok bool) {
	if race, ofAdults, ok := preset.RaceOf(f.Label); ok && ofAdults {
		return ofGroup(f, race, "adults"), true
	} else if ok {
		return ofGroup(f, race, "residents"), true
	}
	switch strings.ToLower(f.Label) {
	case "under 18 (%)", "share of residents under 18 (%)":
		return meaning{f, "age", "share of residents under 18"}, true
	case "65 and older (%)":
		return meaning{f, "age 65 and older", "share of residents 65 and older"}, true
	case "people per square mile", "people per square km", "population density":
		return meaning{f, "density", "population density"}, true
	case "residents in group quarters (%)":
		return meaning{f, "group quarters", "share of residents in group quarters"}, true
	case "vacant homes (%)":
		return meaning{f, "vacancy", "share of homes that are vacant"}, true
	}
	return meaning{}, false
}

// meanings lists the shares that the presets, the minorities and the votes make known.
func (b *builder) meanings() (known []meaning) {
	for _, f := range append(slices.Clone(b.preset.features), b.under18()) {
		if m, ok := ofLabel(f); ok {
			known = append(known, m)
		}
	}
	for _, f := range b.Config.Minorities {
		known = append(known, ofGroup(f.withDefaults(), f.Name, "adults"))
	}
	for _, f := range b.residents {
		f.Per = b.Config.Population
		known = append(known, ofGroup(f.withDefaults(), f.Name, "residents"))
	}
	for _, f := range b.citizens {
		known = append(known, ofGroup(f.withDefaults(), f.Name, "adult citizens"))
	}
	if votes := b.Config.Votes; votes.Dem != "" {
		both := votes.Dem + " + " + votes.Rep
		known = append(known,
			meaning{Feature{Column: votes.Dem, Per: both}, "party", "Democratic share of the vote"},
			meaning{Feature{Column: votes.Rep, Per: both}, "party", "Republican share of the vote"},
			meaning{b.turnout(), "turnout", "turnout"})
	}
	return slices.DeleteFunc(known, func(m meaning) bool { return m.share.Per == "" })
}

// explainFeatures gives a subject and a noun to each feature whose meaning is evident.
func (b *builder) explainFeatures() error {
	known := b.meanings()
	for _, v := range b.Features {
		m := b.meaningOf(v, known)
		v.Subject, v.Noun = m.subject, m.noun
	}
	return nil
}

// meaningOf goes by the feature's columns, else by its values, else by its label.
func (b *builder) meaningOf(v *Variable, known []meaning) meaning {
	if i := slices.IndexFunc(known, func(m meaning) bool { return sameSource(m.share, v.Feature) }); i >= 0 {
		return known[i]
	}
	if strings.EqualFold(v.Column, b.Config.Population) {
		if v.Per == "" {
			return meaning{subject: "population", noun: "population"}
		}
		if squareMetres[v.Per] != 0 {
			return meaning{subject: "density", noun: "population density"}
		}
	}
	if i := slices.IndexFunc(known, func(m meaning) bool { return b.repeats(v.Values, m.share) }); i >= 0 {
		return known[i]
	}
	if v.Count {
		return meaning{}
	}
	m, _ := ofLabel(v.Feature)
	return m
}
