package ensemble

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"

	"github.com/redist/redist/internal/version"
	"github.com/redist/redist/plans"
)

// An identity holds digests of all that decides a run's numbers. They are of
// what was read and not of paths, which differ between machines.
type identity struct {
	Program  string `json:"program"`
	State    string `json:"state"`
	Plans    string `json:"plans"`
	Ensemble string `json:"ensemble"`
	Settings string `json:"settings"`
}

func identify(study *plans.Study, h *header, s *survey) (identity, error) {
	settings, err := json.Marshal(h.Plans.Settings)
	if err != nil {
		return identity{}, err
	}
	// Sprint writes every float exactly, NaN too, which JSON refuses.
	units := study.State
	state := fmt.Sprintln(units.IDs, units.Neighbors, units.Population, units.Dem, units.Rep, h.Plans.FeatureDetails, h.Names.Minorities)
	for _, feature := range units.Features {
		state = digest(state + fmt.Sprintln(feature.Values, feature.Standardized))
	}
	for _, minority := range units.Minorities {
		state = digest(state + fmt.Sprintln(minority.Values))
	}
	placed := ""
	for _, plan := range study.Plans {
		placed = digest(placed + fmt.Sprintln(plan.Name, plan.Labels, plan.Assignment))
	}
	return identity{
		Program:  version.String(),
		State:    digest(state),
		Plans:    placed,
		Ensemble: s.digest,
		Settings: digest(fmt.Sprintln(string(settings), h.Ensemble.Landmarks, h.Ensemble.AllPairs)),
	}, nil
}

func digest(text string) string {
	sum := sha256.Sum256([]byte(text))
	return hex.EncodeToString(sum[:])
}

// difference names what another run had otherwise, or is blank.
func (id identity) difference(other identity) string {
	switch {
	case id.Program != other.Program:
		return "another version of redist"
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
