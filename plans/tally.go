package plans

import (
	"github.com/redist/redist/district"
)

// A Tally counts the people and votes of some ground. What is not known is 0 or nil.
type Tally struct {
	// Units counts whole units, as the plans place them, so with blocks it can be 0 where People is not.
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

func (l *ledger) tally(fragments []int) Tally {
	if len(fragments) == 0 {
		return Tally{}
	}
	t := Tally{
		Units: l.units(fragments), People: sumOver(l.Population, fragments), Adults: sumOver(l.Adults, fragments),
		Dem: sumOver(l.Dem, fragments), Rep: sumOver(l.Rep, fragments),
	}
	for _, group := range l.Groups {
		if group.Residents != nil {
			put(&t.Residents, group.Name, sumOver(group.Residents, fragments))
		}
		if group.VotingAge != nil {
			put(&t.VotingAge, group.Name, sumOver(group.VotingAge, fragments))
		}
	}
	return t
}

// put sets a key of a map that is nil until it has one.
func put[T any](m *map[string]T, key string, value T) {
	if *m == nil {
		*m = map[string]T{}
	}
	(*m)[key] = value
}

// citizenShares returns nil where no group's share of the units' citizens is known.
func citizenShares(state *district.State, units []int) (shares map[string]float64) {
	for _, group := range state.Groups {
		if group.Citizens == nil {
			continue
		}
		if share := defined(group.Citizens.Over(units)); share != nil {
			put(&shares, group.Name, *share)
		}
	}
	return shares
}
