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
		if f.Cap != 0 {
			state = digest(state + fmt.Sprintln(f.Cap))
		}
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
		Settings: digest(fmt.Sprintln(
			s.Methods, s.Alpha, s.Fraction, s.Lambda, s.Q, s.Scale, s.Mass, s.Starts, v.Landmarks, v.AllPairs)),
	}
}

// noteRelease records the first other release that measured some of the rows.
func (h *header) noteRelease(other *header) {
	if h.otherRelease == "" && other.Plans.Version != h.Plans.Version {
		h.otherRelease = other.Plans.Version
	}
}

// warnings says how stored rows make a result differ from that of one run of this release.
func (h *header) warnings() []geo.Warning {
	var warnings []geo.Warning
	if method := h.Names.Methods[0]; len(h.Names.Features) == 0 && method != plans.GW {
		warnings = append(warnings, geo.Warningf("stored-method", nil,
			"%s was measured by %s, as an earlier release began it, but the units have no features, "+
				"so only shapes were compared; to measure by GW, delete the checkpoint or the shards and run again.",
			h.Ensemble.File, method))
	}
	if h.otherRelease != "" {
		warnings = append(warnings, geo.Warningf("mixed-releases", nil,
			"%s was measured partly by redist %s and partly by %s, "+
				"so distances may differ slightly from those of one run.",
			h.Ensemble.File, h.otherRelease, h.Plans.Version))
	}
	return warnings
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
