package fsfgw

import (
	"context"
	"math"
	"slices"
)

// weightTolerance is the change of the weights below which the rounds end.
const weightTolerance = 1e-6

// exceeds reports whether a is above b by more than the rounding in a score. Scores
// that are equal by nature, as those of constant features are, must be treated alike.
func exceeds(a, b float64) bool { return a > b*(1+1e-11) }

// alternate updates the weights and the coupling in turn, beginning at the
// minimum that the descent is in. It leaves the result's coupling to the caller.
func (d *descent) alternate(ctx context.Context, w weighting, at minimum) (*Result, error) {
	r := &Result{Lambda: w.Lambda, Weights: make([]float64, len(at.scores))}
	w.evaluate(r, at)
	r.Trace = append(r.Trace, Round{Objective: r.Distance})
	previous := make([]float64, len(r.Weights))
	for round := 0; w.Method.Selects(); round++ {
		copy(previous, r.Weights)
		w.update(r.Weights, at.scores)
		change := euclidean(previous, r.Weights)
		if change < weightTolerance || round == w.MaxRounds {
			w.evaluate(r, at)
			if change > 0 {
				r.Trace = append(r.Trace, Round{r.Distance, change})
			}
			if change >= weightTolerance {
				r.Stop = RoundLimit
			}
			break
		}
		d.features.keep(w.kept(previous, r.Weights))
		var err error
		if at, err = d.fromPlan(ctx); err != nil {
			return nil, err
		}
		w.evaluate(r, at)
		r.Trace = append(r.Trace, Round{r.Distance, change})
	}
	r.Scores = slices.Clone(at.scores)
	return r, nil
}

// A weighting is the part of the objective that depends on the method.
type weighting struct {
	Settings
	groups [][]int // the features of each group, for Simplex and Group
}

func newWeighting(s Settings, p Problem) weighting {
	w := weighting{Settings: s}
	switch s.Method {
	case Simplex:
		for r := range p.X.featureCount() {
			w.groups = append(w.groups, []int{r})
		}
	case Group:
		index := map[int]int{}
		for r, group := range p.Groups {
			if _, seen := index[group]; !seen {
				index[group] = len(w.groups)
				w.groups = append(w.groups, nil)
			}
			w.groups[index[group]] = append(w.groups[index[group]], r)
		}
	}
	return w
}

// update sets the weights that are optimal for the scores.
func (w weighting) update(weights, scores []float64) {
	clear(weights)
	if !w.Method.penalized() {
		for _, r := range w.highestGroup(scores) {
			weights[r] = 1
		}
		return
	}
	for r, score := range scores {
		if gain := (1 - w.Alpha) * score; exceeds(gain, w.Lambda) {
			weights[r] = 1
		} else if w.Method == Ridge && gain > 0 {
			weights[r] = min(1, gain/w.Lambda)
		}
	}
}

// highestGroup returns the first group with the highest mean score, unless that is 0.
func (w weighting) highestGroup(scores []float64) (best []int) {
	highest := 0.0
	for _, group := range w.groups {
		sum := 0.0
		for _, r := range group {
			sum += scores[r]
		}
		if mean := sum / float64(len(group)); exceeds(mean, highest) {
			highest, best = mean, group
		}
	}
	return best
}

// kept fills dst with the factor of each score in the objective, apart from 1-α.
func (w weighting) kept(dst, weights []float64) []float64 {
	for r, weight := range weights {
		dst[r] = 1 - weight
	}
	for _, group := range w.groups {
		for _, r := range group {
			dst[r] /= float64(len(group))
		}
	}
	return dst
}

// evaluate sets the distance and its terms from the result's weights and a coupling.
func (w weighting) evaluate(r *Result, at minimum) {
	var feature, penalty float64
	for k, kept := range w.kept(make([]float64, len(r.Weights)), r.Weights) {
		feature += float64(kept * at.scores[k])
		if weight := r.Weights[k]; w.Method == Ridge {
			penalty += float64(weight * weight / 2)
		} else {
			penalty += weight
		}
	}
	r.Structure = at.structure
	r.Feature = float64((1 - w.Alpha) * feature)
	r.Penalty = float64(w.Lambda * penalty)
	r.Distance = r.Structure + r.Feature + r.Penalty
	r.Stop = at.stop
}

func euclidean(a, b []float64) float64 {
	sum := 0.0
	for r := range a {
		sum += float64((a[r] - b[r]) * (a[r] - b[r]))
	}
	return math.Sqrt(sum)
}

// quantile interpolates linearly between the sorted values. It is 0 if there are none.
func quantile(values []float64, p float64) float64 {
	if len(values) == 0 {
		return 0
	}
	sorted := slices.Clone(values)
	slices.Sort(sorted)
	place := float64(p * float64(len(sorted)-1))
	below := int(place)
	above := min(below+1, len(sorted)-1)
	return sorted[below] + float64((place-float64(below))*(sorted[above]-sorted[below]))
}
