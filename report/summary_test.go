package report

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode"

	"github.com/paulmach/orb"
	"golang.org/x/text/width"

	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/geojson"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/sentences"
)

func TestFindings(t *testing.T) {
	with := func(change func(*grid)) grid {
		g := twoChanged()
		change(&g)
		return g
	}
	for _, c := range []struct {
		reason     string
		grid       grid
		want, none []string
	}{
		{
			// District 1 keeps 9 of its 16 precincts and gains 8; their mean column goes from 1.5 to 56/17.
			"two districts trade 15 precincts", twoChanged(),
			[]string{
				"Democrats go from 2 seats to 3 by Mayor 2020 results", "District 1 goes from 35% Democratic to 53%.",
				"By Mayor 2020 results, Democrats carry 2 of 4 districts under “old” and 3 of 4 under “new”",
				"Two of four districts changed, moving about 15,000 people, 23% of the state",
				"Feature 0: district 1 rises from an estimated 25% to 43%",
				"Feature 0: district 2 falls from an estimated 65% to 47%",
				"A named feature is not evidence by itself",
			}, []string{"efficiency gap", "“Feature"},
		},
		{
			"renumbering is no change", with(func(g *grid) {
				g.plans[1] = func(x,
					y int) int {
					return 3 - quarters(x, y)
				}
			}),
			[]string{"No district changed", "A new number alone does not count"}, []string{"moving", "names"},
		},
		{
			"with no population, precincts are counted", with(func(g *grid) { g.noPeople = true }),
			[]string{"moving 15 precincts", "no population"}, []string{"000 people"},
		},
		{
			"a label that says District does not say it twice", with(func(g *grid) { g.label = func(d int) string { return fmt.Sprint("District ", d+1) } }),
			[]string{"district 2 falls", "District 1 goes from"}, []string{"istrict District", "istricts District"},
		},
		{
			"a lone feature is never singled out, but its change is told", with(func(g *grid) {
				g.features,
					g.noVote = 1, true
			}),
			[]string{"only one was compared", "Feature 0: district 1 rises from an estimated 25% to 43%"}, nil,
		},
		{"with no votes, no party is named", with(func(g *grid) { g.noVote = true }),
			[]string{"Two of four districts changed", "Districts 1 and 2 were redrawn; the other two are unchanged"},
			[]string{"Democrat", "Republican", "Seats"}},
		{
			"FGW names no feature, but values are still given", with(func(g *grid) { g.methods = []plans.Method{"fgw"} }),
			[]string{"No feature is singled out", "Feature 0: district 1 rises"},
			[]string{"Named features", "not evidence"},
		},
		{
			"one more district is a reapportionment", with(func(g *grid) { g.plans[0] = columnsOf(3) }),
			[]string{"The map went from three districts to four", "The new district", "A star marks"}, nil,
		},
		{
			"four times the districts is another chamber", with(func(g *grid) {
				g.plans = []func(x,
					y int) int{columnsOf(4), columnsOf(1)}
			}),
			[]string{"different kinds of map: two districts against eight", "not a before and after"},
			[]string{"moving", "kept", " rose ", " fell ", "goes from"},
		},
		{
			"several plans lead with their seats", several(),
			[]string{"Across four plans, Democrats carry from 2 to 3 districts", "Most alike", "Least alike",
				"Distance (Lasso)"}, nil,
		},
		{
			"identical plans have no closest pair", with(func(g *grid) {
				g.plans = []func(x, y int) int{quarters,
					quarters, quarters}
			}),
			[]string{"All three plans have the same districts"}, []string{"Most alike", "divide"},
		},
	} {
		t.Run(c.reason, func(t *testing.T) {
			got := summary(t, c.grid.result(t))
			for _, want := range c.want {
				if !strings.Contains(got, want) {
					t.Errorf("lacks %q", want)
				}
			}
			for _, unwanted := range append(c.none, "NaN", "%!") {
				if strings.Contains(got, unwanted) {
					t.Errorf("has %q", unwanted)
				}
			}
			if t.Failed() {
				t.Log(got)
			}
		})
	}
}

