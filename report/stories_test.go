package report

import (
	"bytes"
	"encoding/json"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/redist/redist/findings"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/testenv"
	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/format"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/pdf"
	"github.com/redist/redist/report/internal/prose"
	"github.com/redist/redist/report/internal/sentences"
)

// A story is a real pair of plans, and what a reporter must learn of it first.
type story struct {
	state, before, after, blocks string
	// latest takes the default election, in place of that of 2020 for president.
	latest bool
	// opening lists what the summary's first 120 words must say.
	opening []string
	// facts lists what the findings must hold, as [facts] writes it.
	facts []string
}

var stories = map[string]story{
	"Nashville is cut in three": {
		state: "TN", before: "2020.geojson", after: "2022.geojson",
		opening: []string{
			"Democrats go from 2 seats to 1", "District 5 goes from 62% Democratic to 44%",
			"Davidson County (Nashville) was whole in district 5 and is now split among districts 5, 6 and 7",
		},
		facts: []string{"seats 2 to 1", "5 flips 62 to 44", "Davidson County divided 1 to 3"},
	},
	"Memphis loses its district": {
		state: "TN", before: "2022.geojson", after: "2026.topojson",
		opening: []string{
			"Democrats lose their only seat", "the only majority-Black district is gone", "59% Black", "is now 31%",
			"Shelby County (Memphis) is now in 3 districts",
		},
		facts: []string{"seats 1 to 0", "9 Black loses_majority from 59", "highest Black 31",
			"Shelby County more_divided 2 to 3"},
	},
	"Charleston's Black residents are moved": {
		state: "SC", before: "2020.geojson", after: "2022.geojson",
		opening: []string{
			"no seat changes party", "125,000 people in Charleston County move from district 1 to 6",
			"31,300 Black residents: 64%", "against 37%", "District 6 goes from 52% Black to 47%",
		},
		facts: []string{"seats 1 to 1", "Charleston County 1 to 6: 31273 Black, 64 against 37"},
	},
	"Alabama's remedy": {
		state: "AL", before: "2023-legislature.topojson", after: "SP_Remedial_Plan_3.shp",
		opening: []string{"Democrats go from 1 seat to 2", "district 2 goes from 40% Black to 48%",
			"Mobile County was whole"},
		facts: []string{"seats 1 to 2", "2 flips 46 to 56", "Mobile County divided 1 to 2"},
	},
	"Kansas City is divided": {
		state: "KS", before: "2020.geojson", after: "2022.geojson",
		opening: []string{
			"no seat changes party", "Wyandotte County (Kansas City) is split",
			"113,000 people there move from district 3 to 2",
			"They are 29% Black; those left in district 3 are 12%",
		},
		facts: []string{"seats 1 to 1", "Wyandotte County divided 1 to 2"},
	},
	"New Mexico's third seat": {
		state: "NM", before: "2020.geojson", after: "2022.geojson",
		opening: []string{"Democrats go from 2 seats to 3", "District 2 goes from 44% Democratic to 53%"},
		facts:   []string{"seats 2 to 3", "2 flips 44 to 53"},
	},
	"New Mexico's third seat, by the latest election": {
		state: "NM", before: "2020.geojson", after: "2022.geojson", latest: true,
		opening: []string{
			"Democrats go from 2 seats to 3 by the 2020 presidential vote, but not by the 2024 presidential vote",
			"district 2 goes from 44% Democratic to 53%",
		},
		facts: []string{"seats 2 to 2", "President 2020: 2 to 3"},
	},
	"Maryland's count depends on the election": {
		state: "MD", before: "2021.json", after: "2022.geojson",
		opening: []string{
			"Democrats may go from 8 seats to 7 by the 2020 presidential vote",
			"by the 2024 presidential vote, Democrats hold 7 seats under both plans",
		},
		facts: []string{"seats 8 to 7", "President 2024: 7 to 7"},
	},
	"Colorado gains a district": {
		state: "CO", before: "2020.geojson", after: "2022.geojson",
		opening: []string{"A new district 8, north of Denver, is 52% Democratic"},
		facts:   []string{"8 new", "seats 4 to 5"},
	},
	"North Carolina's first district": {
		state: "NC", before: "plan23", after: "plan25",
		opening: []string{"Democrats go from 4 seats to 3", "District 1 goes from 51% Democratic to 47%",
			"40% Black to 33%"},
		facts: []string{"seats 4 to 3", "1 flips 51 to 47", "1 Black loses_share from 40"},
	},
	"Rhode Island barely changes": {
		state: "RI", before: "2020.geojson", after: "2022.geojson",
		opening: []string{"Little changed: about 8,500 people moved"},
		facts:   []string{"extent little"},
	},
	"One plan as outlines and as blocks": {
		state: "CO", before: "2021_Final_Approved_Congressional_Plan.zip",
		after: "CO-2021-09-ushouse-coleman-block-assignment.zip", blocks: "blocks/CO_2020_block_vtd.csv",
		opening: []string{"No district changed"}, facts: []string{"extent none"},
	},
	"One plan from two publishers": {
		state: "TN", before: "2022.geojson", after: "tl_2022_47_cd118.zip",
		opening: []string{"No district changed"}, facts: []string{"extent none"},
	},
}

