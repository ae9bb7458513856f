package plans

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"
)

// PartisanScores say how a plan turns one election's votes into seats. A
// positive score favours Republicans, as in Dave's Redistricting. Shares are of
// the two-party vote, from 0 to 1.
type PartisanScores struct {
	DemSeats *int `json:"dem_seats,omitempty"`
	RepSeats *int `json:"rep_seats,omitempty"`
	// TiedSeats count as half a seat for each party in the scores.
	TiedSeats int `json:"tied_seats,omitempty"`
	// DemShare is V, the Democratic share of all the districts' votes.
	DemShare *float64 `json:"dem_share,omitempty"`

	// EfficiencyGap is 2(V − ½) − (S − ½), where S is the Democratic share of seats.
	EfficiencyGap *float64 `json:"efficiency_gap,omitempty"`
	// MeanMedian is the mean of the districts' Democratic shares less their median.
	MeanMedian *float64 `json:"mean_median,omitempty"`
	// PartisanBias is ½ − S after every district swings alike to make V a half.
	PartisanBias *float64 `json:"partisan_bias,omitempty"`
	// Declination is in degrees, in the form of Dave's Redistricting, where a close
	// district counts partly for each party. It is nil where a party wins no seat.
	Declination *float64 `json:"declination,omitempty"`
}

// Partisan scores a plan from each district's Democratic and Republican votes.
// Districts with no votes are left out.
func Partisan(dem, rep []float64) PartisanScores {
	var shares []float64
	for i := range min(len(dem), len(rep)) {
		if votes := dem[i] + rep[i]; votes > 0 {
			shares = append(shares, dem[i]/votes)
		}
	}
	n := len(shares)
	if n == 0 {
		return PartisanScores{}
	}
	slices.Sort(shares)
	statewide := sortedSum(dem) / (sortedSum(dem) + sortedSum(rep))
	won, lost := seats(shares, 0.5)
	wonIfEven, lostIfEven := seats(shares, statewide)
	lead := func(won, lost int) float64 { return float64(won-lost) / float64(2*n) } // S − ½

	scores := PartisanScores{
		DemSeats: &won, RepSeats: &lost, TiedSeats: n - won - lost, DemShare: &statewide,
		EfficiencyGap: new(2*(statewide-0.5) - lead(won, lost)),
		MeanMedian:    new(average(shares) - (shares[(n-1)/2]+shares[n/2])/2),
		PartisanBias:  new(lead(lostIfEven, wonIfEven)),
	}
	if won > 0 && lost > 0 {
		scores.Declination = defined(declination(shares))
	}
	return scores
}

// seats counts the shares above and below a threshold.
func seats(shares []float64, threshold float64) (above, below int) {
	const rounding = 1e-12
	for _, share := range shares {
		if share > threshold+rounding {
			above++
		} else if share < threshold-rounding {
			below++
		}
	}
	return above, below
}

// declination is Warrington's (2018) angle between the lines from the point
// where the ranked districts cross a half to the centre of each party's districts.
// A district belongs to a party by its chance of winning there, given a normal
// swing with a standard deviation of four points.
func declination(shares []float64) float64 {
	swing := distuv.Normal{Mu: 0.5, Sigma: 0.04}
	var won, lost, winningMargin, losingMargin float64
	for _, share := range shares {
		chance := swing.CDF(share)
		won, winningMargin = won+chance, winningMargin+chance*(share-0.5)
		lost, losingMargin = lost+1-chance, losingMargin+(1-chance)*(0.5-share)
	}
	angle := func(margin, seats float64) float64 {
		return math.Atan(margin / seats / (seats / float64(2*len(shares))))
	}
	return (angle(winningMargin, won) - angle(losingMargin, lost)) * 180 / math.Pi
}
