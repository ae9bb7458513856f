package sentences

import (
	"strings"
	"testing"

	"github.com/redist/redist/findings"
	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/index"
)

func TestAnswers(t *testing.T) {
	answer := func(verdict plans.Verdict, value, median float64) plans.Answer {
		a := plans.Answer{
			Verdict: verdict, Draws: 250, Difference: value - median, Direction: plans.More, Favours: plans.Dem,
			Expected: &plans.Placement{Value: value, Spread: plans.Spread{Median: median}},
		}
		if value < median {
			a.Direction, a.Favours = plans.Fewer, plans.Rep
		}
		return a
	}
	usualWithCounties := answer(plans.Usual, 4.07, 4.1)
	usualWithCounties.KeepCounties = true
	withFirst := answer(plans.Unusual, 1.2, 1.9)
	withFirst.First = &plans.FirstAnswer{Verdict: plans.Unusual, Difference: -0.8,
		Expected: plans.Placement{Value: 1.1}}
	withFirst.Districts = []plans.DistrictPart{{Label: "5", Share: 0.44, Median: 0.54}}

	for _, c := range []struct {
		reason     string
		question   plans.Question
		want, none []string
	}{
		{
			"an unusual balance names its party and its districts", plans.Question{Name: "party", Answer: withFirst},
			[]string{"favours Republicans by 0.70 of a seat", "district 5 (44% Democratic, against 54%",
				"the number for old is 1.10, which is unusually low; new lies no further"}, nil,
		},
		{
			"a usual one favours nobody", plans.Question{Name: "party", Answer: answer(plans.Usual, 4.25, 4.68)},
			[]string{"is usual among 250", "4.25 seats, against 4.68"}, []string{"favours"},
		},
		{
			"a borderline one is not called unusual",
			plans.Question{Name: "party", Answer: answer(plans.Borderline, 7.5, 6.3)},
			[]string{"on the edge of unusual", "favours Democrats by 1.20 seats"}, []string{"is unusual"},
		},
		{
			"the rules disagree",
			plans.Question{Name: "party", Answer: answer(plans.Unusual, 4.07, 4.24), Other: &usualWithCounties,
				Disagree: true},
			[]string{"depends on the rules: among redraws that keep counties together it is usual"}, nil,
		},
		{
			"more opportunity districts are no charge",
			plans.Question{Name: "Black", Answer: answer(plans.Unusual, 1.9, 0.8)},
			[]string{"more Black opportunity districts", "The Voting Rights Act can require that"}, []string{"unusual"},
		},
		{
			"fewer are said to be fewer", plans.Question{Name: "Black", Answer: answer(plans.Unusual, 0.1, 1)},
			[]string{"fewer Black opportunity districts"}, []string{"Voting Rights Act"},
		},
		{
			"an untested one says why",
			plans.Question{Name: "party",
				Answer: plans.Answer{Verdict: plans.Untested, Skipped: "a district has no votes"}},
			[]string{"not tested: a district has no votes"}, []string{"usual"},
		},
	} {
		found := index.Findings{{Kind: findings.KindQuestion, Question: &findings.Question{Name: c.question.Name}}}
		got := inquiry{[]plans.Question{c.question}, found, "new", "old", "random redraw", "Mayor"}.inFull()[0].Text
		for _, want := range c.want {
			if !strings.Contains(got, want) {
				t.Errorf("%s: want %q in %s", c.reason, want, got)
			}
		}
		for _, unwanted := range c.none {
			if strings.Contains(got, unwanted) {
				t.Errorf("%s: %q is in %s", c.reason, unwanted, got)
			}
		}
	}
}
