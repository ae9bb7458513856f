package ensemble

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/plans"
)

// An identity holds digests of all that decides a run's numbers. They are of
// what was read and not of paths, which differ between machines. Each field is
// named, so that stored files outlast additions to the types.
type identity struct {
	State    string `json:"state"`
	Plans    string `json:"plans"`
	Ensemble string `json:"ensemble"`
	Settings string `json:"settings"`
}

func identify(study *plans.Study, s plans.Settings, v *survey) identity {
	// Sprintln writes every float exactly, NaN too, which JSON refuses.
	units := study.State
	state := fmt.Sprintln(units.IDs, units.Neighbors, units.Population, units.Dem, units.Rep, len(units.Features))
	all := make([]int, len(units.IDs))
	for unit := range all {
		all[unit] = unit
	}
	for _, f := range slices.Concat(units.Features, units.Minorities) {
		state = digest(state + fmt.Sprintln(f.Name, f.Column, f.Per, f.Group, f.Log, f.Aggregate, f.Values))
		if f.Aggregate == plans.Ratio {
			// The same shares of other totals give districts other values.
			state = digest(state + fmt.Sprintln(f.Over(all)))
		}
	}
	placed := ""
	for _, plan := range study.Plans {
		placed = digest(placed + fmt.Sprintln(plan.Name, plan.Labels, plan.Assignment))
	}
	return identity{
		State:    digest(state),
		Plans:    placed,
		Ensemble: v.digest,
		Settings: digest(fmt.Sprintln(s.Methods, s.Alpha, s.Fraction, s.Lambda, s.Q, s.Scale, s.Mass, s.Starts, v.Landmarks, v.AllPairs)),
	}
}

// noteRelease warns, once, that some rows were measured by another release.
func (h *header) noteRelease(other *header) {
	const kind = "mixed-releases"
	ours, theirs := h.Plans.Version, other.Plans.Version
	if ours != theirs && !slices.ContainsFunc(h.Plans.Warnings, func(w geo.Warning) bool { return w.Kind == kind }) {
		h.Plans.Warnings = append(h.Plans.Warnings, geo.Warning{Kind: kind, Message: fmt.Sprintf(
			"%s was measured partly by redist %s and partly by %s, so distances may differ slightly from those of one run.", h.Ensemble.File, theirs, ours)})
	}
}

func digest(text string) string {
	sum := sha256.Sum256([]byte(text))
	return hex.EncodeToString(sum[:])
}

// difference names what another run had otherwise, or is blank.
func (id identity) difference(other identity) string {
	switch {
	case id.State != other.State:
		return "other precincts or features"
	case id.Plans != other.Plans:
		return "other plans"
	case id.Ensemble != other.Ensemble:
		return "another ensemble"
	case id.Settings != other.Settings:
		return "other settings"
	}
	return ""
}
