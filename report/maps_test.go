package report

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/paulmach/orb"

	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/figure"
)

// dividedCounty has four districts of 6 by 6 precincts. A county of 2 by 2, in the
// south-west one, has its eastern half moved next door. The rest is one county.
func dividedCounty() grid {
	inCounty := func(x, y int) bool { return x/2 == 2 && y/2 == 1 }
	before := func(x, y int) int { return x/6 + 2*(y/6) }
	after := func(x, y int) int {
		if inCounty(x, y) && x == 5 {
			return 1
		}
		return before(x, y)
	}
	return grid{
		side: 12, features: 2, plans: []func(x, y int) int{before, after},
		precinct: func(x, y int) string { return fmt.Sprintf("Ward %d-%d", x, y) },
		county: func(x, y int) string {
			if inCounty(x, y) {
				return "Doña Ana County"
			}
			return "Wide County"
		},
	}
}

// withCity puts a city in the middle of a precinct.
func withCity(r *plans.Result, name string, x, y int) *plans.Result {
	at := [2]float64{-90 + (float64(x)+0.5)/100, 35 + (float64(y)+0.5)/100}
	r.State.Places = append(r.State.Places, plans.Place{ID: "city:" + name, Name: name, Kind: plans.City, At: &at})
	r.State.PlaceCredit = "Cities: a gazetteer."
	return r
}

// figureOf returns the figure whose name starts so, or nil.
func figureOf(d *doc.Document, start string) *doc.Figure {
	for _, f := range d.Figures() {
		if strings.HasPrefix(f.Name, start) {
			return f
		}
	}
	return nil
}

// shows fails unless a figure, with its words, has all the texts.
func shows(t *testing.T, f *doc.Figure, texts ...string) {
	t.Helper()
	if f == nil {
		t.Fatalf("no figure shows %q", texts)
	}
	svg := f.Sheet("").Inline("", new(figure.Library))
	for _, text := range texts {
		if !strings.Contains(svg, text) {
			t.Errorf("%s lacks %q", f.Name, text)
		}
	}
}

func dataOf(t *testing.T, f *doc.Figure) []string {
	t.Helper()
	var data strings.Builder
	check(t, f.Data.CSV(&data))
	return strings.Fields(data.String())[1:]
}

func TestMapsEnlargeTheDividedCounty(t *testing.T) {
	d := document(t, withCity(dividedCounty().result(t), "Mesilla", 5, 2))
	shows(t, figureOf(d, "brief"), ">Doña Ana County<", ">Mesilla<", "a gazetteer")
	shows(t, figureOf(d, "focus"), "Doña Ana County, before and after", ">Mesilla<", "a gazetteer")
	shows(t, figureOf(d, "plans"), ">Mesilla<", "county borders")
	brief := figureOf(d, "brief")
	if rows := figure.Rows(brief.Panels); len(rows) != 1 || brief.Head().Height+rows[0].Height > 230 {
		t.Errorf("the brief has %d rows, the first %v tall", len(rows), rows[0].Height)
	}
}

func TestVoteMapGivesEachShare(t *testing.T) {
	// The western districts are 35% Democratic and the eastern 75%.
	f := figureOf(document(t, twoChanged().result(t)), "vote-map")
	shows(t, f, "2 Republican, 2 Democratic", ">35%<", ">75%<", "Mayor 2020")
	g := twoChanged()
	g.noVote = true
	if figureOf(document(t, g.result(t)), "vote-map") != nil {
		t.Error("there is a map of the vote with no votes")
	}
}

func TestFlows(t *testing.T) {
	r := dividedCounty().result(t)
	r.Map = nil
	f := figureOf(document(t, r), "flows")
	shows(t, f, ">2,000 from 1<", ">34,000 stayed<", "are left out")
	if diff := cmp.Diff([]string{"1,1,34,34000", "1,2,2,2000", "2,2,36,36000"}, dataOf(t, f)); diff != "" {
		t.Error(diff)
	}

	t.Run("a flow that is all uncertain is no move", func(t *testing.T) {
		r := twoChanged().result(t)
		overlaps := r.Changes[0].Overlaps
		i := slices.IndexFunc(overlaps, func(o plans.Overlap) bool { return o.From == "1" && o.To == "2" })
		overlaps[i].Uncertain = overlaps[i].Tally
		f := figureOf(document(t, r), "flows")
		shows(t, f, "may not have moved")
		if diff := cmp.Diff([]string{"1,1,9,9000", "2,1,8,8000", "2,2,8,8000"}, dataOf(t, f)); diff != "" {
			t.Error(diff)
		}
	})

	t.Run("many districts get bars", func(t *testing.T) {
		g := grid{side: 16, features: 1, plans: []func(x, y int) int{
			func(x, y int) int { return 4*y + x/4 },
			func(x, y int) int { return 4*y + (x+1)%16/4 },
		}}
		shows(t, figureOf(document(t, g.result(t)), "flows"), "largest moves", "of 64 moves", ">District 1 to 2<")
	})
}

func TestMismatchIsMappedOnlyWhereItIsKnown(t *testing.T) {
	r := twoChanged().result(t)
	shows(t, figureOf(document(t, r), "mismatch"), "District 1: ", "Only in old")
	r.Map.Mismatch = nil
	if figureOf(document(t, r), "mismatch") != nil {
		t.Error("a mismatch is drawn from nothing")
	}
}

func TestExplorerMergesTooManyUnits(t *testing.T) {
	const cuts = 14
	r := dividedCounty().result(t)
	whole := *r.Map
	cut := &plans.Map{Plans: slices.Clone(whole.Plans)}
	for i := range cut.Plans {
		cut.Plans[i].Assignment = nil
	}
	for unit, shape := range whole.Shapes {
		corner := func(x, y int) orb.Point {
			return orb.Point{shape.Bound().Left() + 0.01*float64(x)/cuts, shape.Bound().Bottom() + 0.01*float64(y)/cuts}
		}
		for k := range cuts * cuts {
			square := orb.Bound{Min: corner(k%cuts, k/cuts), Max: corner(k%cuts+1, k/cuts+1)}
			cut.Shapes = append(cut.Shapes, orb.MultiPolygon{square.ToPolygon()})
			cut.IDs, cut.Counties = append(cut.IDs, whole.IDs[unit]), append(cut.Counties, whole.Counties[unit])
			for i, plan := range whole.Plans {
				cut.Plans[i].Assignment = append(cut.Plans[i].Assignment, plan.Assignment[unit])
			}
		}
	}
	r.Map = cut
	e := document(t, r).Explorer()
	// Four districts of the wide county, and the two halves of the small one.
	if m := e.Map(); len(m.Units) != 6 || len(m.Pairs[0].MovedUnits) != 1 || !strings.Contains(e.Note, "too many") {
		t.Errorf("%d units became %d, of which %v moved; the note is %q",
			len(cut.IDs), len(m.Units), m.Pairs[0].MovedUnits, e.Note)
	}
}
