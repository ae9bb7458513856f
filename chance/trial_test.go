package chance

import (
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/redist/redist/placing"
	"github.com/redist/redist/plans"
)

// A trialRig tries made plans in the place of a study's second plan.
//
// To spare the time of new redraws, each trial takes them from one pool, in a random order of
// its own. The plan on trial is not in the pool, so each trial alone is just like a real run.
type trialRig struct {
	*run
	tb   testing.TB
	rng  *rand.Rand
	pool []placing.Profile
	made int
}

func newTrialRig(tb testing.TB, study *plans.Study, options Options, poolSize int) *trialRig {
	tb.Helper()
	c := &trialRig{run: runOf(tb, study, 1, options), tb: tb, rng: rand.New(rand.NewPCG(1, 2))}
	err := c.eachBatch(tb.Context(), options.KeepCounties, 0, poolSize, func(batch []redraw) error {
		for _, drawn := range batch {
			c.pool = append(c.pool, drawn.profile)
		}
		return nil
	})
	if err != nil {
		tb.Fatal(err)
	}
	return c
}

func runOf(tb testing.TB, study *plans.Study, seed uint64, options Options) *run {
	tb.Helper()
	settings := plans.DefaultSettings()
	settings.Seed, options.Draws = seed, max(1, options.Draws)
	r, err := newRun(study, settings, options, nil)
	if err != nil {
		tb.Fatal(err)
	}
	return r
}

// neutral returns a new redraw.
func (c *trialRig) neutral() *placing.Plan {
	const otherSeed = 1 << 40
	c.made++
	plan, err := c.draw(c.tb.Context(), c.options.KeepCounties, otherSeed, c.made)
	if err != nil {
		c.tb.Fatal(err)
	}
	return plan
}

// inquiriesOf returns the questions about a plan that has the second plan's groups.
func (c *trialRig) inquiriesOf(plan *placing.Plan) []placing.Inquiry {
	r := *c.redrawer
	r.second = plan
	return r.inquiries(nil)
}

// try returns the answers about a plan, by name.
func (c *trialRig) try(plan *placing.Plan) map[string]plans.Answer {
	c.rng.Shuffle(len(c.pool), func(i, j int) { c.pool[i], c.pool[j] = c.pool[j], c.pool[i] })
	sample := placing.Sample{Names: c.names, Draws: c.pool[:slices.Max(c.budget.looks)], Tau: 1}
	answers := map[string]plans.Answer{}
	for _, q := range c.inquiriesOf(plan) {
		answers[q.Name], _ = sample.AnswerEarly(q, c.budget.looks)
	}
	return answers
}

// step merges the districts at a random cut edge of the first group, and splits them anew.
func (c *trialRig) step(plan *placing.Plan) *placing.Plan {
	whole := c.groups[0]
	mostNeighbors := len(slices.MaxFunc(whole.free.Neighbors, func(a, b []int) int { return len(a) - len(b) }))
	var a, b int
	for a == b {
		u := c.rng.IntN(len(whole.units))
		if k := c.rng.IntN(mostNeighbors); k < len(whole.free.Neighbors[u]) {
			a, b = plan.Assignment[whole.units[u]], plan.Assignment[whole.units[whole.free.Neighbors[u][k]]]
		}
	}
	pair := newGroup(c.state, plan, []int{a, b}, 0)
	pair.free.Min, pair.free.Max = whole.free.Min, whole.free.Max
	pair.byCounty.Min, pair.byCounty.Max = whole.free.Min, whole.free.Max
	r := redrawer{state: c.state, second: plan, groups: []*group{pair}}
	next, err := r.draw(c.tb.Context(), c.options.KeepCounties, c.rng.Uint64(), 0)
	if err != nil {
		return plan
	}
	return next
}

// expected returns a plan's seats, or a group's opportunity districts. It shares no code with the questions.
func (c *trialRig) expected(plan *placing.Plan, name string) (total float64) {
	for _, units := range plan.Units {
		dem, rep := placing.Sum(c.state.Dem, units), placing.Sum(c.state.Rep, units)
		margin := dem/(dem+rep) - 0.5
		if g := slices.Index(c.names.Minorities, name); g >= 0 {
			margin = c.state.Minorities[g].Over(units) - 0.4
		}
		total += distuv.UnitNormal.CDF(margin / 0.05)
	}
	return total
}

// gerrymander moves a plan's expected number to a target by short bursts:
// it takes ten steps, and goes on from the best plan met. It stops at the first plan that reaches the target.
func (c *trialRig) gerrymander(plan *placing.Plan, name string, target float64) (planted *placing.Plan, reached bool) {
	const bursts, burstLength = 60, 10
	sign := 1.0
	if target < c.expected(plan, name) {
		sign = -1
	}
	for range bursts {
		walker := plan
		for range burstLength {
			walker = c.step(walker)
			if sign*c.expected(walker, name) >= sign*c.expected(plan, name) {
				plan = walker
			}
			if sign*c.expected(plan, name) >= sign*target {
				return plan, true
			}
		}
	}
	return plan, false
}

// verdicts counts answers by their verdict.
type verdicts map[plans.Verdict]int

// calibration counts the verdicts on neutral plans, and the p-values of at most 5%, by question.
func (c *trialRig) calibration(trials, extraSteps int) (counts map[string]verdicts, low map[string]int) {
	counts, low = map[string]verdicts{}, map[string]int{}
	for range trials {
		plan := c.neutral()
		for range extraSteps {
			plan = c.step(plan)
		}
		for name, answer := range c.try(plan) {
			if counts[name] == nil {
				counts[name] = verdicts{}
			}
			counts[name][answer.Verdict]++
			if answer.P.Value <= 0.05 {
				low[name]++
			}
		}
	}
	return counts, low
}

// power counts the verdicts on neutral plans that have been moved by a shift, and gives
// their mean shift. A plan that bursts could not move so far is not tried.
func (c *trialRig) power(trials int, name string, shift float64) (counts verdicts, meanShift float64) {
	counts = verdicts{}
	planted := 0
	for range trials {
		start := c.neutral()
		before := c.expected(start, name)
		if plan, reached := c.gerrymander(start, name, before+shift); reached {
			planted++
			meanShift += (c.expected(plan, name) - before - meanShift) / float64(planted)
			counts[c.try(plan)[name].Verdict]++
		}
	}
	return counts, meanShift
}

// overSeeds returns each question's answers under the chosen rules, from real runs with seeds from 1.
func overSeeds(tb testing.TB, study *plans.Study, options Options, seeds int) map[string][]plans.Answer {
	tb.Helper()
	all := map[string][]plans.Answer{}
	for seed := range seeds {
		r := runOf(tb, study, uint64(seed+1), options)
		inquiries := r.inquiries(nil)
		answers, err := r.answer(tb.Context(), inquiries, options.KeepCounties, r.budget.looks)
		if err != nil {
			tb.Fatal(err)
		}
		for i, q := range inquiries {
			all[q.Name] = append(all[q.Name], answers[i])
		}
	}
	return all
}

// wantStable fails if usual meets unusual, and returns the counts.
func wantStable(tb testing.TB, what string, answers []plans.Answer) verdicts {
	tb.Helper()
	counts := verdicts{}
	for _, answer := range answers {
		counts[answer.Verdict]++
	}
	if counts[plans.Usual] > 0 && counts[plans.Unusual] > 0 {
		tb.Errorf("%s has opposite verdicts: %v", what, counts)
	}
	return counts
}
