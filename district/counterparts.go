package district

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/redist/redist/district/internal/preset"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/words"
)

// closeTotals is how far two statewide totals of one count may differ. Moving
// prisoners to their homes changes a state's by less, and ten years seldom do.
const closeTotals = 0.02

// A divider finds which of a division's counts stand for which of the units'.
type divider struct {
	Division
	state *State
	// columns reads the units' columns.
	columns *builder
	partsOf [][]int

	counterparts []counterpart
	// people and adults are what counts are shared out by. Where adults are not known, people stand in.
	people, adults []float64
	counted        [][]float64
	warnings       []geo.Warning
}

// A counterpart is one count, as the units and as the division give it.
type counterpart struct {
	ofUnits, ofParts []float64
	// exact is false where the two are of different times or kinds, so that the parts' serve only as weights.
	exact bool
}

func newDivider(s *State, d Division) *divider {
	scratch := *s // A builder adds to its state's warnings.
	scratch.Warnings = nil
	v := &divider{Division: d, state: s, partsOf: make([][]int, len(s.IDs))}
	v.columns = &builder{State: &scratch, layer: &geo.Layer{Table: *s.table}, parsed: map[*geo.Column][]float64{}}
	for part, unit := range d.Units {
		v.partsOf[unit] = append(v.partsOf[unit], part)
	}
	v.remember()

	source := v.columns.matchPreset().source
	sameCensus := v.matchPopulation(source)
	if source != nil {
		v.matchGroups(*source, sameCensus)
	}
	v.matchTotals(s.Adults, v.findAdults())
	v.matchElections()
	for _, name := range s.Columns {
		v.matchTotals(v.columns.optionalCounts(name), v.sum(name))
	}
	if v.adults = v.findAdults(); v.adults == nil {
		v.adults = v.people
	}
	return v
}

// remember makes each of the source's columns be read only once, by its name in any case.
func (v *divider) remember() {
	read, count := map[string][]float64{}, v.Count
	v.Count = func(name string) []float64 {
		i := slices.IndexFunc(v.Columns, func(column string) bool { return strings.EqualFold(column, name) })
		if i < 0 {
			return nil
		}
		if _, done := read[v.Columns[i]]; !done {
			read[v.Columns[i]] = count(v.Columns[i])
		}
		return read[v.Columns[i]]
	}
}

// sum adds up some of the source's columns, and returns nil if it lacks one.
func (v *divider) sum(names ...string) []float64 {
	total := make([]float64, len(v.Units))
	for _, name := range names {
		counts := v.Count(name)
		if counts == nil {
			return nil
		}
		floats.Add(total, counts)
	}
	return total
}

// byUnit adds up the parts' counts. Where the source knows nothing, the unit's own count stands.
func (v *divider) byUnit(ofParts, ofUnits []float64) []float64 {
	sums := make([]float64, len(v.partsOf))
	for part, x := range ofParts {
		if unit := v.Units[part]; math.IsNaN(x) {
			sums[unit] = ofUnits[unit]
		} else {
			sums[unit] += x
		}
	}
	return sums
}

// gap returns how far the parts' counts are from the units', unit by unit.
func (v *divider) gap(ofUnits, ofParts []float64) float64 {
	return floats.Distance(ofUnits, v.byUnit(ofParts, ofUnits), 1)
}

func (v *divider) totalsAgree(ofUnits, ofParts []float64) bool {
	total := floats.Sum(ofUnits)
	return math.Abs(floats.Sum(v.byUnit(ofParts, ofUnits))-total) <= closeTotals*total
}

func (v *divider) match(ofUnits, ofParts []float64, exact bool) {
	v.counterparts = append(v.counterparts, counterpart{ofUnits, ofParts, exact})
}

// matchTotals takes two counts for one if their totals agree.
func (v *divider) matchTotals(ofUnits, ofParts []float64) {
	if ofUnits != nil && ofParts != nil && v.totalsAgree(ofUnits, ofParts) {
		v.match(ofUnits, ofParts, true)
	}
}

// matchPopulation sets the parts' people, and reports whether the source and the units count the same census.
func (v *divider) matchPopulation(source *preset.Source) bool {
	chosen := v.state.Population
	if chosen == nil {
		v.people = zeroMissing(v.People)
		v.counted = append(v.counted, v.people)
		return true
	}
	census := chosen
	if source != nil {
		if counts := v.columns.optionalCounts(source.Population); counts != nil {
			census = counts
		}
	}
	// A user who chose another of the units' populations than the source's, such as an adjusted one, keeps it.
	exact := v.totalsAgree(chosen, v.People) && v.gap(chosen, v.People) <= v.gap(census, v.People)
	v.match(chosen, v.People, exact)
	v.match(census, v.People, v.totalsAgree(census, v.People))
	v.people = v.divide(chosen, nil)
	if !exact {
		v.warnings = append(v.warnings, geo.Warningf("block-counts-differ", nil,
			"%s counts %s people, and not the %s of column %s, so it only shows how to divide each unit's own. "+
				"For exact totals, give blocks and units that have the same count of the same census.",
			v.Source, words.Number(floats.Sum(zeroMissing(v.People))), words.Number(floats.Sum(chosen)),
			v.state.Config.Population))
	}
	return v.totalsAgree(census, v.People)
}

