package findings_test

import (
	"cmp"
	"strings"
	"testing"

	"github.com/redist/redist/findings"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/plans"
)

// cracked has a city in its west, county C, which is Black and Democratic.
var cracked = state{
	width:    6,
	black:    "880000 880000 660000",
	votes:    []string{"992222 992222 772222"},
	counties: "CCDDEE CCDDEE CCDDEE",
}

const (
	columns = "112233 112233 112233"
	rows    = "111111 222222 333333"
)

func TestACityIsCutUp(t *testing.T) {
	all := cracked.find(t, columns, rows)
	var kinds []findings.Kind
	for _, f := range all[:3] {
		kinds = append(kinds, f.Kind)
	}
	testgrid.Equal(t, "the top", kinds, []findings.Kind{findings.KindSeats, findings.KindGroup, findings.KindContest})
	testgrid.Equal(t, "seats", all[0].Seats.SeatCounts, findings.SeatCounts{
		Election: "President 2020", Dem: findings.Counts{Before: 1}, Rep: findings.Counts{Before: 2, After: 3},
	})
}

func TestAMajorityIsScattered(t *testing.T) {
	g := first(t, cracked.find(t, columns, rows), findings.KindGroup).Group
	testgrid.Equal(t, "change", g.Change, findings.LosesMajority)
	testgrid.Equal(t, "majorities", g.Majorities, findings.Counts{Before: 1})
	testgrid.Equal(t, "highest share", g.Highest, findings.Values{Before: 44.0 / 60, After: 16.0 / 60})
	testgrid.Equal(t, "where its adults went", g.Scattered, []findings.Part{
		{District: "1", People: 1280, Share: 16.0 / 44},
		{District: "2", People: 1280, Share: 16.0 / 44},
		{District: "3", People: 960, Share: 12.0 / 44},
	})
}

// halves is a strip of ten squares, of which the plan "1111122222" gives each district five.
func halves(black string, votes ...string) state { return state{width: 10, black: black, votes: votes} }

const (
	even = "1111122222"
	// traded exchanges the first square for the sixth.
	traded = "2111112222"
	nobody = "0000000001"
)

func TestContests(t *testing.T) {
	for _, c := range []struct {
		reason, votes string
		want          findings.ContestChange
		margin        findings.Margin
	}{
		{"from 58% to 42%", "9555511111", findings.Flips, findings.Clear},
		{"from 62% to 52%", "9556641111", findings.Tightens, findings.Close},
		{"from 52% to 62%", "4556691111", findings.Widens, findings.Safe},
		{"from 74% to 66% is safe throughout", "9777751111", "", ""},
	} {
		var got findings.Contest
		for _, f := range only(halves(nobody, c.votes).find(t, even, traded), findings.KindContest) {
			if f.Contest.From == "1" {
				got = *f.Contest
			}
		}
		if got.Change != c.want || got.After != c.margin {
			t.Errorf("%s: got %+v", c.reason, got)
		}
	}
}

func TestTheCountDependsOnTheElection(t *testing.T) {
	const flips, stays = "9555511111", "9777751111"
	for _, c := range []struct {
		reason   string
		votes    []string
		contrary string
		fragile  bool
	}{
		{"all agree", []string{flips, flips, flips}, "", false},
		{"the next for president disagrees", []string{flips, stays, flips, flips}, "President 2016", true},
		{"only an old one does", []string{flips, flips, flips, stays}, "President 2008", false},
		{"half of them do", []string{flips, flips, stays, stays}, "President 2012", true},
	} {
		s := first(t, halves(nobody, c.votes...).find(t, even, traded), findings.KindSeats).Seats
		if got := cmp.Or(s.Contrary, &findings.SeatCounts{}).Election; got != c.contrary || s.Fragile != c.fragile {
			t.Errorf("%s: got %q, fragile %t", c.reason, got, s.Fragile)
		}
		if s.EfficiencyGap != nil {
			t.Errorf("%s: two districts have an efficiency gap", c.reason)
		}
	}
}

