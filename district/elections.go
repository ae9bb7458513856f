package district

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/redist/redist/district/internal/preset"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/remedy"
)

// An Election holds each unit's votes for the two major parties.
type Election struct {
	// Key is the one that [Options.Election] takes, or else the label.
	Key, Label string
	Dem, Rep   []float64
	// Statewide is false for a composite, for districted races, and for a race
	// that the two parties did not contest everywhere.
	Statewide bool
	// Uncontested is set where a major party had no candidate in all or part of the state, or was not
	// one of the two main contenders. Partisan scores of such votes say little about a plan.
	Uncontested bool
}

// listElections puts the chosen election first. Of the others it passes over any that it cannot read.
func (b *builder) listElections(detected []preset.Election) {
	votes := b.Config.Votes
	chosen := Election{Key: votes.Label, Label: votes.Label, Dem: b.Dem, Rep: b.Rep}
	gap, partial := b.findGap(b.Dem, b.Rep, nil), false
	var others []Election
	for _, e := range detected {
		own := votesOf(e)
		if strings.EqualFold(own.Dem, votes.Dem) && strings.EqualFold(own.Rep, votes.Rep) {
			chosen.Key, gap, partial = e.Key, b.gapOf(e), e.Partial()
			continue
		}
		other := Election{Key: e.Key, Label: e.StatewideTitle(), Statewide: true}
		if other.Label == "" || other.Key == votes.Label {
			continue
		}
		other.Dem, other.Rep = b.optionalCounts(own.Dem), b.optionalCounts(own.Rep)
		if other.Dem != nil && other.Rep != nil && b.gapOf(e).why == "" {
			others = append(others, other)
		}
	}
	chosen.Statewide, chosen.Uncontested = gap.why == "" && !partial, gap.oneSided
	b.Elections = append([]Election{chosen}, others...)

	if gap.oneSided {
		b.warnf("uncontested", b.Names(gap.units), "in %s, %s. Its seats and shares understate a party, "+
			"and the efficiency gap and its kin are left out; choose another race with %s.",
			votes.Label, gap.why, remedy.Election.Ask())
	} else if gap.why != "" {
		b.warnf("missing-votes", b.Names(gap.units), "in %s, %s, so seats and partisan scores leave them out: %s.",
			votes.Label, gap.why, words.List(b.Names(gap.units), maxListed))
	}
}

// allVotes returns the sum of columns that counts an election's votes for anyone.
func (b *builder) allVotes(e preset.Election) string {
	if stem, ok := strings.CutSuffix(strings.ToUpper(e.Dem[0]), "_DEM"); ok && b.layer.Column(stem+"_Total") != nil {
		return stem + "_Total"
	}
	return strings.Join(slices.Concat(e.Dem, e.Rep, e.Others), " + ")
}

// A voteGap is what keeps an election from being a race of the two major parties in all of the state.
type voteGap struct {
	// why is a clause, or "" where there is no gap.
	why   string
	units []int
	// oneSided is false where both parties' votes are missing alike.
	oneSided bool
}

// gapOf finds no gap in columns that cannot be read, whose fault is reported if they are used.
func (b *builder) gapOf(e preset.Election) voteGap {
	votes := votesOf(e)
	dem, rep := b.optionalCounts(votes.Dem), b.optionalCounts(votes.Rep)
	if dem == nil || rep == nil {
		return voteGap{}
	}
	if e.Presidential() {
		return b.findGap(dem, rep, nil) // The two parties are its main contenders, whoever else does well in one state.
	}
	return b.findGap(dem, rep, b.optionalCounts(b.allVotes(e)))
}

// findGap takes each unit's votes for the two parties, and for anyone if that is known.
func (b *builder) findGap(dem, rep, all []float64) voteGap {
	const (
		writeIn      = 0.02    // A party with less of the two-party vote had no candidate.
		leastOfTotal = 2.0 / 3 // Where the two have less of the vote, someone else was a main contender.
		largestGap   = 0.02    // The share of the state that may lack one party's votes.
		stronghold   = 0.1     // A party with less of the two-party vote is in the other's stronghold.
	)
	both := floats.AddTo(make([]float64, len(dem)), dem, rep)
	// One unit may give a party no vote, and so may the heart of the other's stronghold, but hardly
	// a run of neighbours around which it does well.
	absent := func(votes []float64) []int {
		none := slices.DeleteFunc(sequence(len(votes)), func(unit int) bool { return votes[unit] > 0 })
		runs := slices.DeleteFunc(b.Pieces(none), func(run []int) bool {
			var own, all float64
			for _, other := range slices.Concat(pick(b.Neighbors, run)...) {
				if votes[other] > 0 {
					own, all = own+votes[other], all+both[other]
				}
			}
			return len(run) == 1 || own < stronghold*all
		})
		return slices.Sorted(slices.Values(slices.Concat(runs...)))
	}
	large := func(units []int) bool {
		if b.Population == nil {
			return float64(len(units)) > largestGap*float64(len(b.IDs))
		}
		return floats.Sum(pick(b.Population, units)) > largestGap*floats.Sum(b.Population)
	}
	have := func(units []int) string {
		return words.Count(len(units), "unit") + words.Pick(len(units), " has", " have")
	}
	oneSided := slices.Sorted(slices.Values(slices.Concat(absent(dem), absent(rep))))
	oneSided = slices.DeleteFunc(oneSided, func(unit int) bool { return both[unit] == 0 })

	switch twoParty, empty := floats.Sum(both), absent(both); {
	case large(oneSided):
		return voteGap{have(oneSided) + " no votes for one party", oneSided, true}
	case twoParty > 0 && min(floats.Sum(dem), floats.Sum(rep)) <= writeIn*twoParty:
		return voteGap{"one party has hardly any votes", nil, true}
	case twoParty < leastOfTotal*floats.Sum(all):
		return voteGap{"over a third of the votes went to neither party", nil, true}
	case large(empty):
		return voteGap{have(empty) + " no votes", empty, false}
	}
	return voteGap{}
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
