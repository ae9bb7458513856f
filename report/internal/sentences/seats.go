package sentences

import (
	"fmt"

	"github.com/redist/redist/findings"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/format"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
)

func seats(p *index.Pair) []doc.Item {
	found := p.Findings.First(findings.KindSeats).Seats
	if found == nil {
		return nil
	}
	r := p.Result
	countA, countB := p.Counts()
	carried := fmt.Sprintf("Democrats carry %d of %d districts under %s and %d of %d under %s",
		found.Dem.Before, countA, p.NameA, found.Dem.After, countB, p.NameB)
	if found.Dem.Before == found.Dem.After && countA == countB {
		carried = fmt.Sprintf("Democrats carry %d of %d districts under both plans", found.Dem.Before, countA)
	}
	var gap string
	if a, b := r.ScoresOf(p.A).EfficiencyGap, r.ScoresOf(p.B).EfficiencyGap; a != nil && b != nil {
		before, after := format.Leaning(*a), format.Leaning(*b)
		gap = fmt.Sprintf("The efficiency gap is %s under %s and %s under %s.", before, p.NameA, after, p.NameB)
		if before == after {
			gap = fmt.Sprintf("The efficiency gap is %s under both.", after)
		}
	}
	return []doc.Item{{Lead: "Seats.", Text: prose.Sentences(
		fmt.Sprintf("Using %s results, %s.", r.Election(), carried),
		ties(r, p.A), ties(r, p.B), flips(p), gap, "Past votes are not a forecast.")}}
}

// ties keeps a reader from giving the Republicans every district that Democrats do not carry.
func ties(r *index.Result, plan int) string {
	tied := r.ScoresOf(plan).TiedSeats
	if tied == 0 {
		return ""
	}
	return fmt.Sprintf("Under %s, %s %s exactly tied.",
		r.Called(plan), prose.Count(tied, "district"), words.Pick(tied, "is", "are"))
}

func flips(p *index.Pair) string {
	var labels, sentences []string
	for _, f := range p.Findings.All(findings.KindFlip) {
		labels = append(labels, format.Label(f.Flip.From))
		sentences = append(sentences, fmt.Sprintf("District %s goes from %s Democratic to %s.",
			withNewLabel(p, f.Flip.From, f.Flip.To), prose.Contested(f.Flip.Before), prose.Contested(f.Flip.After)))
	}
	if len(labels) > 2 {
		return fmt.Sprintf("Districts %s of %s change party.", prose.Some(labels, 8), p.NameA)
	}
	return prose.Sentences(sentences...)
}

func majorities(p *index.Pair) []doc.Item {
	var counts []string
	for _, f := range p.Findings.All(findings.KindMajorities) {
		m := f.Majorities
		counts = append(counts, fmt.Sprintf("For “%s” it is %d under %s and %d under %s.",
			m.Group, m.Districts.Before, p.NameA, m.Districts.After, p.NameB))
	}
	if len(counts) == 0 {
		return nil
	}
	return []doc.Item{{Lead: "Majority-minority districts.", Text: "The number of districts where a group is over " +
		"half of the voting-age population differs. " + prose.Sentences(counts...)}}
}
