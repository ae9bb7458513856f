package placing

import (
	"math"
	"slices"

	"github.com/redist/redist/district"
	"github.com/redist/redist/internal/stats"
	"github.com/redist/redist/plans"
)

// Names says what the lists of a [Profile] run over.
type Names struct {
	Methods    []plans.Method `json:"methods"`
	Features   []string       `json:"features"`
	Minorities []string       `json:"minorities"`
	Votes      bool           `json:"votes"`
	// Balanced lists the features that are the population itself.
	Balanced []string `json:"balanced"`
}

// NamesOf returns the names of profiles measured in a state by some methods.
func NamesOf(state *district.State, methods []plans.Method) Names {
	names := Names{Methods: methods, Votes: state.Dem != nil}
	for _, f := range state.Features {
		names.Features = append(names.Features, f.Name)
		if f.Aggregate == plans.Sum && slices.Equal(f.Values, state.Population) {
			names.Balanced = append(names.Balanced, f.Name)
		}
	}
	for _, minority := range state.Minorities {
		names.Minorities = append(names.Minorities, minority.Name)
	}
	return names
}

const otherDistricts = "the plan has another number of districts"

// A Sample holds draws with equal numbers of districts, some of which have a Change.
type Sample struct {
	Names
	Draws []Profile
	// Tau is the number of consecutive draws that are worth one independent draw.
	Tau float64
}

// A number picks one number from a profile.
type number func(*Profile) float64

// ofChange makes a number that is unknown for reference plans.
func ofChange(pick func(*Change) float64) number {
	return func(p *Profile) float64 {
		if p.Change == nil {
			return math.NaN()
		}
		return pick(p.Change)
	}
}

// Place says where a plan stands among the draws. Without a Change, its distances and scores are not placed.
func (s Sample) Place(plan Profile) *plans.Placing {
	placing := &plans.Placing{
		Draws:       len(s.Draws),
		Effective:   max(1, float64(len(s.Draws))/s.Tau),
		PeopleMoved: ifKnown(s.place(&plan, ofChange(func(c *Change) float64 { return c.People }))),
		Outcomes:    []plans.Outcome{},
	}
	for m := range s.Methods {
		placing.Methods = append(placing.Methods, s.placeMethod(&plan, m))
	}
	if plan.Districts != s.Draws[0].Districts {
		placing.Test = plans.Test{Level: level, Skipped: otherDistricts}
		return placing
	}
	s.placeOutcomes(&plan, placing)
	s.test(&plan, placing)
	return placing
}

func (s Sample) placeMethod(plan *Profile, m int) plans.MethodPlacing {
	method := plans.MethodPlacing{
		Method:   s.Methods[m],
		Distance: s.place(plan, ofChange(func(c *Change) float64 { return c.Methods[m].Distance })),
	}
	if !method.Method.Selects() || plan.Change == nil {
		return method
	}
	for f, name := range s.Features {
		named := ofChange(func(c *Change) float64 { return c.Methods[m].Named[f] })
		method.Features = append(method.Features, plans.FeaturePlacing{
			Feature:       name,
			Named:         named(plan),
			NamedByChance: s.share(s.values(named), 1),
			Score:         s.place(plan, score(m, f)),
			Verdict:       plans.Untested,
		})
	}
	return method
}

func score(method, feature int) number {
	return ofChange(func(c *Change) float64 { return c.Methods[method].Scores[feature] })
}

func (s Sample) placeOutcomes(plan *Profile, placing *plans.Placing) {
	ranked := func(list func(*Profile) []float64) (placements []plans.Placement) {
		for rank := range list(plan) {
			placements = append(placements, s.place(plan, func(p *Profile) float64 { return list(p)[rank] }))
		}
		return placements
	}
	seats := func(p *Profile) float64 { return p.DemSeats }
	placing.DemSeats = ifKnown(s.place(plan, seats))
	if placing.DemSeats != nil {
		placing.DrawsBySeats = make([]int, int(placing.DemSeats.Spread.Max)+1)
		for _, n := range s.values(seats) {
			placing.DrawsBySeats[int(n)]++
		}
	}
	placing.DemShares = ranked(func(p *Profile) []float64 { return p.DemShares })
	if len(s.Minorities) > 0 {
		placing.MinorityShares = map[string][]plans.Placement{}
	}
	for g, name := range s.Minorities {
		placing.MinorityShares[name] = ranked(func(p *Profile) []float64 { return p.Minorities[g] })
	}
	for f, name := range s.Features {
		placing.Outcomes = append(placing.Outcomes, plans.Outcome{
			Feature: name,
			Ranked:  ranked(func(p *Profile) []float64 { return p.Features[f] }),
		})
	}
}

// values returns a number of each draw that has it.
func (s Sample) values(of number) []float64 {
	values := make([]float64, 0, len(s.Draws))
	for i := range s.Draws {
		if x := of(&s.Draws[i]); !math.IsNaN(x) {
			values = append(values, x)
		}
	}
	return values
}

func (s Sample) place(plan *Profile, of number) plans.Placement {
	return s.placeValue(of(plan), s.values(of), same)
}

func same(x, y float64) bool { return !stats.Differ(x, y) }

// placeValue sorts the draws.
func (s Sample) placeValue(value float64, draws []float64, equal func(x, y float64) bool) plans.Placement {
	if math.IsNaN(value) || len(draws) == 0 {
		return plans.Placement{}
	}
	slices.Sort(draws)
	p := plans.Placement{Value: value, Spread: SpreadOf(draws)}
	below := make([]float64, len(draws))
	for i, x := range draws {
		switch {
		case equal(x, value):
			p.Equal++
			below[i] = 0.5
		case x < value:
			p.Below++
			below[i] = 1
		default:
			p.Above++
		}
	}
	p.Percentile = s.share(below, 100)
	return p
}

// SpreadOf returns the quantiles of sorted values.
func SpreadOf(sorted []float64) plans.Spread {
	q := func(p float64) float64 { return stats.Quantile(sorted, p) }
	return plans.Spread{Min: q(0), P05: q(0.05), P25: q(0.25), Median: q(0.5), P75: q(0.75), P95: q(0.95), Max: q(1)}
}

func (s Sample) share(values []float64, whole float64) plans.Estimate {
	mean, low, high := stats.Share(values, s.Tau)
	return plans.Estimate{Value: whole * mean, Low: whole * low, High: whole * high}
}

func ifKnown(p plans.Placement) *plans.Placement {
	if p.Draws() == 0 {
		return nil
	}
	return &p
}