func TestTiesAndEmptyDistrictsAreTold(t *testing.T) {
	r := twoChanged().result(t)
	scores := r.Scores["old"]
	*scores.Districts["1"].Population, scores.TiedSeats = 0, 1
	r.Scores["old"] = scores
	got := summary(t, r)
	if want := "Under “old”, one district is exactly tied"; !strings.Contains(got, want) {
		t.Errorf("lacks %q:\n%s", want, got)
	}
	page := string(read(t, written(t, r, Options{}), htmlFile))
	for _, want := range []string{"kept 56% of its precincts", "kept 50% of its people"} {
		if !strings.Contains(page, want) {
			t.Errorf("the cards lack %q", want)
		}
	}
}

func TestOutlinesAloneSpeakOfAreaAndOfNoPeople(t *testing.T) {
	outlines := func(name string, border float64) string {
		var districts geojson.Collection[map[string]string]
		for i, box := range []orb.Bound{{Min: orb.Point{-90, 35}, Max: orb.Point{border, 36}},
			{Min: orb.Point{border, 35}, Max: orb.Point{-88, 36}}} {
			districts.Add(map[string]string{"district": fmt.Sprint(i + 1)}, orb.MultiPolygon{box.ToPolygon()})
		}
		var file bytes.Buffer
		check(t, districts.Write(&file))
		path := filepath.Join(t.TempDir(), name+".geojson")
		check(t, os.WriteFile(path, file.Bytes(), 0o666))
		return path
	}
	r := compare(t, plans.Inputs{Plans: []string{outlines("a1", -89), outlines("a2", -89.5)}, District: "district"},
		"gw")
	got := summary(t, r)
	change := r.Changes[0]
	for _, want := range []string{
		fmt.Sprintf("Both districts changed, moving about %.0f%% of the area", 100*(1-change.CoreRetention)),
		"No demographics were used", "Add the precincts setting",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("lacks %q:\n%s", want, got)
		}
	}
	for i := range r.Changes[0].Pairs {
		r.Changes[0].Pairs[i].Kept, r.Changes[0].Pairs[i].Joined = 0.99, nil
	}
	if got := summary(t, r); !strings.Contains(got, "Little or nothing changed") ||
		!strings.Contains(got, "two files drawing the same line differently") {
		t.Errorf("a sliver reads as a redrawing:\n%s", got)
	}
}

func TestSummaryFitsAndCannotDriveATerminal(t *testing.T) {
	long := several()
	long.names = []string{strings.Repeat("選", 200), strings.Repeat("x", 200), "a\r\nb", "\x9b31m"}
	for _, g := range []grid{hostile(), wordy(), long} {
		r := g.result(t)
		r.State.Choices = append(r.State.Choices, "Unit IDs: column \x1b]0;title\a"+strings.Repeat("y", 300))
		var text strings.Builder
		check(t, Summary(&text, r))
		if !strings.Contains(text.String(), "Unit IDs: column") {
			t.Error("the choices are missing")
		}
		for line := range strings.SplitSeq(text.String(), "\n") {
			columns := 0
			for _, r := range line {
				if columns++; width.LookupRune(r).Kind() == width.EastAsianWide {
					columns++
				}
			}
			if columns > 100 || strings.ContainsFunc(line, func(r rune) bool {
				return unicode.In(r, unicode.Cc, unicode.Bidi_Control)
			}) {
				t.Errorf("%d columns, or a control character, in %q", columns, line)
			}
		}
	}
}

func TestTheWayToRandomRedrawsIsOneThatWorks(t *testing.T) {
	uncounted := twoChanged().result(t)
	uncounted.State.Population = nil
	for want, result := range map[string]*plans.Result{
		"the chance setting adds them": twoChanged().result(t), "these two plans alone": several().result(t),
		"need a population column": uncounted,
	} {
		if got := string(sentences.NoRedraws(index.New(result, nil, nil))); !strings.Contains(got, want) {
			t.Errorf("want %q in %s", want, got)
		}
	}
}

func TestWhatSplitPrecinctsLeaveInDoubtIsNoFact(t *testing.T) {
	r := twoChanged().result(t)
	scores := r.Scores["new"]
	d := scores.Districts["1"]
	d.Ranges = &plans.DistrictRanges{DemShare: &plans.Range{Low: 0.49, High: 0.54}}
	scores.Districts["1"], scores.Ranges = d, &plans.PlanRanges{}
	r.Scores["new"] = scores
	got := summary(t, r)
	for _, want := range []string{
		"Democrats may go from 2 seats to 3", "leave the winner of district 1 in doubt",
		"the blocks setting counts people exactly",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("lacks %q: %s", want, got)
		}
	}
}
