package plans

import (
	"math"
	"slices"
)

// Scores are the usual measures of one plan. Counted in whole units, a plan that splits
// precincts shows a population deviation that it does not have: its ranges say how far off it can be.
// A pointer is nil where the data for it is absent or the score is undefined.
type Scores struct {
	PartisanScores
	// Seats counts the members that the districts elect. It is 0 where each elects one.
	Seats int `json:"seats,omitempty"`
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
	// Seats is 0 where every district of the plan elects one member.
	Seats      int      `json:"seats,omitempty"`
	Population *float64 `json:"population,omitempty"`
	// Deviation is the population for each member over the ideal, less 1.
	Deviation *float64 `json:"deviation,omitempty"`
	// DemShare is of the two-party vote.
	DemShare     *float64 `json:"dem_share,omitempty"`
	PolsbyPopper *float64 `json:"polsby_popper,omitempty"`
	Reock        *float64 `json:"reock,omitempty"`
	// Pieces is 1 for a district that is contiguous, by its published outline or else in the graph.
	// It is 0 where only outlines are known.
	Pieces         int                `json:"pieces,omitempty"`
	MinorityShares map[string]float64 `json:"minority_shares,omitempty"`
	// CitizenShares holds the groups' shares of the citizens of voting age.
	CitizenShares map[string]float64 `json:"citizen_shares,omitempty"`
	// Ranges is nil where the district has no part of a split unit, or its figures are exact.
	Ranges *DistrictRanges `json:"ranges,omitempty"`
}

// score takes the districts' outlines, which may be nil, and the number of pieces of each.
func (s *Study) score(plan *Plan, outlines []measuredOutline, pieces []int, atlas *atlas) Scores {
	l, laid := atlas.ledger, atlas.layouts[plan]
	members := laid.Members()
	scores := Scores{Elections: scoreElections(l.State, plan, members), PartlyDivided: atlas.partlyDivided(laid)}
	districts := make([]DistrictScores, len(members))
	for i, seats := range plan.Seats {
		districts[i].Seats = seats
		scores.Seats += seats
	}
	if l.Population != nil {
		scores.scorePopulation(plan, sums(l.Population, members), districts)
	}
	if l.Dem != nil {
		dem, rep := sums(l.Dem, members), sums(l.Rep, members)
		scores.PartisanScores = Partisan(plan.perSeat(dem), plan.perSeat(rep))
		if len(l.Elections) > 0 && l.Elections[0].Uncontested {
			scores.EfficiencyGap, scores.MeanMedian, scores.PartisanBias, scores.Declination = nil, nil, nil, nil
		}
		for i := range districts {
			districts[i].DemShare = defined(dem[i] / (dem[i] + rep[i]))
		}
	}
	if outlines != nil {
		scores.scoreCompactness(outlines, districts)
	}
	if l.Counties != nil {
		scores.CountiesSplit = new(l.countiesSplit(laid))
	}
	if !s.ShapesOnly() {
		scores.CutEdges, scores.Contiguous = new(cutEdges(s.State.Neighbors, plan)), new(slices.Max(pieces) == 1)
		for i := range districts {
			districts[i].Pieces = pieces[i]
		}
	}
	l.scoreMinorities(&scores, members, districts)
	for i, fragments := range members {
		districts[i].CitizenShares = citizenShares(l.State, fragments)
	}
	l.scoreRanges(&scores, plan, members, districts)

	scores.Districts = make(map[string]DistrictScores, len(districts))
	for i, label := range plan.Labels {
		scores.Districts[label] = districts[i]
	}
	scores.Checks = l.check(plan, members, scores)
	return scores
}

func (scores *Scores) scorePopulation(plan *Plan, people []float64, districts []DistrictScores) {
	perSeat := plan.perSeat(people)
	ideal := average(perSeat)
	scores.PopulationDeviation = defined((slices.Max(perSeat) - slices.Min(perSeat)) / ideal)
	for i := range districts {
		districts[i].Population = &people[i]
		districts[i].Deviation = defined(people[i]/float64(plan.SeatsOf(i))/ideal - 1)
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

func (l *ledger) scoreMinorities(scores *Scores, members [][]int, districts []DistrictScores) {
	if len(l.Minorities) == 0 {
		return
	}
	scores.MajorityMinority = map[string]int{}
	for i := range districts {
		districts[i].MinorityShares = map[string]float64{}
	}
	for _, group := range l.Minorities {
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

func (l *ledger) countiesSplit(plan *layout) (split int) {
	for _, fragments := range membersOf(l.Counties) {
		if l.divides(plan, fragments) {
			split++
		}
	}
	return split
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
