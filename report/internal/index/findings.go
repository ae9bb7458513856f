package index

import (
	"slices"

	"github.com/redist/redist/findings"
)

// Findings are ranked, the most notable first.
type Findings []findings.Finding

// All returns the findings of some kinds.
func (all Findings) All(kinds ...findings.Kind) Findings {
	return slices.DeleteFunc(slices.Clone(all), func(f findings.Finding) bool { return !slices.Contains(kinds, f.Kind) })
}

// First returns the first finding of a kind, or else one with no detail.
func (all Findings) First(kind findings.Kind) findings.Finding {
	if i := slices.IndexFunc(all, func(f findings.Finding) bool { return f.Kind == kind }); i >= 0 {
		return all[i]
	}
	return findings.Finding{}
}
