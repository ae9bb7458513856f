package plans

import (
	"fmt"

	"github.com/redist/redist/internal/words"
)

// A Counting says what a result's totals were counted from. The distances,
// the pairing of districts and the redraws always rest on whole units.
type Counting struct {
	// From is [WholeUnits] or [CensusBlocks].
	From Basis `json:"from"`
	// Blocks is the number of blocks that lie in the units.
	Blocks int `json:"blocks,omitempty"`
	// Population, Race and Votes say how a split unit's people, groups of adults and
	// votes were put in districts. Each is "" where the data lacks it.
	Population Basis `json:"population,omitempty"`
	Race       Basis `json:"race,omitempty"`
	Votes      Basis `json:"votes,omitempty"`
}

// A Basis says how a count treats a unit that a plan splits.
type Basis string

// The bases.
const (
	// WholeUnits counts all of the unit in one district.
	WholeUnits Basis = "units"
	// CensusBlocks adds up the blocks of each part, and so is exact.
	CensusBlocks Basis = "blocks"
	// SharedOut divides the unit's count among its parts by their adults or their people, and so is an estimate.
	SharedOut Basis = "shared"
)

// basis says how one of the ledger's counts was made.
func (l *ledger) basis(counts []float64) Basis {
	switch {
	case counts == nil:
		return ""
	case l.divided == nil:
		return WholeUnits
	case l.divided.Counted(counts):
		return CensusBlocks
	}
	return SharedOut
}

func (s *Study) counting(l *ledger) Counting {
	if s.ShapesOnly() {
		return Counting{}
	}
	c := Counting{From: WholeUnits, Population: l.basis(l.Population), Votes: l.basis(l.Dem)}
	if l.divided != nil {
		c.From, c.Blocks = CensusBlocks, len(s.census.IDs)
	}
	for _, group := range l.Minorities {
		if adults, _ := group.Terms(); c.Race != SharedOut {
			c.Race = l.basis(adults)
		}
	}
	return c
}

// countingChoice says in a sentence what totals were counted from, where that is blocks.
func (s *Study) countingChoice(c Counting) string {
	var shared []string
	for _, count := range []struct {
		name  string
		basis Basis
	}{{"people", c.Population}, {"racial and ethnic groups", c.Race}, {"votes", c.Votes}} {
		if count.basis == SharedOut {
			shared = append(shared, count.name)
		}
	}
	shared = append(shared, words.Pick(len(shared)+1, "counts", "other counts")+" that the blocks lack")
	return fmt.Sprintf("Totals: from %s of %s (column %s), %s; %s are shared out within each unit. "+
		"The pairing of districts, the distances and the redraws rest on whole units.",
		words.Count(c.Blocks, "Census block"), s.census.Path, s.census.Column, s.census.Located,
		words.List(shared, len(shared)))
}
