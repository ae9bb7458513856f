package pictures

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/figure"
)

func TestVoteColoursTreatThePartiesAlike(t *testing.T) {
	for _, c := range []struct{ lead, paleness float64 }{{0.001, 0.83}, {0.049, 0.83}, {0.05, 0.6}, {0.1, 0.35}} {
		if voteColor(new(0.5+c.lead)) != figure.Democratic.Mix(figure.Paper, c.paleness) ||
			voteColor(new(0.5-c.lead)) != figure.Republican.Mix(figure.Paper, c.paleness) {
			t.Errorf("a lead of %v is not %v pale for both", c.lead, c.paleness)
		}
	}
	if voteColor(new(0.5)) != figure.Rule || voteColor(nil) != figure.Rule {
		t.Error("a tie, or no votes, has a party's colour")
	}
}

func TestAShortShareShowsWhoLeads(t *testing.T) {
	for share, want := range map[float64]string{0.62: "62%", 0.496: "49.6%", 0.505: "50.5%", 0.5002: "50.02%"} {
		if got := shortShare(share); got != want {
			t.Errorf("%v is written %s, want %s", share, got, want)
		}
	}
}

func TestSpotsAreTheFewestThatHoldMostOfAMismatch(t *testing.T) {
	got := largestSpots(plans.UnitParts{Units: []int{3, 4, 7, 9}, Parts: []float64{1, 5, 0, 2}})
	if diff := cmp.Diff([]spot{{4, 0.625}, {9, 0.25}}, got, cmp.AllowUnexported(spot{})); diff != "" {
		t.Error(diff)
	}
	if got := largestSpots(plans.UnitParts{Units: []int{1}, Parts: []float64{0}}); got != nil {
		t.Errorf("no mismatch has spots %v", got)
	}
}

func TestBriefKeepsItsHeightWhateverTheState(t *testing.T) {
	for _, aspect := range []float64{0.2, 0.6, 1, 1.4, 2, 4, 12} {
		l := layOutBrief(aspect)
		width, height := l.stateWidth+briefGap+l.width, max(l.stateHeight, l.height)
		if l.below {
			width, height = max(l.stateWidth, l.width), l.stateHeight+briefGap+l.height
		}
		if width > figure.Half+1e-9 || height > briefHeight+1e-9 || min(l.width, l.height) < 100 {
			t.Errorf("a state of aspect %v is laid out as %+v", aspect, l)
		}
	}
}
