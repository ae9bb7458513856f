package district

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/redist/redist/district/internal/preset"
	"github.com/redist/redist/internal/colname"
	"github.com/redist/redist/internal/unitid"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/remedy"
)

func (b *builder) countPeople() (err error) {
	if b.Config.Population == "" {
		if b.Config.Population, err = b.detectPopulation(); err != nil || b.Config.Population == "" {
			return err
		}
		b.noteChoice("Population: column %s (change with %s).", b.Config.Population, remedy.Population)
	}
	if b.Population, err = b.counts(b.Config.Population, "the population"); err != nil {
		return err
	}
	if floats.Sum(b.Population) == 0 {
		return b.errorf("column %s is 0 or blank for every unit; name the population column with %s",
			b.Config.Population, remedy.Population)
	}
	return nil
}

func (b *builder) detectPopulation() (string, error) {
	numeric := slices.DeleteFunc(b.layer.Names(), func(name string) bool {
		return !colname.Population.Fits(name) || !b.holdsNumbers(b.layer.Column(name))
	})
	candidates := colname.Population.Best(numeric)
	if len(candidates) == 0 {
		b.noteChoice("Population: no column found, so units are counted in place of people (name one with %s).",
			remedy.Population)
		return "", nil
	}
	first, err := b.numbers(candidates[0], "the population")
	if err != nil {
		return "", err
	}
	for _, name := range candidates[1:] {
		other, err := b.numbers(name, "the population")
		if (err != nil || !floats.Same(first, other)) && !b.options.GraphOnly {
			return "", b.errorf("cannot tell which column is the population: it could be %s; add %s",
				words.List(candidates, 2*maxListed), remedy.Population.Ask(candidates...))
		}
	}
	return candidates[0], nil
}

func (b *builder) findCounties() error {
	county := func(unit int) string { return unitid.Bare(b.IDs[unit])[2:5] }
	if b.Config.County == "" {
		if best := colname.County.Best(b.layer.Names()); best != nil {
			b.Config.County = best[0]
			b.noteChoice("Counties: column %s.", best[0])
		} else if state := unitid.State(b.IDs); state != "" && colname.ID.Fits(b.Config.ID) {
			b.noteChoice("Counties: the third to fifth digits of the IDs, which read as Census IDs for %s.", state)
		} else {
			return nil
		}
	}
	if b.Config.County != "" {
		column, err := b.layer.Require(b.Config.County)
		if err != nil {
			return fmt.Errorf("%w (it is named as the county)", err)
		}
		county = func(unit int) string { return column.Text(b.Rows[unit]) }
	}
	b.Counties = make([]string, len(b.IDs))
	for unit := range b.Counties {
		b.Counties[unit] = county(unit)
	}
	return nil
}

func (b *builder) countVotes() (err error) {
	var elections []preset.Election
	elections, b.voteColumns = preset.Elections(b.layer.Names())
	votes := &b.Config.Votes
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

func (b *builder) chooseElection(elections []preset.Election) (Votes, error) {
	keys := make([]string, len(elections))
	for i, election := range elections {
		keys[i] = election.Key
	}
	choice := remedy.Remedy{Setting: remedy.Election, Candidates: keys}
	if wanted := b.options.Election; wanted != "" {
		elections = slices.DeleteFunc(slices.Clone(elections), func(e preset.Election) bool { return !e.Is(wanted) })
		if len(keys) == 0 {
			return Votes{}, b.errorf("no columns were recognized as votes for election %q; "+
				"name them under [votes] in a config", wanted)
		}
		if len(elections) != 1 {
			return Votes{}, b.errorf("%q names none of its elections, or several; give %s one of %s",
				wanted, choice, words.List(keys, len(keys)))
		}
	}
	if len(elections) == 0 {
		return b.plainVotes(), nil
	}
	chosen := elections[0]
	votes := Votes{Label: chosen.Label, Dem: strings.Join(chosen.Dem, " + "), Rep: strings.Join(chosen.Rep, " + ")}
	var others remedy.Text
	if len(keys) > 1 {
		others = remedy.Textf(" (%s takes %s)", choice, words.List(keys, len(keys)))
	}
	b.noteChoice("Votes: %s, from %s and %s%s.", votes.Label, votes.Dem, votes.Rep, others)
	return votes, nil
}

// plainVotes returns the counts that are named for the parties alone, if there is one for each.
func (b *builder) plainVotes() Votes {
	dem, rep := colname.Dem.Best(b.layer.Names()), colname.Rep.Best(b.layer.Names())
	isCount := func(name string) bool {
		values, err := b.numbers(name, "")
		return err == nil && beyondPercent(values)
	}
	if len(dem) != 1 || len(rep) != 1 || !isCount(dem[0]) && !isCount(rep[0]) {
		return Votes{}
	}
	b.noteChoice("Votes: columns %s and %s, of an election that they do not name (change under [votes] in a config).",
		dem[0], rep[0])
	return Votes{Label: dem[0] + " against " + rep[0], Dem: dem[0], Rep: rep[0]}
}
