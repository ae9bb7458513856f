package index

import (
	"slices"

	"github.com/redist/redist/findings"
	"github.com/redist/redist/geo"
)

// WarningsOf returns the warnings of one concern.
func (r *Result) WarningsOf(concern findings.Concern) []geo.Warning {
	return slices.DeleteFunc(slices.Clone(r.Warnings), func(w geo.Warning) bool {
		return findings.ConcernOf(w, r.Result) != concern
	})
}
