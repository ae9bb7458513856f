package sentences

import (
	"fmt"

	"github.com/redist/redist/findings"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
)

// Brief returns what a first page adds to the first paragraph: a few sentences on each subject.
func Brief(p *index.Pair) []doc.Block {
	if p.Unchanged() {
		return nil
	}
	_, told := firstParagraph(p)
	rest := p.Findings.Without(told)
	var items doc.Findings
	add := func(lead string, sentences ...string) {
		if text := prose.Sentences(sentences...); text != "" {
			items = append(items, doc.Item{Lead: lead, Text: text})
		}
	}
	if s := p.Findings.First(findings.KindSeats).Seats; s != nil {
		add("Seats.", seatCount(p, s, s.Fragile), briefly(p, rest.All(findings.KindContest).Few(2)), efficiencyGap(s))
	}
	if p.Baseline() != nil {
		add("Is it unusual?", questionsInBrief(p))
	}
	add("Race and ethnicity.", briefly(p, rest.All(findings.KindGroup).Few(1)))
	add("Places.", briefly(p, rest.All(findings.KindPlace).Few(2)))
	var howMuch string
	if len(rest.All(findings.KindExtent)) > 0 {
		howMuch = extent(p)
	}
	moved := rest.All(findings.KindDistrict).Major()
	if len(told.All(findings.KindFlow)) == 0 {
		moved = append(moved, rest.All(findings.KindFlow)...)
	}
	add("Who was moved.", howMuch, briefly(p, moved.Few(1)))
	items = append(items, driversInBrief(p)...)
	if len(items) == 0 {
		return nil
	}
	return []doc.Block{items}
}

// Seats tells the count of seats and every contest that changes.
func Seats(p *index.Pair) []doc.Block {
	s := p.Findings.First(findings.KindSeats).Seats
	if s == nil {
		return nil
	}
	blocks := []doc.Block{doc.Paragraph(prose.Sentences(seatCount(p, s, false), "Past votes are not a forecast."))}
	return append(blocks, List(p, findings.KindContest)...)
}

// List tells the findings of some kinds in full, as many as a reader will go through.
func List(p *index.Pair, kinds ...findings.Kind) []doc.Block {
	const most = 8
	all := p.Findings.All(kinds...)
	var items doc.Findings
	for _, f := range all.Few(most) {
		items = append(items, doc.Item{Text: Tell(p, f)})
	}
	switch rest := len(all) - len(items); {
	case len(all) == 0:
		return nil
	case rest > 0:
		return []doc.Block{items, doc.Note(fmt.Sprintf("The file tables/findings.csv has %s.",
			prose.Count(rest, "smaller one")))}
	}
	return []doc.Block{items}
}