func (s story) inputs(t *testing.T) plans.Inputs {
	if s.state == "NC" {
		return northCarolina(t, s.before, s.after)
	}
	in := plans.Inputs{Precincts: testenv.Shared(t, "states/Geojson_"+s.state+".v06.zip"), Election: "PRES20"}
	for _, name := range []string{s.before, s.after} {
		in.Plans = append(in.Plans, testenv.Shared(t, "stories/"+s.state+"/"+name))
	}
	if s.latest {
		in.Election = ""
	}
	if s.blocks != "" {
		in.Blocks = testenv.Shared(t, s.blocks)
	}
	return in
}

// facts writes the findings' data in short lines, with shares as whole percentages.
func facts(r *index.Result) (lines []string) {
	add := func(form string, args ...any) { lines = append(lines, fmt.Sprintf(form, args...)) }
	for _, f := range r.Findings {
		switch f.Kind {
		case findings.KindExtent:
			add("extent %s", f.Extent.Size)
		case findings.KindSeats:
			add("seats %d to %d", f.Seats.Dem.Before, f.Seats.Dem.After)
			if other := f.Seats.Contrary; other != nil {
				add("%s: %d to %d", other.Election, other.Dem.Before, other.Dem.After)
			}
		case findings.KindContest:
			c := f.Contest
			add("%s %s %.0f to %.0f", c.From, c.Change, 100*c.DemShare.Before, 100*c.DemShare.After)
		case findings.KindGroup:
			g := f.Group
			add("%s %s %s from %.0f", g.From, g.Group, g.Change, 100*g.Adults.Before)
			add("highest %s %.0f", g.Group, 100*g.Highest.After)
		case findings.KindDistrict:
			add("%s %s", f.District.Label, f.District.Change)
		case findings.KindPlace:
			p := f.Place
			add("%s %s %d to %d", r.Place(p.Place).Name, p.Change, p.Districts.Before, p.Districts.After)
		case findings.KindFlow:
			if flow, c := f.Flow, f.Flow.Contrast; c != nil {
				add("%s %s to %s: %.0f %s, %.0f against %.0f", r.Place(flow.Place).Name, flow.From, flow.To,
					flow.Moved.Groups[c.Group].Count, c.Group, 100*c.GroupMoved, 100*c.OthersMoved)
			}
		}
	}
	return lines
}

func TestRealStoriesAreToldFirst(t *testing.T) {
	if testing.Short() {
		t.Skip("compares twelve real pairs of plans")
	}
	for name, s := range stories {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			result := compare(t, s.inputs(t), plans.Lasso)
			r := index.New(result, findings.Of(result), nil)
			found := facts(r)
			for _, want := range s.facts {
				if !slices.Contains(found, want) {
					t.Errorf("the findings lack %q: %q", want, found)
				}
			}
			opening := strings.Fields(strings.ReplaceAll(summary(t, result), "=", ""))
			opening = opening[:min(120, len(opening))]
			for _, want := range s.opening {
				if text := strings.Join(opening, " "); !strings.Contains(text, want) {
					t.Errorf("the first 120 words lack %q: %s", want, text)
				}
			}
			checkNumbers(t, r.Pairs[0])
			checkFirstPage(t, result)
		})
	}
}

var numberPattern = regexp.MustCompile(`\d+(?:,\d{3})*(?:\.\d+)?`)

