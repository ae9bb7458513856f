package plans

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"
)

// A Range holds the least and the most that a figure can be.
type Range struct {
	Low  float64 `json:"low"`
	High float64 `json:"high"`
}

// Contains reports whether x lies in the range, its ends included.
func (r Range) Contains(x float64) bool {
	return r.Low <= x && x <= r.High
}

// DistrictRanges hold what a district's true figures can be, given that the plan splits units whose
// people are not known block by block. A figure that is exact, or is not known at all, has none.
// Each range contains the figure of the same name in [DistrictScores].
type DistrictRanges struct {
	Population     *Range           `json:"population,omitempty"`
	Deviation      *Range           `json:"deviation,omitempty"`
	DemShare       *Range           `json:"dem_share,omitempty"`
	MinorityShares map[string]Range `json:"minority_shares,omitempty"`
	CitizenShares  map[string]Range `json:"citizen_shares,omitempty"`
}

// PlanRanges are to [Scores] as [DistrictRanges] are to [DistrictScores].
type PlanRanges struct {
	PopulationDeviation *Range `json:"population_deviation,omitempty"`
	// DemSeats is in the chosen election. Its ends are equal where no district's winner is in doubt.
	DemSeats *Range `json:"dem_seats,omitempty"`
	// CountiesSplit reaches up to include those in [Scores.PartlyDivided], and is nil if there are none.
	CountiesSplit *Range `json:"counties_split,omitempty"`
	// MajorityMinority has the groups whose majority is in doubt in some district.
	MajorityMinority map[string]Range `json:"majority_minority,omitempty"`
}

// A shareOf is the counts of which a share is taken: a group, everyone else, and both.
type shareOf struct{ group, rest, totals []float64 }

func newShareOf(group, totals []float64) shareOf {
	return shareOf{group, floats.SubTo(make([]float64, len(group)), totals, group), totals}
}

// scoreRanges adds the ranges to the scores of a plan whose districts have the given fragments.
func (l *ledger) scoreRanges(scores *Scores, plan *Plan, members [][]int, districts []DistrictScores) {
	doubts := l.doubts(plan)
	if !slices.ContainsFunc(doubts, func(d []doubt) bool { return d != nil }) {
		return
	}
	var votes shareOf
	if l.Dem != nil {
		votes = shareOf{l.Dem, l.Rep, floats.AddTo(make([]float64, len(l.Dem)), l.Dem, l.Rep)}
	}
	adults, citizens := map[string]shareOf{}, map[string]shareOf{}
	for _, group := range l.Minorities {
		adults[group.Name] = newShareOf(group.Terms())
	}
	for _, group := range l.Groups {
		if group.Citizens != nil {
			citizens[group.Name] = newShareOf(group.Citizens.Terms())
		}
	}

	ideal := average(plan.perSeat(sums(l.Population, members)))
	for i, fragments := range members {
		d := &districts[i]
		shareRanges := func(ours map[string]float64, counts map[string]shareOf) (ranges map[string]Range) {
			for group, share := range ours {
				if r := l.shareRange(&share, counts[group], fragments, doubts[i]); r != nil {
					put(&ranges, group, *r)
				}
			}
			return ranges
		}
		r := DistrictRanges{
			DemShare:       l.shareRange(d.DemShare, votes, fragments, doubts[i]),
			MinorityShares: shareRanges(d.MinorityShares, adults),
			CitizenShares:  shareRanges(d.CitizenShares, citizens),
		}
		if d.Deviation != nil {
			less, more := leeway(l.bearingOn(doubts[i], l.Population), l.Population, l.Population)
			if less, more = math.Round(less), math.Round(more); less+more > 0 {
				r.Population = &Range{*d.Population - less, *d.Population + more}
				own := ideal * float64(plan.SeatsOf(i))
				r.Deviation = &Range{r.Population.Low/own - 1, r.Population.High/own - 1}
			}
		}
		if r.Population != nil || r.DemShare != nil || r.MinorityShares != nil || r.CitizenShares != nil {
			d.Ranges = &r
		}
	}
	if slices.ContainsFunc(districts, func(d DistrictScores) bool { return d.Ranges != nil }) {
		scores.Ranges = &PlanRanges{
			PopulationDeviation: deviationRange(districts, scores.PopulationDeviation),
			DemSeats:            seatsRange(districts),
			CountiesSplit:       countiesRange(scores),
			MajorityMinority:    majorityRanges(districts, scores.MajorityMinority),
		}
	}
}

