package plans

import (
	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/words"
)

// warnings names the pairs that say less than they seem to, given the units that are split.
func (m matching) warnings(split []int) (warnings []geo.Warning) {
	const maxListed = 10
	var apart, splitOnly []string
	for i, pair := range m.pairs {
		job, name := m.jobs[i], m.a.Labels[pair.A]+" with "+m.b.Labels[pair.B]
		// Hamming distance favours small districts, so it can pair two that lie far apart.
		if pair.Hamming == len(job.a)+len(job.b) {
			apart = append(apart, name)
		}
		differing := 0
		for _, unit := range split {
			if (m.a.Assignment[unit] == pair.A) != (m.b.Assignment[unit] == pair.B) {
				differing++
			}
		}
		if differing == pair.Hamming && differing > 0 {
			splitOnly = append(splitOnly, name)
		}
	}

	warn := func(kind string, pairs []string, condition string) {
		if pairs != nil {
			warnings = append(warnings, geo.Warningf(kind, nil, "%s against %s: some paired districts %s: %s.",
				m.a.Name, m.b.Name, condition, words.List(pairs, maxListed)))
		}
	}
	warn("pairs-apart", apart, "have no unit in common, so neither became the other, though the distance counts them")
	warn("split-units-only", splitOnly,
		"differ only in split units, which can change sides when a line barely moves or is only drawn differently")
	return warnings
}

// warnings names the pairs on which the solver did not converge.
func (c Comparison) warnings() []geo.Warning {
	var stopped []string
	for _, pair := range c.Pairs {
		if !pair.Converged {
			stopped = append(stopped, pair.A+" with "+pair.B)
		}
	}
	if stopped == nil {
		return nil
	}
	return []geo.Warning{geo.Warningf("not-converged", nil,
		"%s against %s: %s reached its iteration limit for district %s, "+
			"so the distance may be too high and the weights unsettled.",
		c.A, c.B, c.Method, words.List(stopped, len(stopped)))}
}
