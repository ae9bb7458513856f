package plans

import (
	"slices"

	"github.com/redist/redist/district"
)

// An Election is a contest whose votes are known for the units.
type Election struct {
	Key   string `json:"key"`
	Label string `json:"label"`
	// DemShare is of the state's two-party vote.
	DemShare float64 `json:"dem_share"`
	// Statewide is set for one race that both major parties contested in the whole
	// state. Only the chosen election can lack it.
	Statewide bool `json:"statewide"`
	// Uncontested is set where a major party had no candidate in all or part of the state. Such votes get no scores.
	Uncontested bool `json:"uncontested,omitempty"`
}

// ElectionScores say how a plan divides one election's votes.
type ElectionScores struct {
	DemSeats  int `json:"dem_seats"`
	RepSeats  int `json:"rep_seats"`
	TiedSeats int `json:"tied_seats,omitempty"`
	// DemShares is keyed by district label, and lacks the districts with no votes.
	DemShares map[string]float64 `json:"dem_shares"`
}

func listElections(state *district.State) (elections []Election) {
	for _, e := range state.Elections {
		election := Election{Key: e.Key, Label: e.Label, Statewide: e.Statewide, Uncontested: e.Uncontested}
		all := allUnits(state)
		if dem, rep := sumOver(e.Dem, all), sumOver(e.Rep, all); dem+rep > 0 {
			election.DemShare = dem / (dem + rep)
		}
		elections = append(elections, election)
	}
	return elections
}

func allUnits(state *district.State) []int {
	units := make([]int, len(state.IDs))
	for unit := range units {
		units[unit] = unit
	}
	return units
}

func scoreElections(state *district.State, plan *Plan, members [][]int) map[string]ElectionScores {
	if state.Elections == nil {
		return nil
	}
	scores := make(map[string]ElectionScores, len(state.Elections))
	for _, e := range state.Elections {
		shares := map[string]float64{}
		var bySeat []float64
		for d, units := range members {
			if dem, rep := sumOver(e.Dem, units), sumOver(e.Rep, units); dem+rep > 0 {
				shares[plan.Labels[d]] = dem / (dem + rep)
				bySeat = append(bySeat, slices.Repeat([]float64{dem / (dem + rep)}, plan.SeatsOf(d))...)
			}
		}
		won, lost := seats(bySeat, 0.5)
		scores[e.Key] = ElectionScores{won, lost, len(bySeat) - won - lost, shares}
	}
	return scores
}
