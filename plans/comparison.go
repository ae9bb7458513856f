package plans

import (
	"cmp"
	"math"
	"slices"

	"github.com/redist/redist/cluster"
	"github.com/redist/redist/fsfgw"
)

// A Comparison measures two plans by one method.
type Comparison struct {
	A      string `json:"a"`
	B      string `json:"b"`
	Method Method `json:"method"`
	// Fraction and Starts are as used for this method. Fraction is 0 where it plays no part.
	Fraction float64 `json:"fraction"`
	Starts   int     `json:"starts"`

	// Distance is the sum over all pairs.
	Distance float64 `json:"distance"`
	// MeanWeights and WeightDeviations are the mean and the population standard
	// deviation over all pairs, the unchanged ones too.
	MeanWeights      ByFeature `json:"mean_weights"`
	WeightDeviations ByFeature `json:"weight_deviations"`
	// Drivers is ordered by the number of pairs, then by mean weight, then by mean score.
	Drivers []Driver `json:"drivers"`
	// FeatureTree clusters [Result.Features] by Ward linkage on their weights
	// across the pairs. It is nil for the methods that give no weights.
	FeatureTree cluster.Tree `json:"feature_tree,omitempty"`

	Pairs []Pair `json:"pairs"`
}

// A Driver is a feature that has full weight in some pairs.
type Driver struct {
	Feature string `json:"feature"`
	Pairs   int    `json:"pairs"`
}

// A Match is a [Pairing] with the districts' labels.
type Match struct {
	A       string `json:"a"`
	B       string `json:"b"`
	Hamming int    `json:"hamming"`
	Matched bool   `json:"matched"`
}

// A Pair is the measure of two districts.
type Pair struct {
	Match
	// Distance is the sum of Structure, Feature and Penalty.
	Distance  float64 `json:"distance"`
	Structure float64 `json:"structure"`
	Feature   float64 `json:"feature"`
	Penalty   float64 `json:"penalty"`
	Lambda    float64 `json:"lambda"`

	// A feature's score is how far the districts differ on it after the best
	// alignment. Its weight, from 0 to 1, is how far the method set it aside for that.
	Weights ByFeature `json:"weights"`
	Scores  ByFeature `json:"scores"`
	// Drivers names the features with weight 1, highest score first.
	Drivers []string `json:"drivers"`
	// Mismatches is in the order of Drivers.
	Mismatches []Mismatch `json:"mismatches,omitempty"`

	Converged bool `json:"converged"`
	Rounds    int  `json:"rounds"`
}

func (m matching) match(pair Pairing) Match {
	return Match{m.a.Labels[pair.A], m.b.Labels[pair.B], pair.Hamming, pair.Matched}
}

// newComparison gathers the results of method number k.
func newComparison(m matching, k int, method fsfgw.Settings, features []string) Comparison {
	comparison := Comparison{
		A: m.a.Name, B: m.b.Name, Method: method.Method,
		Starts: cmp.Or(method.Starts, fsfgw.DefaultStarts(method.Method)),
	}
	if method.Lambda == 0 && (method.Method == fsfgw.Lasso || method.Method == fsfgw.Ridge) {
		comparison.Fraction = method.Fraction
	}
	var distances []float64
	weights, scores := make([][]float64, len(features)), make([][]float64, len(features))
	for i, job := range m.jobs {
		result := job.results[k]
		comparison.Pairs = append(comparison.Pairs, newPair(m.match(m.pairs[i]), result, features))
		distances = append(distances, result.Distance)
		for r := range features {
			weights[r] = append(weights[r], result.Weights[r])
			scores[r] = append(scores[r], result.Scores[r])
		}
	}
	comparison.Distance = sortedSum(distances)
	comparison.summarize(features, weights, scores)
	if method.Method.Selects() && len(features) > 1 {
		comparison.FeatureTree = cluster.Ward(weights)
	}
	return comparison
}

func newPair(match Match, result *fsfgw.Result, features []string) Pair {
	pair := Pair{
		Match: match, Distance: result.Distance,
		Structure: result.Structure, Feature: result.Feature, Penalty: result.Penalty,
		Lambda: result.Lambda, Weights: ByFeature{}, Scores: ByFeature{}, Drivers: []string{},
		Converged: result.Converged(), Rounds: max(0, len(result.Trace)-1),
	}
	for r, name := range features {
		pair.Weights[name], pair.Scores[name] = result.Weights[r], result.Scores[r]
	}
	for _, r := range Drivers(result) {
		pair.Drivers = append(pair.Drivers, features[r])
	}
	return pair
}

// summarize takes weights and scores by feature, then by pair.
func (c *Comparison) summarize(features []string, weights, scores [][]float64) {
	c.MeanWeights, c.WeightDeviations, c.Drivers = ByFeature{}, ByFeature{}, []Driver{}
	meanScores := ByFeature{}
	for r, name := range features {
		c.MeanWeights[name], meanScores[name] = average(weights[r]), average(scores[r])
		squares, full := make([]float64, len(weights[r])), 0
		for i, weight := range weights[r] {
			squares[i] = (weight - c.MeanWeights[name]) * (weight - c.MeanWeights[name])
			if weight == 1 {
				full++
			}
		}
		c.WeightDeviations[name] = math.Sqrt(average(squares))
		if full > 0 {
			c.Drivers = append(c.Drivers, Driver{name, full})
		}
	}
	slices.SortStableFunc(c.Drivers, func(p, q Driver) int {
		return cmp.Or(q.Pairs-p.Pairs,
			cmp.Compare(c.MeanWeights[q.Feature], c.MeanWeights[p.Feature]),
			cmp.Compare(meanScores[q.Feature], meanScores[p.Feature]))
	})
}

// sortedSum adds in sorted order, so that no bit of a sum depends on how districts are labelled.
func sortedSum(values []float64) float64 {
	sum := 0.0
	for _, x := range slices.Sorted(slices.Values(values)) {
		sum += x
	}
	return sum
}

func average(values []float64) float64 {
	return sortedSum(values) / float64(len(values))
}
