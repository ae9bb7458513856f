package district

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/redist/redist/district/internal/preset"
)

// An Election holds each unit's votes for the two major parties.
type Election struct {
	// Key is the one that [Options.Election] takes, or else the label.
	Key, Label string
	Dem, Rep   []float64
	// Statewide is false for a composite, for districted races, and for a race
	// that the two parties did not contest everywhere.
	Statewide bool
}

// listElections puts the chosen election first. Of the others it passes over any that it cannot read.
func (b *builder) listElections(detected []preset.Election) {
	votes := b.Config.Votes
	chosen := Election{Key: votes.Label, Label: votes.Label, Dem: b.Dem, Rep: b.Rep}
	chosen.Statewide = b.contested(chosen, "")
	b.Elections = []Election{chosen}
	for _, e := range detected {
		dem, rep := strings.Join(e.Dem, " + "), strings.Join(e.Rep, " + ")
		if strings.EqualFold(dem, votes.Dem) && strings.EqualFold(rep, votes.Rep) {
			chosen.Key = e.Key
			chosen.Statewide = !e.Partial() && b.contested(chosen, b.allVotes(e))
			b.Elections[0] = chosen
			continue
		}
		other := Election{Key: e.Key, Label: e.StatewideTitle(), Statewide: true}
		if other.Label == "" || other.Key == votes.Label {
			continue
		}
		other.Dem, other.Rep = b.optionalCounts(dem), b.optionalCounts(rep)
		counted := allWhole(other.Dem) || beyondPercent(other.Dem) // The same names may hold shares.
		if other.Dem != nil && other.Rep != nil && counted && b.contested(other, b.allVotes(e)) {
			b.Elections = append(b.Elections, other)
		}
	}
}

// allVotes returns the sum of columns that counts an election's votes for anyone.
func (b *builder) allVotes(e preset.Election) string {
	if stem, ok := strings.CutSuffix(strings.ToUpper(e.Dem[0]), "_DEM"); ok && b.layer.Column(stem+"_Total") != nil {
		return stem + "_Total"
	}
	return strings.Join(slices.Concat(e.Dem, e.Rep, e.Others), " + ")
}

// contested reports whether the race was between the two major parties, in all of the state.
// The sum that counts all its votes may be "".
func (b *builder) contested(e Election, all string) bool {
	const (
		writeIn      = 0.02    // A party with less of the two-party vote had no candidate.
		leastOfTotal = 2.0 / 3 // Where the two have less of the vote, someone else was a main contender.
		largestGap   = 0.02    // The share of the state that may lack one party's votes.
	)
	dem, rep := floats.Sum(e.Dem), floats.Sum(e.Rep)
	if min(dem, rep) <= writeIn*(dem+rep) || dem+rep < leastOfTotal*floats.Sum(b.optionalCounts(all)) {
		return false
	}
	// One unit may give a party no vote, but hardly a unit and all its neighbours.
	absent := func(votes []float64, unit int) bool {
		return votes[unit] == 0 && !slices.ContainsFunc(b.Neighbors[unit], func(n int) bool { return votes[n] > 0 })
	}
	var gap, state float64
	for unit := range b.IDs {
		weight := 1.0
		if b.Population != nil {
			weight = b.Population[unit]
		}
		state += weight
		if absent(e.Dem, unit) || absent(e.Rep, unit) {
			gap += weight
		}
	}
	return gap <= largestGap*state
}

// optionalCounts is [builder.counts] for columns that the run can do without.
// It warns of nothing, and returns nil for columns that are absent or hold no counts.
func (b *builder) optionalCounts(sum string) []float64 {
	if sum == "" {
		return nil
	}
	values, err := b.numbers(sum, "")
	if err != nil || slices.ContainsFunc(values, func(x float64) bool { return x < 0 }) {
		return nil
	}
	return zeroMissing(values)
}

func zeroMissing(values []float64) []float64 {
	values = slices.Clone(values)
	for unit, x := range values {
		if math.IsNaN(x) {
			values[unit] = 0
		}
	}
	return values
}