// shareRange returns nil where the share is unknown or exact.
func (l *ledger) shareRange(ours *float64, counts shareOf, fragments []int, doubts []doubt) *Range {
	const rounding = 1e-9
	if ours == nil || counts.group == nil {
		return nil
	}
	group, rest := sumOver(counts.group, fragments), sumOver(counts.rest, fragments)
	doubts = l.bearingOn(doubts, counts.group)
	fewer, more := leeway(doubts, counts.group, counts.totals)
	fewerOthers, moreOthers := leeway(doubts, counts.rest, counts.totals)
	r := Range{*ours, *ours}
	if low := defined((group - fewer) / (group - fewer + rest + moreOthers)); low != nil {
		r.Low = min(r.Low, max(0, *low))
	}
	if high := defined((group + more) / (group + more + rest - fewerOthers)); high != nil {
		r.High = max(r.High, min(1, *high))
	}
	if r.High-r.Low < rounding {
		return nil
	}
	return &r
}

// rangeOf returns a figure's range, which is a single point where it has none.
func rangeOf(figure float64, r *Range) Range {
	if r == nil {
		return Range{figure, figure}
	}
	return *r
}

func (d DistrictScores) ranges() DistrictRanges {
	if d.Ranges == nil {
		return DistrictRanges{}
	}
	return *d.Ranges
}

// deviationRange returns nil where every district's population is exact.
func deviationRange(districts []DistrictScores, ours *float64) *Range {
	if !slices.ContainsFunc(districts, func(d DistrictScores) bool { return d.ranges().Deviation != nil }) {
		return nil
	}
	var lows, highs []float64
	for _, d := range districts {
		r := rangeOf(*d.Deviation, d.ranges().Deviation)
		lows, highs = append(lows, r.Low), append(highs, r.High)
	}
	// The mean is 0 whatever the truth, so the largest is at least that and the smallest at most.
	least := max(0, slices.Max(lows)) - min(0, slices.Min(highs))
	return &Range{min(*ours, least), max(*ours, slices.Max(highs)-slices.Min(lows))}
}

// seatsRange returns nil where there are no votes.
func seatsRange(districts []DistrictScores) *Range {
	var lows, highs []float64
	for _, d := range districts {
		if d.DemShare != nil {
			r := rangeOf(*d.DemShare, d.ranges().DemShare)
			for range max(1, d.Seats) {
				lows, highs = append(lows, r.Low), append(highs, r.High)
			}
		}
	}
	if lows == nil {
		return nil
	}
	sure, _ := seats(lows, 0.5)
	possible, _ := seats(highs, 0.5)
	return &Range{float64(sure), float64(possible)}
}

func majorityRanges(districts []DistrictScores, ours map[string]int) (ranges map[string]Range) {
	for group, count := range ours {
		r := Range{float64(count), float64(count)}
		for _, d := range districts {
			switch share, ok := d.ranges().MinorityShares[group]; {
			case !ok || share.Low > 0.5 || share.High <= 0.5:
			case d.MinorityShares[group] > 0.5:
				r.Low--
			default:
				r.High++
			}
		}
		if r.Low < r.High {
			put(&ranges, group, r)
		}
	}
	return ranges
}

func countiesRange(scores *Scores) *Range {
	more := 0
	for _, id := range scores.PartlyDivided {
		if strings.HasPrefix(id, string(County)+":") {
			more++
		}
	}
	if more == 0 || scores.CountiesSplit == nil {
		return nil
	}
	return &Range{float64(*scores.CountiesSplit), float64(*scores.CountiesSplit + more)}
}
