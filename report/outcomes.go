package report

import (
	"cmp"
	"fmt"

	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/prose"
)

// election names the votes behind every partisan score.
func (s *story) election() string { return cmp.Or(s.State.Election, "past election") }

func (p *planPair) voteFinding() []doc.Item {
	a, b := p.scores(p.a), p.scores(p.b)
	if a.DemSeats == nil || b.DemSeats == nil {
		return nil
	}
	countA, countB := p.counts()
	seats := fmt.Sprintf("Democrats carry %d of %d districts under %s and %d of %d under %s", *a.DemSeats, countA, p.nameA, *b.DemSeats, countB, p.nameB)
	if *a.DemSeats == *b.DemSeats && countA == countB {
		seats = fmt.Sprintf("Democrats carry %d of %d districts under both plans", *a.DemSeats, countA)
	}
	var gap string
	if a.EfficiencyGap != nil && b.EfficiencyGap != nil {
		before, after := leaning(*a.EfficiencyGap), leaning(*b.EfficiencyGap)
		if gap = fmt.Sprintf("The efficiency gap is %s under %s and %s under %s.", before, p.nameA, after, p.nameB); before == after {
			gap = fmt.Sprintf("The efficiency gap is %s under both.", after)
		}
	}
	return []doc.Item{{Lead: "Seats.", Text: prose.Sentences(
		fmt.Sprintf("Using %s results, %s.", p.election(), seats), p.ties(p.a), p.ties(p.b), p.flips(), gap, "Past votes are not a forecast.")}}
}

// ties keeps a reader from giving the Republicans every district that Democrats do not carry.
func (s *story) ties(plan int) string {
	tied := s.scores(plan).TiedSeats
	if tied == 0 {
		return ""
	}
	return fmt.Sprintf("Under %s, %s %s exactly tied.", s.called(plan), prose.Count(tied, "district"), words.Pick(tied, "is", "are"))
}

// flips tells of the matched districts that change party.
func (p *planPair) flips() string {
	var labels, sentences []string
	for _, d := range p.changed() {
		before, after := p.scores(p.a).Districts[d.A].DemShare, p.scores(p.b).Districts[d.B].DemShare
		if p.became(d) && before != nil && after != nil && (*before-0.5)*(*after-0.5) < 0 {
			labels = append(labels, bare(d.A))
			name := bare(d.A)
			if d.relabelled() {
				name += fmt.Sprintf(" (%s in %s)", bare(d.B), p.nameB)
			}
			sentences = append(sentences, fmt.Sprintf("District %s goes from %s Democratic to %s.", name, prose.Contested(*before), prose.Contested(*after)))
		}
	}
	if len(labels) > 2 {
		return fmt.Sprintf("Districts %s of %s change party.", prose.Some(labels, 8), p.nameA)
	}
	return prose.Sentences(sentences...)
}

func (p *planPair) minorityFinding() []doc.Item {
	var counts []string
	for _, group := range p.State.Minorities {
		if before, after := p.scores(p.a).MajorityMinority[group], p.scores(p.b).MajorityMinority[group]; before != after {
			counts = append(counts, fmt.Sprintf("For “%s” it is %d under %s and %d under %s.", group, before, p.nameA, after, p.nameB))
		}
	}
	if len(counts) == 0 {
		return nil
	}
	return []doc.Item{{Lead: "Majority-minority districts.", Text: "The number of districts where a group is over half of the voting-age population differs. " + prose.Sentences(counts...)}}
}
