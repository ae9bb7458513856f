package district

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/redist/redist/district/internal/preset"
)

// A Group holds what more is known of one of [State.Minorities]. Each field but the name may be nil.
type Group struct {
	Name string
	// Residents are a part of each unit's [State.Population], and VotingAge of its [State.Adults].
	Residents, VotingAge []float64
	// Citizens is the group's share of the citizens of voting age.
	Citizens *Variable
}

// AllMinorities names the group of all who are not non-Hispanic white, which holds the other minorities.
const AllMinorities = "All minorities"

// minority returns the group that a race's count gives: the race itself, or for whites everyone else.
func minority(race, count, total string) Feature {
	if race == preset.White {
		return Feature{Name: AllMinorities, Column: total + " - " + count, Per: total}
	}
	return Feature{Name: race, Column: count, Per: total}
}

func sameSource(f, g Feature) bool {
	f, g = f.withDefaults(), g.withDefaults()
	return strings.EqualFold(f.Column, g.Column) && strings.EqualFold(f.Per, g.Per)
}

func indexOfName(features []Feature, name string) int {
	return slices.IndexFunc(features, func(f Feature) bool { return f.Name == name })
}

// countGroups reads the minorities' counts of adults, residents and citizens.
func (b *builder) countGroups() error {
	// What is detected stays out of the config, where it would go stale as the population or the minorities changed.
	b.residents, b.citizens = b.Config.Residents, b.Config.Citizens
	if b.residents == nil {
		b.residents = b.forMinorities(b.presetResidents())
	}
	if b.citizens == nil {
		b.citizens = b.forMinorities(b.presetCitizens())
		if b.citizens != nil {
			b.noteChoice("Citizens of voting age: column %s and its parts.", b.citizens[0].Per)
		}
	}
	for _, f := range slices.Concat(b.residents, b.citizens) {
		if indexOfName(b.Config.Minorities, f.Name) < 0 {
			return b.errorf("the config counts residents or citizens of %q, which is no minority; "+
				"give them the name of a [[minority]], or remove them", f.Name)
		}
	}
	for _, v := range b.Minorities {
		group, err := b.countGroup(v)
		if err != nil {
			return err
		}
		b.Groups = append(b.Groups, group)
	}
	return nil
}

func (b *builder) countGroup(v *Variable) (group Group, err error) {
	group.Name = v.Name
	if b.Adults == nil {
		b.Adults = zeroMissing(v.ratio.totals)
	}
	if floats.Equal(zeroMissing(v.ratio.totals), b.Adults) {
		group.VotingAge = nearlyComplete(v.ratio.parts, b.Adults)
	}
	if i := indexOfName(b.residents, v.Name); i >= 0 && b.Population != nil {
		residents, err := b.numbers(b.residents[i].withDefaults().Column, "the residents of "+v.Name)
		if err != nil {
			return group, err
		}
		if b.Config.Residents != nil && !partOf(residents, b.Population) {
			return group, b.errorf("column %s is not a part of the population, %s; name a count under [[residents]]",
				b.residents[i].withDefaults().Column, b.Config.Population)
		}
		group.Residents = nearlyComplete(residents, b.Population)
	}
	if i := indexOfName(b.citizens, v.Name); i >= 0 {
		group.Citizens, err = b.measure(b.citizens[i].withDefaults())
	}
	return group, err
}

// nearlyComplete returns the parts with 0 for missing values, or nil if that would make their sums too low.
func nearlyComplete(parts, totals []float64) []float64 {
	const negligible = 0.001
	unknown := 0.0
	for unit, x := range parts {
		if math.IsNaN(x) {
			unknown += totals[unit]
		}
	}
	if unknown > negligible*floats.Sum(totals) {
		return nil
	}
	return zeroMissing(parts)
}

// forMinorities takes features named for a preset's minorities, and returns
// those of the minorities that are in use, under the names that they have there.
func (b *builder) forMinorities(features []Feature) (used []Feature) {
	for _, group := range b.Config.Minorities {
		at := slices.IndexFunc(b.preset.minorities, func(f Feature) bool { return sameSource(f, group) })
		if at < 0 {
			continue
		}
		if i := indexOfName(features, b.preset.minorities[at].Name); i >= 0 {
			used = append(used, Feature{Name: group.Name, Column: features[i].Column, Per: features[i].Per})
		}
	}
	return used
}

// presetResidents returns the preset's counts of residents, if they are parts of the population in use.
func (b *builder) presetResidents() (residents []Feature) {
	for _, share := range b.preset.features {
		race, ofAdults, ok := preset.RaceOf(share.Label)
		if !ok || ofAdults || b.Population == nil || !floats.Equal(b.optionalCounts(share.Per), b.Population) {
			continue
		}
		if b.isPart(share) {
			group := minority(race, share.Column, share.Per)
			residents = append(residents, Feature{Name: group.Name, Column: group.Column})
		}
	}
	return residents
}

func (b *builder) presetCitizens() (citizens []Feature) {
	for _, shares := range preset.Citizens(b.layer.Names()) {
		for _, share := range b.presentShares(shares) {
			count, total := b.layer.Column(share.Count).Name, b.layer.Column(share.Total).Name
			if b.isPart(Feature{Column: count, Per: total}) {
				citizens = append(citizens, minority(share.Race, count, total))
			}
		}
		if citizens != nil {
			break
		}
	}
	return citizens
}

// isPart reports whether a share's columns can be read, as a count and its total.
func (b *builder) isPart(share Feature) bool {
	counts, err := b.numbers(share.Column, "")
	totals := b.optionalCounts(share.Per)
	return err == nil && floats.Sum(totals) > 0 && partOf(counts, totals)
}