// matchGroups finds the counts behind each share of the units' publisher. Publishers define
// races differently, so where the source has a count in several ways, the nearest is taken.
func (v *divider) matchGroups(units preset.Source, sameCensus bool) {
	var differing []string
	for _, share := range units.Shares {
		counts, totals := v.columns.optionalCounts(share.Count), v.columns.optionalCounts(share.Total)
		if counts == nil || totals == nil {
			continue
		}
		theirs, theirTotals := v.nearestCounterpart(share, counts)
		if theirs == nil {
			continue
		}
		v.match(totals, theirTotals, sameCensus)
		v.match(counts, theirs, sameCensus)
		v.match(difference(totals, counts), difference(theirTotals, theirs), sameCensus)
		if sameCensus && share.Race != "" && !v.totalsAgree(counts, theirs) {
			differing = append(differing, share.Race)
		}
	}
	if differing != nil {
		v.warnings = append(v.warnings, geo.Warningf("block-counts-differ", nil,
			"%s counts %s adults otherwise than the units do, as when only one includes people of several races. "+
				"Districts' totals and shares follow its count, and distances and redraws that of the units.",
			v.Source, words.List(differing, len(differing))))
	}

	all, adults := v.columns.optionalCounts(units.Population), v.columns.optionalCounts(units.VotingAge)
	if theirs := v.findAdults(); theirs != nil && all != nil && adults != nil {
		v.match(adults, theirs, sameCensus)
		v.match(difference(all, adults), difference(v.People, theirs), sameCensus)
	}
}

// nearestCounterpart returns the source's count for a share, and the total that it is part of.
func (v *divider) nearestCounterpart(share preset.Share, counts []float64) (nearest, totals []float64) {
	least := math.Inf(1)
	for _, source := range preset.Sources() {
		i := slices.IndexFunc(source.Shares, func(s preset.Share) bool { return s.Name == share.Name })
		if i < 0 {
			continue
		}
		theirs, theirTotals := v.Count(source.Shares[i].Count), v.Count(source.Shares[i].Total)
		switch source.Shares[i].Total {
		case source.Population:
			theirTotals = v.People
		case source.VotingAge:
			theirTotals = v.findAdults()
		}
		// The same names may hold percentages.
		if theirs == nil || theirTotals == nil || !partOf(theirs, theirTotals) ||
			!allWhole(theirs) && !v.totalsAgree(counts, theirs) {
			continue
		}
		// The units may have this count too, under a name of their own.
		v.match(v.byUnit(theirs, counts), theirs, true)
		if gap := v.gap(counts, theirs); gap < least {
			nearest, totals, least = theirs, theirTotals, gap
		}
	}
	return nearest, totals
}

// findAdults returns the source's count of the people of voting age, or nil.
func (v *divider) findAdults() []float64 {
	for _, source := range preset.Sources() {
		// In other files of the Census, the column of that name counts everybody.
		adults := v.Count(source.VotingAge)
		if adults != nil && floats.Sum(zeroMissing(adults)) < floats.Sum(zeroMissing(v.People)) {
			return adults
		}
	}
	return nil
}

func (v *divider) matchElections() {
	theirs, _ := preset.Elections(v.Columns)
	for _, e := range v.state.Elections {
		i := slices.IndexFunc(theirs, func(other preset.Election) bool { return other.Key == e.Key })
		if i < 0 {
			continue
		}
		dem, rep := v.sum(theirs[i].Dem...), v.sum(theirs[i].Rep...)
		if dem != nil && rep != nil && v.totalsAgree(e.Dem, dem) && v.totalsAgree(e.Rep, rep) {
			v.match(e.Dem, dem, true)
			v.match(e.Rep, rep, true)
			v.match(floats.AddTo(make([]float64, len(e.Dem)), e.Dem, e.Rep), v.sum(
				slices.Concat(theirs[i].Dem, theirs[i].Rep)...), true)
		}
	}
}

func difference(a, b []float64) []float64 {
	return floats.SubTo(make([]float64, len(a)), a, b)
}
