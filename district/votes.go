package district

import (
	"cmp"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/redist/redist/district/internal/preset"
	"github.com/redist/redist/internal/colname"
	"github.com/redist/redist/internal/detect"
	"github.com/redist/redist/internal/unitid"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/remedy"
)

// countVotes settles the election behind the partisan scores, and lists the others.
func (b *builder) countVotes() (err error) {
	elections := b.findElections()
	votes := &b.Config.Votes
	if b.inPuertoRico() {
		*votes = Votes{}
		b.warnf("local-parties", nil, "no votes are used, since Puerto Rico's parties are its own, "+
			"and seats and partisan scores are for the two major parties of the states. "+
			"A config can make any party's share a feature.")
		return nil
	}
	if votes.Dem == "" || b.options.Election != "" {
		if *votes, err = b.chooseElection(elections); err != nil || votes.Dem == "" {
			return err
		}
	}
	votes.Label = cmp.Or(votes.Label, votes.Dem+" against "+votes.Rep)
	if b.Dem, err = b.counts(votes.Dem, "the Democratic votes"); err != nil {
		return err
	}
	if b.Rep, err = b.counts(votes.Rep, "the Republican votes"); err != nil {
		return err
	}
	b.listElections(elections)
	return nil
}

// findElections goes by the columns' names, but passes over columns that hold shares, which cannot be added up.
func (b *builder) findElections() (elections []preset.Election) {
	elections, b.voteColumns = preset.Elections(b.layer.Names())
	return slices.DeleteFunc(elections, func(e preset.Election) bool {
		votes := votesOf(e)
		shares := holdsShares(b.optionalCounts(votes.Dem+" + "+votes.Rep)) && !allWhole(b.optionalCounts(votes.Dem))
		if shares { // One party's share will do as a feature.
			b.voteColumns = slices.DeleteFunc(b.voteColumns, func(name string) bool { return name == votes.Dem })
		}
		return shares
	})
}

// holdsShares reports whether the two parties' figures come to nearly all of 1, or of 100, in the usual unit.
func holdsShares(twoParty []float64) bool {
	const rounding, most = 1.01, 0.8
	if len(twoParty) == 0 {
		return false
	}
	sorted := slices.Sorted(slices.Values(twoParty))
	return slices.ContainsFunc([]float64{1, 100}, func(whole float64) bool {
		return sorted[len(sorted)-1] <= rounding*whole && sorted[len(sorted)/2] >= most*whole
	})
}

func votesOf(e preset.Election) Votes {
	return Votes{Label: e.Label, Dem: strings.Join(e.Dem, " + "), Rep: strings.Join(e.Rep, " + ")}
}

// inPuertoRico matters because some sources file its parties under the names of the states' two.
func (b *builder) inPuertoRico() bool {
	island := orb.Bound{Min: orb.Point{-68, 17.8}, Max: orb.Point{-65.15, 18.6}}
	if b.Shapes != nil && island.Contains(b.Shapes[0].Bound().Center()) {
		return true
	}
	if code := colname.State.First(b.layer.Names()); code != "" {
		state := strings.ToUpper(b.layer.Column(code).Text(b.Rows[0]))
		return state == "72" || state == "PR" || state == "PUERTO RICO"
	}
	return unitid.State(b.IDs) == "Puerto Rico"
}

func (b *builder) chooseElection(elections []preset.Election) (Votes, error) {
	keys := make([]string, len(elections))
	for i, election := range elections {
		keys[i] = election.Key
	}
	choice := remedy.Remedy{Setting: remedy.Election, Candidates: keys}
	wanted := b.options.Election
	decision := b.electionQuestion(elections, wanted).Decide()
	switch {
	case wanted != "" && len(elections) == 0:
		return Votes{}, b.errorf("no columns were recognized as votes for election %q; "+
			"name them under [votes] in a config", wanted)
	case wanted != "" && len(decision.Left) != 1:
		return Votes{}, b.errorf("%q names none of its elections, or several; give %s one of %s",
			wanted, choice, words.List(keys, len(keys)))
	case len(elections) == 0:
		return b.plainVotes(), nil
	}

	chosen := decision.Answer()
	votes := votesOf(chosen)
	if gap := b.gapOf(chosen); wanted == "" && chosen.Districted() && gap.oneSided {
		b.warnf("uncontested", b.Names(gap.units), "no votes are used, since %s, in %s, its best election. "+
			"Seats and partisan scores would mislead; add a statewide race to the file, or insist with %s.",
			gap.why, votes.Label, remedy.Remedy{Setting: remedy.Election, Value: chosen.Key, Candidates: keys})
		return Votes{}, nil
	}
	var because string
	if wanted == "" && decision.Reason != "" {
		because = ", because " + decision.Reason
	}
	var others remedy.Text
	if len(keys) > 1 {
		others = remedy.Textf(" (%s takes %s)", choice, words.List(keys, len(keys)))
	}
	b.noteChoice("Votes: %s, from %s and %s%s%s.", votes.Label, votes.Dem, votes.Rep, because, others)
	return votes, nil
}

// electionQuestion takes the elections best first, and the user's words for one, or "".
func (b *builder) electionQuestion(elections []preset.Election, wanted string) detect.Question[preset.Election] {
	question := detect.Question[preset.Election]{Candidates: elections}
	if wanted != "" {
		question.Evidence = []detect.Clue[preset.Election]{
			detect.Require(func(e preset.Election) bool { return e.Fit(wanted) >= 0 }),
			detect.Rank("", func(e preset.Election) int { return e.Fit(wanted) }),
		}
		return question
	}
	question.Same = detect.First
	if len(elections) > 0 && b.gapOf(elections[0]).why != "" {
		question.Evidence = []detect.Clue[preset.Election]{
			detect.Prefer("in "+elections[0].Label+" "+b.gapOf(elections[0]).why,
				func(e preset.Election) bool { return b.gapOf(e).why == "" }),
		}
	}
	return question
}

// plainVotes returns the counts that are named for the parties alone, if there is one for each.
func (b *builder) plainVotes() Votes {
	dem, rep := colname.Dem.Best(b.layer.Names()), colname.Rep.Best(b.layer.Names())
	isCount := func(name string) bool {
		values, err := b.numbers(name, "")
		return err == nil && beyondPercent(values)
	}
	if len(dem) != 1 || len(rep) != 1 || !isCount(dem[0]) && !isCount(rep[0]) {
		b.noteChoice("Votes: none found, so there are no seats or partisan scores " +
			"(name them under [votes] in a config).")
		return Votes{}
	}
	b.noteChoice("Votes: columns %s and %s, of an election that they do not name (change under [votes] in a config).",
		dem[0], rep[0])
	return Votes{Label: dem[0] + " against " + rep[0], Dem: dem[0], Rep: rep[0]}
}
