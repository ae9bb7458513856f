package placing

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/plans"
)

// Values of the normal distribution function, from tables.
const phi1, phi2, phi3 = 0.8413447460685429, 0.9772498680518208, 0.9986501019683699

var looks = []int{350, 500}

// around returns draws whose shares, of the vote and of a group, all move by up to a point from the given medians.
func around(medians ...float64) Sample {
	s := Sample{Names: Names{Votes: true, Minorities: []string{"Black"}}, Tau: 1}
	for i := range 500 {
		shares := slices.Clone(medians)
		for d := range shares {
			shares[d] += float64(i%5-2) / 200
		}
		s.Draws = append(s.Draws, Profile{Districts: len(shares), DemShares: shares, Minorities: [][]float64{shares}})
	}
	return s
}

// inquiry labels its districts A, B, C…
func inquiry(name string, shares ...float64) Inquiry {
	q := Inquiry{Name: name}
	for i, share := range shares {
		q.Districts = append(q.Districts, District{Label: fmt.Sprintf("%c", 'A'+i), Share: share})
	}
	return q
}

func TestAnswerNamesTheDistrictsThatMakeTheDifference(t *testing.T) {
	q := inquiry(plans.PartyQuestion, 0.9, 0.45, 0.35, 0.6)
	q.Districts[3].Held = true
	q.First = &Profile{DemShares: []float64{0.35, 0.55, 0.8}}
	a, _ := around(0.35, 0.55, 0.8).AnswerEarly(q, looks)

	testgrid.Equal(t, "verdict", []string{string(a.Verdict), string(a.Favours), string(a.Direction)},
		[]string{"unusual", "rep", "fewer"})
	testgrid.Equal(t, "p, draws and ranks", []float64{a.P.Value, float64(a.Draws), float64(len(a.Ranked))},
		[]float64{2.0 / 351, 350, 3})
	testgrid.Equal(t, "seats, with the held one", a.Expected.Value, 1+(1-phi1)+(1-phi3)+phi2)
	// The packed district is the highest, and ten points above its median, but costs no seat.
	testgrid.Equal(t, "districts", a.Districts,
		[]plans.DistrictPart{{Label: "B", Share: 0.45, Rank: 1, Median: 0.55, Part: 1 - 2*phi1}})
	if math.Abs(a.Difference-(1-2*phi1)) > 1e-8 {
		t.Errorf("the difference is %v", a.Difference)
	}
	if first := a.First; first.Verdict != plans.Usual || !first.SecondFurther || math.Abs(first.Difference) > 1e-12 {
		t.Errorf("the first plan, which is the median draw, has %+v", first)
	}
	testgrid.Equal(t, "above the threshold", q.Question(a, nil).Above, []string{"A", "D"})

	q.First.DemShares = []float64{0.35, 0.9, 0.9}
	q.Districts[1].Share = 0.53
	if a, _ := around(0.35, 0.55, 0.8).AnswerEarly(q, looks); a.First.SecondFurther {
		t.Errorf("the first plan is further out on the other side, but has %+v", a.First)
	}
}

func TestAGroupHasADirectionAndFavoursNobody(t *testing.T) {
	a, _ := around(0.3, 0.4).AnswerEarly(inquiry("Black", 0.5, 0.45), looks)
	testgrid.Equal(t, "verdict", []string{string(a.Verdict), string(a.Favours), string(a.Direction)},
		[]string{"unusual", "", "more"})
	testgrid.Equal(t, "opportunity districts", a.Expected.Value, phi1+phi2)
	testgrid.Equal(t, "districts named", len(a.Districts), 2)
}

func TestADifferenceThatRoundsToNothingIsUsual(t *testing.T) {
	for _, name := range []string{plans.PartyQuestion, "Black"} {
		a, _ := around(0.1, 0.2).AnswerEarly(inquiry(name, 0.05, 0.25), looks)
		if a.Verdict != plans.Usual || a.Direction != "" || a.Favours != "" || a.Districts != nil {
			t.Errorf("%s, beyond every draw by a thousandth: %+v", name, a)
		}
	}
}

func TestSeatsJustBeyondAPileOfDrawsAreUnusual(t *testing.T) {
	a, _ := around(0.5).AnswerEarly(inquiry(plans.PartyQuestion, 0.4899), looks)
	testgrid.Equal(t, "verdict", a.Verdict, plans.Unusual)
}

func TestUntestedSaysWhy(t *testing.T) {
	voteless, few := around(0.5), around(0.5)
	voteless.Votes = false
	few.Draws = few.Draws[:38]
	for want, a := range map[string]plans.Answer{
		"no votes are known":          voteless.Answer(inquiry(plans.PartyQuestion, math.NaN())),
		"district A has no votes":     around(0.5).Answer(inquiry(plans.PartyQuestion, math.NaN())),
		"share of district A":         around(0.5).Answer(inquiry("Black", math.NaN())),
		"another number of districts": around(0.5).Answer(inquiry("Black", 0.5, 0.5)),
		"at least 39 independent":     few.Answer(inquiry("Black", 0.5)),
		"every plan to compare with":  around(math.NaN()).Answer(inquiry("Black", 0.5)),
	} {
		if a.Verdict != plans.Untested || !strings.Contains(a.Skipped, want) || a.P != nil {
			t.Errorf("got %+v, want it untested for %q", a, want)
		}
	}
}

func TestDisagreement(t *testing.T) {
	more := plans.Answer{Verdict: plans.Unusual, Direction: plans.More}
	for _, c := range []struct {
		other plans.Answer
		want  bool
	}{
		{more, false},
		{plans.Answer{Verdict: plans.Unusual, Direction: plans.Fewer}, true},
		{plans.Answer{Verdict: plans.Usual, Direction: plans.More}, true},
		{plans.Answer{Verdict: plans.Borderline, Direction: plans.More}, false},
		{Untested("no redraws"), false},
	} {
		got := []bool{Inquiry{}.Question(more, &c.other).Disagree, Inquiry{}.Question(c.other, &more).Disagree}
		testgrid.Equal(t, fmt.Sprint("against ", c.other.Verdict), got, []bool{c.want, c.want})
	}
}

// A chain's neighbours are alike, so taking them for independent would call far too many plans unusual.
func TestAnswerAllowsForCorrelation(t *testing.T) {
	const trials, members, correlation = 200, 2000, 0.9
	rng := rand.New(rand.NewPCG(1, 1))
	alarms, draws := 0, 0
	for range trials {
		s, x := Sample{Names: Names{Votes: true}, Tau: 1}, rng.NormFloat64()
		for range members {
			x = correlation*x + math.Sqrt(1-correlation*correlation)*rng.NormFloat64()
			s.Draws = append(s.Draws, Profile{Districts: 1, DemShares: []float64{0.5 + x/50}})
		}
		a := s.Answer(inquiry(plans.PartyQuestion, 0.5+rng.NormFloat64()/50))
		draws += a.Draws
		if a.P != nil && a.P.Value <= level {
			alarms++
		}
	}
	// The correlation time is (1 + 0.9) / (1 − 0.9) = 19.
	if mean := draws / trials; mean < 90 || mean > 125 || alarms > 18 {
		t.Errorf("%d draws on average, and %d of %d p-values at the level", mean, alarms, trials)
	}
}
