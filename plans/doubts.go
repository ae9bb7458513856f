package plans

import (
	"fmt"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/words"
)

// doubts warns of the pairs of a contest that are less than they seem, given the units that are split.
func (c contest) doubts(split []int) (warnings []geo.Warning) {
	const listed = 10
	var apart, slight []string
	for i, pair := range c.pairs {
		job, name := c.jobs[i], c.a.Labels[pair.A]+" with "+c.b.Labels[pair.B]
		// Hamming distance favours small districts, so it can pair two that lie far apart.
		if pair.Hamming == len(job.a)+len(job.b) {
			apart = append(apart, name)
		}
		differing := 0
		for _, unit := range split {
			if (c.a.Assignment[unit] == pair.A) != (c.b.Assignment[unit] == pair.B) {
				differing++
			}
		}
		if differing == pair.Hamming && differing > 0 {
			slight = append(slight, name)
		}
	}

	warn := func(kind string, pairs []string, format string) {
		if pairs != nil {
			warnings = append(warnings, geo.Warning{Kind: kind,
				Message: fmt.Sprintf("%s against %s: "+format, c.a.Name, c.b.Name, words.List(pairs, listed))})
		}
	}
	warn("pairs-apart", apart, "some paired districts have no unit in common, so neither became the other, though the distance counts them: %s.")
	warn("split-units-only", slight, "some paired districts differ only in split units, which can change sides when a line barely moves or is only drawn differently: %s.")
	return warnings
}
