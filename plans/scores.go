package plans

import (
	"math"
	"slices"
)

// Scores are the usual measures of one plan. They come from whole units, so a
// plan that splits precincts shows a population deviation that it does not have.
// A pointer is nil where the data for it is absent or the score is undefined.
type Scores struct {
	PartisanScores
	// PopulationDeviation is the largest district's population less the smallest's, over the ideal.
	PopulationDeviation *float64 `json:"population_deviation,omitempty"`
	// CountiesSplit counts the counties that lie in more than one district.
	CountiesSplit *int `json:"counties_split,omitempty"`
	// CutEdges counts the pairs of neighbouring units that lie in different districts.
	CutEdges   *int  `json:"cut_edges,omitempty"`
	Contiguous *bool `json:"contiguous,omitempty"`
	// PolsbyPopper and Reock are means over the districts.
	PolsbyPopper *float64 `json:"polsby_popper,omitempty"`
	Reock        *float64 `json:"reock,omitempty"`
	// MajorityMinority counts, for each of [StateSummary.Minorities], the
	// districts where it is more than half of the voting-age population.
	MajorityMinority map[string]int `json:"majority_minority,omitempty"`
	// Elections is keyed by [Election.Key].
	Elections map[string]ElectionScores `json:"elections,omitempty"`
	// PartlyDivided holds the IDs of the counties and towns whose whole units lie in
	// one district, but which the plan's file divides by splitting a unit.
	PartlyDivided []string `json:"partly_divided,omitempty"`
	// Ranges is nil where no district has any.
	Ranges *PlanRanges `json:"ranges,omitempty"`
	// Checks has an entry for each column of the plan's file that states a figure of ours.
	Checks []Check `json:"checks,omitempty"`
	// Districts is keyed by label.
	Districts map[string]DistrictScores `json:"districts"`
}

// DistrictScores are the measures of one district.
type DistrictScores struct {
	Population *float64 `json:"population,omitempty"`
	// Deviation is the population over the ideal, less 1.
	Deviation *float64 `json:"deviation,omitempty"`
	// DemShare is of the two-party vote.
	DemShare     *float64 `json:"dem_share,omitempty"`
	PolsbyPopper *float64 `json:"polsby_popper,omitempty"`
	Reock        *float64 `json:"reock,omitempty"`
	// Pieces is 1 for a district that is connected in the graph, and 0 where only outlines are known.
	Pieces         int                `json:"pieces,omitempty"`
	MinorityShares map[string]float64 `json:"minority_shares,omitempty"`
	// CitizenShares holds the groups' shares of the citizens of voting age.
	CitizenShares map[string]float64 `json:"citizen_shares,omitempty"`
	// Ranges is nil where the district has no part of a split unit, or its figures are exact.
	Ranges *DistrictRanges `json:"ranges,omitempty"`
}

func (s *Study) score(plan *Plan, members [][]int, outlines []measuredOutline, atlas *atlas) Scores {
	scores := Scores{Elections: scoreElections(s.State, plan, members), PartlyDivided: atlas.partlyDivided(plan)}
	districts := make([]DistrictScores, len(members))
	if s.State.Population != nil {
		scores.scorePopulation(sums(s.State.Population, members), districts)
	}
	if s.State.Dem != nil {
		dem, rep := sums(s.State.Dem, members), sums(s.State.Rep, members)
		scores.PartisanScores = Partisan(dem, rep)
		if len(s.State.Elections) > 0 && s.State.Elections[0].Uncontested {
			scores.EfficiencyGap, scores.MeanMedian, scores.PartisanBias, scores.Declination = nil, nil, nil, nil
		}
		for i := range districts {
			districts[i].DemShare = defined(dem[i] / (dem[i] + rep[i]))
		}
	}
	if outlines != nil {
		scores.scoreCompactness(outlines, districts)
	}
	if s.State.Counties != nil {
		scores.CountiesSplit = new(countiesSplit(s.State.Counties, plan))
	}
	if !s.ShapesOnly() {
		scores.CutEdges, scores.Contiguous = new(cutEdges(s.State.Neighbors, plan)), new(true)
		for i, units := range members {
			districts[i].Pieces = len(s.State.Pieces(units))
			if districts[i].Pieces > 1 {
				*scores.Contiguous = false
			}
		}
	}
	s.scoreMinorities(&scores, members, districts)

	scores.Districts = make(map[string]DistrictScores, len(districts))
	for i, label := range plan.Labels {
		districts[i].CitizenShares = citizenShares(s.State, members[i])
		scores.Districts[label] = districts[i]
	}
	return scores
}

func (scores *Scores) scorePopulation(people []float64, districts []DistrictScores) {
	ideal := average(people)
	scores.PopulationDeviation = defined((slices.Max(people) - slices.Min(people)) / ideal)
	for i := range districts {
		districts[i].Population, districts[i].Deviation = &people[i], defined(people[i]/ideal-1)
	}
}

func (scores *Scores) scoreCompactness(outlines []measuredOutline, districts []DistrictScores) {
	var polsbyPopper, reock []float64
	for i, outline := range outlines {
		districts[i].PolsbyPopper, districts[i].Reock = defined(outline.polsbyPopper), defined(outline.reock)
		polsbyPopper = append(polsbyPopper, outline.polsbyPopper)
		reock = append(reock, outline.reock)
	}
	scores.PolsbyPopper, scores.Reock = defined(average(polsbyPopper)), defined(average(reock))
}

func (s *Study) scoreMinorities(scores *Scores, members [][]int, districts []DistrictScores) {
	if len(s.State.Minorities) == 0 {
		return
	}
	scores.MajorityMinority = map[string]int{}
	for i := range districts {
		districts[i].MinorityShares = map[string]float64{}
	}
	for _, group := range s.State.Minorities {
		majorities := 0
		for i, units := range members {
			share := group.Over(units)
			if !math.IsNaN(share) {
				districts[i].MinorityShares[group.Name] = share
			}
			if share > 0.5 {
				majorities++
			}
		}
		scores.MajorityMinority[group.Name] = majorities
	}
}

func countiesSplit(counties []string, plan *Plan) int {
	districtOf, split := map[string]int{}, map[string]bool{}
	for unit, county := range counties {
		district := plan.Assignment[unit]
		if district == Unassigned || county == "" {
			continue
		}
		if other, seen := districtOf[county]; seen && other != district {
			split[county] = true
		}
		districtOf[county] = district
	}
	return len(split)
}

func cutEdges(neighbors [][]int, plan *Plan) int {
	cut := 0
	for unit, district := range plan.Assignment {
		for _, other := range neighbors[unit] {
			if district != Unassigned && plan.Assignment[other] > district {
				cut++
			}
		}
	}
	return cut
}

func sums(values []float64, members [][]int) []float64 {
	totals := make([]float64, len(members))
	for district, units := range members {
		totals[district] = sumOver(values, units)
	}
	return totals
}

// defined returns nil for the NaN or infinity that comes of dividing by 0.
func defined(x float64) *float64 {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return nil
	}
	return &x
}
