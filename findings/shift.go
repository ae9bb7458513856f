package findings

import (
	"math"

	"github.com/redist/redist/plans"
)

// Slight reports whether a district's value of a feature barely moved. The feature
// can be a driver all the same, for how its values are spread over the district.
func Slight(feature plans.FeatureDetail, s plans.Shift) bool {
	const smallPart, fewPoints, fewDeviations = 0.02, 0.1, 0.1
	change := math.Abs(s.After - s.Before)
	small := change <= smallPart*max(math.Abs(s.Before), math.Abs(s.After))
	if points, ok := inPoints(feature, change); ok {
		return points < fewPoints || small && points < 1
	}
	if feature.Aggregate == plans.Sum {
		return small
	}
	// On a scale with no natural zero, such as years, 2% can be a great deal.
	return small && math.Abs(s.Size) < fewDeviations || change == 0
}

// inPoints returns a value on the scale of 0 to 100, if the feature is a percentage.
func inPoints(feature plans.FeatureDetail, x float64) (points float64, ok bool) {
	if feature.Unit == plans.Share {
		return 100 * x, true
	}
	return x, feature.Unit == plans.Percent
}
