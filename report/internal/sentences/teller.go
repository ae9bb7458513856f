package sentences

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/redist/redist/findings"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/report/internal/format"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
)

// A teller strings the sentences of some findings into a paragraph.
type teller struct {
	pair *index.Pair
	// inFull adds the figures that a first page has no room for, and leading those that only its first paragraph has.
	inFull, leading bool
	sentences       []string
	// last is the district that the sentence before began with.
	last findings.Labels
	// place is the one that the sentence before named.
	place string
}

// Tell words one finding about two plans, with all its figures.
func Tell(p *index.Pair, f findings.Finding) string {
	t := teller{pair: p, inFull: true}
	t.tell(f)
	return t.String()
}

func briefly(p *index.Pair, some index.Findings) string {
	t := teller{pair: p}
	for _, f := range some {
		t.tell(f)
	}
	return t.String()
}

func (t *teller) tell(f findings.Finding) {
	switch f.Kind {
	case findings.KindExtent:
		t.add(prose.Sentences(extent(t.pair), whichChanged(t.pair)))
	case findings.KindSeats:
		t.add(prose.Sentences(seatCount(t.pair, f.Seats, false), efficiencyGap(f.Seats)))
	case findings.KindContest:
		t.contest(f.Contest)
	case findings.KindGroup:
		t.group(f.Group)
	case findings.KindDistrict:
		t.district(f.District)
	case findings.KindPlace:
		t.placeChange(f.Place)
	case findings.KindFlow:
		t.flow(f.Flow)
	case findings.KindDriver:
		t.driver(f.Driver)
	}
}

func (t *teller) add(sentence string) {
	t.sentences = append(t.sentences, prose.Capital(sentence))
	t.last, t.place = findings.Labels{}, ""
}

func (t *teller) addf(format string, args ...any) { t.add(fmt.Sprintf(format, args...)) }

// about adds a sentence that begins with a district, which is "it" the second time running.
func (t *teller) about(d findings.Labels, format string, args ...any) {
	subject := districtName(t.pair, d)
	if d == t.last {
		subject = "it"
	}
	t.add(subject + " " + fmt.Sprintf(format, args...))
	t.last = d
}

func (t *teller) String() string { return prose.Sentences(t.sentences...) }

// districtName writes "district 4", or "district 4 (now 6)" where its number changes.
func districtName(p *index.Pair, d findings.Labels) string {
	from, to := format.Label(d.From), format.Label(d.To)
	switch {
	case from == "":
		return "the new district " + to
	case to == "":
		return "the old district " + from
	case looselyPaired(p, d):
		return fmt.Sprintf("the old district %s (most like the new %s)", from, to)
	case from != to:
		return fmt.Sprintf("district %s (now %s)", from, to)
	}
	return "district " + from
}

// looselyPaired reports whether two districts have neither their number nor
// most of their people in common, so that no reader would take them for one.
func looselyPaired(p *index.Pair, d findings.Labels) bool {
	return slices.ContainsFunc(p.Districts, func(pair index.DistrictPair) bool {
		return pair.A == d.From && pair.B == d.To && pair.Relabelled() && pair.Kept < 0.5
	})
}

// districtList writes "districts 5, 6 and 7", in the order of their numbers.
func districtList(parts []findings.Part) string {
	return words.Pick(len(parts), "district ", "districts ") + labelList(parts)
}

func labelList(parts []findings.Part) string {
	var labels []string
	for _, part := range parts {
		labels = append(labels, format.Label(part.District))
	}
	return byNumber(labels)
}

func byNumber(labels []string) string {
	const most = 8
	slices.SortFunc(labels, func(a, b string) int { return cmp.Or(len(a)-len(b), cmp.Compare(a, b)) })
	return prose.Some(labels, most)
}

// shareList writes "45% go to district 5, 35% to 7 and 20% to 6". It leaves out parts of under a twentieth.
func shareList(parts []findings.Part, verb, preposition string) string {
	const smallest, most = 0.05, 4
	var clauses []string
	before := " " + verb + " " + preposition + " district "
	for i, part := range parts {
		if i < len(parts)-1 && i > 0 && (part.Share < smallest || i == most) {
			return prose.List(append(clauses, "the rest "+preposition+" others"))
		}
		clauses = append(clauses, prose.Portion(part.Share)+before+format.Label(part.District))
		before = " " + preposition + " "
	}
	return prose.List(clauses)
}