// unsourced returns the numbers of a text that no number or label of some JSON rounds to.
func unsourced(text string, data []byte) (missing []string) {
	known := map[string]bool{}
	for _, literal := range regexp.MustCompile(`\d+(?:\.\d+)?(?:e-?\d+)?`).FindAllString(string(data), -1) {
		x, _ := strconv.ParseFloat(literal, 64)
		known[literal], known[numberPattern.FindString(prose.Rounded(x))] = true, true
		for digits := range 5 {
			// A share may be given as a percentage, and as the other party's.
			for _, value := range []float64{x, 100 * x, 100 - 100*x} {
				known[prose.Fixed(value, digits)], known[prose.Significant(value, digits+1)] = true, true
			}
		}
	}
	text = strings.NewReplacer("over 99%", "nearly all", "under 1%", "hardly any").Replace(text)
	return slices.DeleteFunc(numberPattern.FindAllString(text, -1), func(number string) bool { return known[number] })
}

// checkNumbers holds each finding's sentences to its own data, and the headline to that of the top findings.
func checkNumbers(t *testing.T, p *index.Pair) {
	t.Helper()
	against := func(text string, source ...findings.Finding) {
		// Names of features, places and elections have digits of their own.
		names := fmt.Sprint(p.Result.State.Election, p.Result.FeatureDetails)
		data := must[[]byte](t)(json.Marshal(source))
		if missing := unsourced(text, append(data, names...)); len(missing) > 0 {
			t.Errorf("%q of %q are not in %s", missing, text, data)
		}
	}
	for _, f := range p.Findings {
		against(sentences.Tell(p, f), f)
	}
	top := slices.Concat(p.Top(), p.Findings.All(findings.KindSeats, findings.KindExtent))
	against(sentences.Headline(p)+" "+sentences.Standfirst(p), top...)
}

func TestANumberThatIsNotInTheDataIsNoticed(t *testing.T) {
	got := unsourced("From 62% to 45%, with 125,000 people in district 5.",
		[]byte(`{"from":"5","a":0.617,"b":0.44,"n":124685}`))
	if !slices.Equal(got, []string{"45"}) {
		t.Errorf("got %q", got)
	}
}

// checkFirstPage reads the PDF's first page as someone would who has nothing else.
func checkFirstPage(t *testing.T, r *plans.Result) {
	t.Helper()
	var file bytes.Buffer
	d := document(t, r)
	check(t, pdf.Write(&file, d))
	page := oneLine(string(poppler(t, file.Bytes(), "pdftotext", "-raw", "-l", "1", "-", "-")))
	for _, want := range []string{d.Headline, "Nothing here shows cause or intent"} {
		if !strings.Contains(page, want) {
			t.Errorf("the first page lacks %q: %s", want, page)
		}
	}
	unwanted := []string{"Lasso", " bits"}
	for _, f := range r.FeatureDetails {
		unwanted = append(unwanted, "“"+format.Feature(f).Title())
	}
	for _, jargon := range unwanted {
		if strings.Contains(page, jargon) {
			t.Errorf("the first page has %q: %s", jargon, page)
		}
	}
}

func TestTheFirstPageOfAMadeStateStandsAlone(t *testing.T) {
	g := twoChanged()
	g.redraws = 20
	result := g.result(t)
	checkFirstPage(t, result)
	checkNumbers(t, index.New(result, findings.Of(result), nil).Pairs[0])
	checkFirstPage(t, several().result(t))
}

func TestAPublishedPageShowsNoFolder(t *testing.T) {
	r := twoChanged().result(t)
	path := r.Inputs[0].Name
	r.Command = []string{"redist", "compare", path + ":P0", path + ":P1"}
	r.Warnings = append(r.Warnings, geo.Warning{Kind: "island", Message: path + ": two precincts are islands."},
		geo.Warning{Kind: "block-counts-differ", Message: path + ": a precinct has more people than its blocks."})
	dir := written(t, r, Options{})
	folder := filepath.Base(filepath.Dir(filepath.Dir(path)))
	for name, data := range files(t, dir) {
		if name == pdfFile {
			data = []byte(pdfText(t, dir, name))
		}
		if name != resultFile && bytes.Contains(data, []byte(folder)) {
			t.Errorf("%s names the folder %s", name, folder)
		}
	}
	page := string(read(t, dir, htmlFile))
	serious, harmless := strings.Index(page, "grid.geojson: a precinct"), strings.Index(page, "grid.geojson: two")
	if firstSection := strings.Index(page, "<section"); serious < 0 || serious > firstSection ||
		harmless < firstSection {
		t.Errorf("the serious warning is at %d and the harmless one at %d, of which %d is the first page",
			serious, harmless, firstSection)
	}
}
