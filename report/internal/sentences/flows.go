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

// Moved gives in a few large numbers how much moved.
func Moved(p *index.Pair) doc.Stats {
	r, change := p.Result, p.Change
	var stats doc.Stats
	add := func(number, text string) { stats = append(stats, doc.Item{Lead: number, Text: text}) }
	if people := change.PeopleMoved; people != nil {
		by := either(r.ByBlocks(), "Census blocks", "whole precincts")
		add(prose.Rounded(*people), "people are in a different district, counted by "+by+" and rounded")
	}
	if !r.State.ShapesOnly {
		add(words.Number(change.UnitsMoved),
			fmt.Sprintf("of %s changed district", words.Count(r.State.Units, r.Unit())))
	}
	add(prose.Portion(change.CoreRetention),
		fmt.Sprintf("of the %s stayed in the paired district (core retention)", r.Basis()))
	add(prose.Significant(change.VariationOfInformation, 2)+" bits",
		"variation of information, which is 0 for identical plans")
	return stats
}

func flowClause(r *index.Result, f *findings.Flow) string {
	return flowIn(placeName(r, f.Place, f.City), f)
}

func flowIn(place string, f *findings.Flow) string {
	if place != "" && place != "there" {
		place = "in " + place
	}
	who, from, to := prose.Sentences(format.People(f.Moved.People), place), format.Label(f.From), format.Label(f.To)
	if from == to {
		// The number stays with the smaller part of the district.
		return fmt.Sprintf("%s go from the old district %s to the new district %s", who, from, to)
	}
	return fmt.Sprintf("%s move from district %s to %s", who, from, to)
}

func (t *teller) flow(f *findings.Flow) {
	place := placeName(t.pair.Result, f.Place, f.City)
	if f.Place != "" && f.Place == t.place {
		place = "there"
	}
	t.add(flowIn(place, f) + ".")
	left := "those left in district " + format.Label(f.StayedIn)
	if f.StayedIn != f.From {
		left = "those who go to the new district " + format.Label(f.StayedIn)
	}
	if c := f.Contrast; c != nil {
		name, kind := format.Group(c.Group), either(f.Moved.Adults > 0, "adults", "residents")
		moved, stayed := f.Moved.Groups[c.Group], f.Stayed.Groups[c.Group]
		t.addf("%s are %s %s; %s are %s.", either(f.Moved.Adults > 0, "Their adults", "They"),
			format.Share(moved.Share), name, left, format.Share(stayed.Share))
		if t.inFull || t.leading && c.GroupMoved > c.OthersMoved {
			t.addf("The move takes about %s %s %s: %s of those that district %s had%s, against %s of everyone else.",
				prose.Rounded(moved.Count), name, kind, prose.Portion(c.GroupMoved), format.Label(f.From),
				either(f.Place == "", "", " there"), prose.Portion(c.OthersMoved))
		}
	}
	if f.Moved.Dem != nil && f.Stayed.Dem != nil && (t.inFull || f.Contrast == nil) {
		moved, stayed := format.Shares(f.Moved.Dem.Share, f.Stayed.Dem.Share)
		t.addf("Their precincts voted %s Democratic; %s, %s.", moved, left, stayed)
	}
	t.place = f.Place
}
