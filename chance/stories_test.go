package chance

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/redist/redist/internal/stories"
	"github.com/redist/redist/internal/testenv"
	"github.com/redist/redist/plans"
)

// The benchmarks here measure the questions on real plans, for docs/chance.md. Give them -benchtime 1x.

// eachStory runs a benchmark on the named pairs, or on all, with the votes of 2020.
func eachStory(b *testing.B, names []string, measure func(*testing.B, *plans.Study)) {
	for _, pair := range stories.Pairs(testenv.Shared(b, "")) {
		if names != nil && !slices.Contains(names, pair.Name) {
			continue
		}
		b.Run(pair.Name, func(b *testing.B) {
			inputs := plans.Inputs{
				Plans:     []string{pair.First, pair.Second},
				Precincts: pair.Precincts, Config: pair.Config, Blocks: pair.Blocks,
			}
			if pair.Config == "" {
				inputs.Election = "PRES20"
			}
			study, err := plans.Load(b.Context(), inputs)
			if err != nil {
				b.Fatal(err)
			}
			measure(b, study)
		})
	}
}

func BenchmarkAnswers(b *testing.B) {
	summary := func(a plans.Answer) string {
		if a.Verdict == plans.Untested {
			return a.Skipped
		}
		return fmt.Sprintf("%.2f against %.2f, %s, p %.3f of %d",
			a.Expected.Value, a.Expected.Spread.Median, a.Verdict, a.P.Value, a.Draws)
	}
	eachStory(b, nil, func(b *testing.B, study *plans.Study) {
		r := runOf(b, study, 1, Options{})
		first, unfair := r.profileFirst()
		questions, err := r.ask(b.Context(), r.inquiries(first))
		if err != nil {
			b.Fatal(err)
		}
		for _, q := range questions {
			b.Logf("%s: %s; keeping counties %s", q.Name, summary(q.Answer), summary(*q.Other))
		}
		if placed := questions[0].First; placed != nil {
			b.Logf("first plan: %.2f, %s", placed.Expected.Value, placed.Verdict)
		} else {
			b.Log(unfair)
		}
	})
}

func BenchmarkStability(b *testing.B) {
	// The other pairs are one plan from two sources, or tell no story of their own.
	names := []string{
		"NC plan22ct", "NC plan23", "NC plan25", "AL remedy", "AZ 2022", "CO 2022", "IA 2022", "KS 2022", "MD 2021",
		"MD 2022", "NM 2022", "NV 2022", "RI 2022", "SC 2022", "TN 2022", "TN 2026", "TN Senate",
	}
	eachStory(b, names, func(b *testing.B, study *plans.Study) {
		answers := overSeeds(b, study, Options{}, 20)
		for _, name := range slices.Sorted(maps.Keys(answers)) {
			var ps []float64
			for _, a := range answers[name] {
				ps = append(ps, a.P.Value)
			}
			b.Logf("%s: %v, p %.3f", name, wantStable(b, name, answers[name]), ps)
		}
	})
}

var trialStates = []string{"NC plan23", "TN 2022"}

const poolSize = 3000

// Neutral plans come from the sampler as it is, and then from chains four times as long.
func BenchmarkFalseAlarms(b *testing.B) {
	eachStory(b, trialStates, func(b *testing.B, study *plans.Study) {
		for _, keepCounties := range []bool{false, true} {
			b.Run(fmt.Sprint("counties=", keepCounties), func(b *testing.B) {
				rig := newTrialRig(b, study, Options{KeepCounties: keepCounties}, poolSize)
				for _, extraSteps := range []int{0, 3 * rig.groups[0].Steps} {
					counts, low := rig.calibration(400, extraSteps)
					for _, name := range slices.Sorted(maps.Keys(counts)) {
						b.Logf("%d more steps, %s: %v, p at most 0.05 in %d", extraSteps, name, counts[name], low[name])
					}
				}
			})
		}
	})
}

// The shifts are those that bursts can mostly reach in each state.
func BenchmarkPower(b *testing.B) {
	const party = plans.PartyQuestion
	type planting struct {
		question string
		shift    float64
	}
	for state, plantings := range map[string][]planting{
		"NC plan23": {{party, -1}, {party, -0.5}, {party, -0.25}, {party, 0.5}, {"Black", 0.25}, {"Black", 0.5}},
		"TN 2022":   {{party, -0.5}, {party, -0.25}, {party, 0.25}},
	} {
		eachStory(b, []string{state}, func(b *testing.B, study *plans.Study) {
			rig := newTrialRig(b, study, Options{}, poolSize)
			for _, p := range plantings {
				counts, mean := rig.power(40, p.question, p.shift)
				b.Logf("%s %+.2f, on average %+.2f: %v", p.question, p.shift, mean, counts)
			}
		})
	}
}
