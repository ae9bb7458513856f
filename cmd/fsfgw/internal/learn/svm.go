package learn

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

const (
	// svmTolerance is the violation of optimality at which training stops, as in LIBSVM.
	svmTolerance = 1e-3
	// leastCurvature stands in where the kernel is not positive definite, as
	// one made from GW distances need not be.
	leastCurvature = 1e-12
	maxSVMSteps    = 10_000_000
)

// An svm is a support vector classifier with a machine for each two classes.
type svm struct {
	kernel   mat.Symmetric
	classes  []int
	machines []machine
}

// A machine tells one class, on its positive side, from another.
type machine struct {
	positive, negative int // places in svm.classes
	items              []int
	coefficients       []float64 // yᵢαᵢ
	bias               float64
}

// trainSVM trains on some of the items that the kernel and the labels cover.
func trainSVM(kernel mat.Symmetric, labels, training []int, cost float64) svm {
	var seen []int
	for _, item := range training {
		seen = append(seen, labels[item])
	}
	model := svm{kernel: kernel, classes: distinct(seen)}
	for positive := range model.classes {
		for negative := positive + 1; negative < len(model.classes); negative++ {
			m := machine{positive: positive, negative: negative}
			var signs []float64
			for side, class := range []int{positive, negative} {
				for _, item := range training {
					if labels[item] == model.classes[class] {
						m.items = append(m.items, item)
						signs = append(signs, float64(1-2*side))
					}
				}
			}
			m.train(kernel, signs, cost)
			model.machines = append(model.machines, m)
		}
	}
	return model
}

// predict returns the class with the most votes; the lowest wins a tie.
func (s svm) predict(item int) int {
	votes := make([]float64, len(s.classes))
	for _, m := range s.machines {
		if m.decide(s.kernel, item) > 0 {
			votes[m.positive]++
		} else {
			votes[m.negative]++
		}
	}
	return s.classes[floats.MaxIdx(votes)]
}

func (m *machine) decide(kernel mat.Symmetric, item int) float64 {
	sum := m.bias
	for i, other := range m.items {
		sum += m.coefficients[i] * kernel.At(item, other)
	}
	return sum
}

// train minimizes ½βᵀKβ − yᵀβ subject to Σβ = 0 and 0 ≤ yᵢβᵢ ≤ cost, two
// coefficients at a time, with the second-order choice of Fan, Chen and Lin.
func (m *machine) train(kernel mat.Symmetric, signs []float64, cost float64) {
	n := len(signs)
	d := dual{
		kernel: mat.NewDense(n, n, nil), beta: make([]float64, n), residual: slices.Clone(signs),
		low: make([]float64, n), high: make([]float64, n),
	}
	for i, sign := range signs {
		d.low[i], d.high[i] = min(0, sign*cost), max(0, sign*cost)
		for j := range n {
			d.kernel.Set(i, j, kernel.At(m.items[i], m.items[j]))
		}
	}
	for range maxSVMSteps {
		up, down, ok := d.choose()
		if !ok {
			break
		}
		d.step(up, down)
	}
	m.coefficients, m.bias = d.beta, d.bias()
}

// A dual is the state of training.
type dual struct {
	kernel          *mat.Dense
	beta, low, high []float64
	residual        []float64 // y − Kβ
}

// extremes returns the coefficient that most wants to rise, and the least
// residual among those that can fall.
func (d *dual) extremes() (up int, least float64) {
	up, least = -1, math.Inf(1)
	for i, r := range d.residual {
		if d.beta[i] < d.high[i] && (up < 0 || r >= d.residual[up]) {
			up = i
		}
		if d.beta[i] > d.low[i] {
			least = min(least, r)
		}
	}
	return up, least
}

func (d *dual) choose() (up, down int, ok bool) {
	up, least := d.extremes()
	if d.residual[up]-least < svmTolerance {
		return 0, 0, false
	}
	best := 0.0
	for j, r := range d.residual {
		if slope := d.residual[up] - r; slope > 0 && d.beta[j] > d.low[j] {
			if gain := slope * slope / d.curvature(up, j); gain >= best {
				down, best = j, gain
			}
		}
	}
	return up, down, true
}

func (d *dual) curvature(i, j int) float64 {
	return max(d.kernel.At(i, i)+d.kernel.At(j, j)-2*d.kernel.At(i, j), leastCurvature)
}

func (d *dual) step(up, down int) {
	roomUp, roomDown := d.high[up]-d.beta[up], d.beta[down]-d.low[down]
	length := min((d.residual[up]-d.residual[down])/d.curvature(up, down), roomUp, roomDown)
	d.beta[up] += length
	d.beta[down] -= length
	// Rounding must not leave a coefficient a hair inside its bound.
	if length == roomUp {
		d.beta[up] = d.high[up]
	}
	if length == roomDown {
		d.beta[down] = d.low[down]
	}
	floats.AddScaled(d.residual, -length, d.kernel.RawRowView(up))
	floats.AddScaled(d.residual, length, d.kernel.RawRowView(down))
}

// bias is the mean residual on the margin, or failing that the middle of its possible range.
func (d *dual) bias() float64 {
	var sum, count float64
	for i, beta := range d.beta {
		if d.low[i] < beta && beta < d.high[i] {
			sum += d.residual[i]
			count++
		}
	}
	if count > 0 {
		return sum / count
	}
	up, least := d.extremes()
	return (d.residual[up] + least) / 2
}