func TestGroups(t *testing.T) {
	for _, c := range []struct {
		reason, black, citizens string
		want                    findings.GroupChange
		ofCitizens              bool
	}{
		{"from 42% to 58%", "1555590000", "", findings.GainsMajority, false},
		{"from 42% to 26%", "9333310000", "", findings.LosesShare, false},
		{"from 26% to 10% is not large", "9111110000", "", "", false},
		{"from 42% to 38% is too little", "5444430000", "", "", false},
		{"citizens lose a majority that adults never had", "5444430000", "7555530000", findings.LosesMajority, true},
	} {
		s := halves(c.black)
		s.citizens = c.citizens
		var got findings.Group
		for _, f := range only(s.find(t, even, traded), findings.KindGroup) {
			got = *f.Group
		}
		if got.Change != c.want || got.OfCitizens != c.ofCitizens {
			t.Errorf("%s: got %+v", c.reason, got)
		}
	}
}

func TestPlaces(t *testing.T) {
	s := halves(nobody)
	s.counties = "ABBBCCDDDD"
	changes := func(pictures ...string) map[string]findings.PlaceChange {
		found := map[string]findings.PlaceChange{}
		for _, f := range only(s.find(t, pictures...), findings.KindPlace) {
			found[f.Place.Place[len("county:"):][:1]] = f.Place.Change
		}
		return found
	}
	testgrid.Equal(t, "a trade", changes(even, traded),
		map[string]findings.PlaceChange{"A": findings.Moves, "C": findings.MadeWhole})
	testgrid.Equal(t, "a shift", changes(even, "1111211222"),
		map[string]findings.PlaceChange{"C": findings.Redivided, "D": findings.Divided})
}

func TestThoseMovedAreSetBesideThoseWhoStay(t *testing.T) {
	s := halves("8222200000", "9555511111")
	s.counties = "AAABBBBBBB"
	for _, f := range only(s.find(t, even, traded), findings.KindFlow) {
		if flow := f.Flow; strings.HasPrefix(flow.Place, "county:A") {
			testgrid.Equal(t, "moved", flow.Moved, findings.Crowd{
				People: 1000, Groups: map[string]findings.Portion{"Black": {Count: 800, Share: 0.8}},
				Dem: &findings.Portion{Count: 90, Share: 0.9},
			})
			testgrid.Equal(t, "stayed", flow.Stayed.Groups["Black"], findings.Portion{Count: 400, Share: 0.2})
			testgrid.Equal(t, "contrast", *flow.Contrast,
				findings.Contrast{Group: "Black", GroupMoved: 800.0 / 1200, OthersMoved: 200.0 / 1800})
			return
		}
	}
	t.Error("county A has no flow")
}

func TestANewDistrictIsDescribed(t *testing.T) {
	s := halves("0000660000", "1111771111")
	s.counties = "AAAABBCCCC"
	d := first(t, s.find(t, even, "1111332222"), findings.KindDistrict).District
	testgrid.Equal(t, "which", d.Label+" is "+string(d.Change), "3 is new")
	testgrid.Equal(t, "vote", *d.DemShare, 0.7)
	testgrid.Equal(t, "groups", d.Groups, []findings.GroupShare{{Group: "Black", Share: 0.6}})
	testgrid.Equal(t, "sources", len(d.Parts), 2)
	testgrid.Equal(t, "places", d.Places, []string{"county:B County"})
}

func TestDriversAreMergedAndSmallOnesLeftOut(t *testing.T) {
	drivers := only(halves("9333310000").find(t, even, traded), findings.KindDriver)
	if len(drivers) != 2 || len(drivers[0].Driver.Alike) != 1 {
		t.Errorf("residents and adults of one group are not one driver for each district: %+v", drivers)
	}
	long := state{width: 20, black: "4" + strings.Repeat("3", 19)}
	if small := only(long.find(t, "1111111111 2222222222", "2111111111 1222222222"),
		findings.KindDriver); len(small) > 0 {
		t.Errorf("a shift of one point is a driver: %+v", small[0].Driver)
	}
}

func TestLittleChangeLeads(t *testing.T) {
	s := state{width: 10, black: "1" + strings.Repeat("0", 59)}
	all := s.find(t, strings.Repeat("1", 30)+strings.Repeat("2", 30), strings.Repeat("1", 31)+strings.Repeat("2", 29))
	if e := all[0].Extent; e == nil || e.Size != findings.Little || *e.People != 1000 {
		t.Errorf("the first finding is %+v", all[0])
	}
}

