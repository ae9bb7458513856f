package findings

import "github.com/redist/redist/geo"

// A Concern says how much a warning bears on the findings.
type Concern int

// The concerns, the greatest first.
const (
	// Serious is for a warning that could change a finding, and for any of a kind that is not known here.
	Serious Concern = iota
	// Minor is for one that bears on a score or a distance only.
	Minor
	// Harmless is for one that tells of the usual blemishes of such files.
	Harmless
)

// ConcernOf weighs a warning about a state of so many units.
func ConcernOf(w geo.Warning, units int) Concern {
	// Every state has units with no people or votes, or at a shore: Nevada has one in seven.
	few := 5*len(w.Units) <= units
	// Outlines that were drawn apart overlap or miss a unit here and there.
	stray := w.Units != nil && 1000*len(w.Units) <= units
	switch w.Kind {
	case "invalid-shape", "overlapping-units", "island", "repaired-ids", "encoding-assumed", "unknown-water",
		"constant-feature", "split-units", "split-units-only", "link-absent", "columns-renamed", "negative-population",
		"not-polygons", "joined-to-island", "units-in-pieces",
		"memo-fields":
		return Harmless
	case "no-blocks", "survey-data", "state-found", "nothing-fetched":
		return Minor
	case "missing-values", "mostly-outside":
		return pick(few, Harmless, Minor)
	case "overlapping-districts":
		return pick(stray, Minor, Serious)
	case "district-in-pieces", "pairs-apart", "not-converged", "no-groups", "not-a-number", "no-coordinate-system",
		"crs-assumed", "neighbors-unused", "repeated-column", "rows-skipped", "other-units", "mixed-releases",
		"local-parties", "joined-by-parts", "unequal-districts", "other-plan-column", "uncovered-water",
		"shapes-differ", "no-district", "numbered-rows", "joined-across-water", "uneven-outlines", "blocks-outside",
		"sheet-chosen", "merged-cells", "hidden-cells":
		return Minor
	}
	return Serious
}
