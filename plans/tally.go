package plans

import (
	"github.com/redist/redist/district"
)

// A Tally counts the people and votes of some units. What is not known is 0 or nil.
type Tally struct {
	Units  int     `json:"units,omitempty"`
	People float64 `json:"people,omitempty"`
	Adults float64 `json:"adults,omitempty"`
	// Dem and Rep are votes in the chosen election.
	Dem float64 `json:"dem,omitempty"`
	Rep float64 `json:"rep,omitempty"`
	// Residents and VotingAge are keyed by the names in [StateSummary.Minorities].
	// They are parts of People and of Adults.
	Residents map[string]float64 `json:"residents,omitempty"`
	VotingAge map[string]float64 `json:"voting_age,omitempty"`
}

func tally(state *district.State, units []int) Tally {
	if len(units) == 0 {
		return Tally{}
	}
	t := Tally{
		Units: len(units), People: sumOver(state.Population, units), Adults: sumOver(state.Adults, units),
		Dem: sumOver(state.Dem, units), Rep: sumOver(state.Rep, units),
	}
	add := func(counts *map[string]float64, group string, values []float64) {
		if values == nil {
			return
		}
		if *counts == nil {
			*counts = make(map[string]float64, len(state.Groups))
		}
		(*counts)[group] = sumOver(values, units)
	}
	for _, group := range state.Groups {
		add(&t.Residents, group.Name, group.Residents)
		add(&t.VotingAge, group.Name, group.VotingAge)
	}
	return t
}

// citizenShares returns nil where no group's share of the units' citizens is known.
func citizenShares(state *district.State, units []int) (shares map[string]float64) {
	for _, group := range state.Groups {
		if group.Citizens == nil {
			continue
		}
		if share := defined(group.Citizens.Over(units)); share != nil {
			if shares == nil {
				shares = map[string]float64{}
			}
			shares[group.Name] = *share
		}
	}
	return shares
}