func TestTwoDrawingsOfOnePlanAreNoChange(t *testing.T) {
	r := compare(t, halves("9333310000", "9555511111").build(t), testgrid.Labels(even), testgrid.Labels(traded))
	for i := range r.Changes[0].Overlaps {
		if o := &r.Changes[0].Overlaps[i]; o.From != o.To {
			o.Uncertain = o.Tally
		}
	}
	all := findings.Of(r)
	if len(all) != 1 || all[0].Extent.Size != findings.None || all[0].Extent.DoubtfulUnits != 2 {
		t.Errorf("got %+v", all)
	}
}

func TestManyPlansLeadWithTheRangeOfSeats(t *testing.T) {
	all := halves(nobody, "9555511111").find(t, even, traded, "2111121222")
	testgrid.Equal(t, "the first", all[0], findings.Finding{
		Kind: findings.KindSeatRange, A: "b", B: "a", Major: true,
		SeatRange: &findings.SeatRange{Election: "President 2020", Most: 1},
	})
	testgrid.Equal(t, "the second", all[1].Kind, findings.KindLikeness)
}

func TestConcerns(t *testing.T) {
	r := &plans.Result{State: plans.StateSummary{Units: 1000}}
	for _, c := range []struct {
		warning geo.Warning
		want    findings.Concern
	}{
		{geo.Warning{Kind: "of-a-later-release"}, findings.Serious},
		{geo.Warning{Kind: "unassigned"}, findings.Serious},
		{geo.Warning{Kind: "island"}, findings.Harmless},
		{geo.Warning{Kind: "missing-values", Units: make([]string, 200)}, findings.Harmless},
		{geo.Warning{Kind: "missing-values", Units: make([]string, 201)}, findings.Minor},
		{geo.Warning{Kind: "overlapping-districts", Units: make([]string, 1)}, findings.Minor},
		{geo.Warning{Kind: "overlapping-districts", Units: make([]string, 2)}, findings.Serious},
	} {
		testgrid.Equal(t, c.warning.Kind, findings.ConcernOf(c.warning, r), c.want)
	}

	s := halves(nobody).build(t)
	unassigned := geo.Warning{Kind: "unassigned"}
	whole := compare(t, s, testgrid.Labels(even), testgrid.Labels(traded))
	testgrid.Equal(t, "with nobody left out", findings.ConcernOf(unassigned, whole), findings.Harmless)
	short := compare(t, s, testgrid.Labels(even), testgrid.Labels("111112222."))
	testgrid.Equal(t, "with 1,000 left out", findings.ConcernOf(unassigned, short), findings.Serious)
}

func TestAMajorityWithinItsRangeIsNarrow(t *testing.T) {
	for _, c := range []struct {
		within plans.Range
		narrow bool
	}{{plans.Range{Low: 0.49, High: 0.6}, true}, {plans.Range{Low: 0.51, High: 0.6}, false}} {
		r := compare(t, halves("1555590000").build(t), testgrid.Labels(even), testgrid.Labels(traded))
		d := r.Scores["b"].Districts["1"]
		d.Ranges = &plans.DistrictRanges{MinorityShares: map[string]plans.Range{"Black": c.within}}
		r.Scores["b"].Districts["1"] = d
		g := first(t, findings.Of(r), findings.KindGroup).Group
		if g.Change != findings.GainsMajority || g.Narrow != c.narrow || g.CountInDoubt != c.narrow {
			t.Errorf("within %v: got %+v", c.within, g)
		}
	}
}

func TestOnlyAnElectionOfTheSameDecadeLeadsInPlaceOfTheChosen(t *testing.T) {
	r := compare(t, halves(nobody, "9777751111", "9555511111").build(t), testgrid.Labels(even), testgrid.Labels(traded))
	if f := first(t, findings.Of(r), findings.KindSeats); f.Major || !f.Seats.Fragile {
		t.Errorf("2016 leads in place of 2020: %+v", f.Seats)
	}
	r.State.Elections[1].Label = "President 2024"
	f := first(t, findings.Of(r), findings.KindSeats)
	testgrid.Equal(t, "major", f.Major, true)
	testgrid.Equal(t, "instead", f.Seats.Instead, []findings.Swing{
		{Labels: findings.Labels{From: "1", To: "1"}, DemShare: findings.Values{Before: 0.58, After: 0.42}},
	})
}
