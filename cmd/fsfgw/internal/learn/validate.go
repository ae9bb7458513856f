package learn

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/mat"
)

// Kernel returns exp(−D/σ), where σ is the median of the distances above 0.
func Kernel(distances mat.Symmetric) *mat.SymDense {
	n := distances.SymmetricDim()
	var positive []float64
	for i := range n {
		for j := range i {
			if d := distances.At(i, j); d > 0 {
				positive = append(positive, d)
			}
		}
	}
	sigma := 1.0
	if count := len(positive); count > 0 {
		slices.Sort(positive)
		sigma = (positive[(count-1)/2] + positive[count/2]) / 2
	}
	kernel := mat.NewSymDense(n, nil)
	for i := range n {
		for j := range i + 1 {
			kernel.SetSym(i, j, math.Exp(-distances.At(i, j)/sigma))
		}
	}
	return kernel
}

// Folds deals the items at random into count folds, so that the folds' sizes,
// and their numbers of each class, differ by one at most. It returns each item's fold.
func Folds(labels []int, count int, random *rand.Rand) []int {
	order := random.Perm(len(labels))
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(labels[a], labels[b]) })
	folds := make([]int, len(labels))
	for place, item := range order {
		folds[item] = place % count
	}
	return folds
}

// CrossValidate returns the accuracy and macro F1 on each fold of an SVM
// trained on the others. There must be two folds or more.
func CrossValidate(kernel mat.Symmetric, labels, folds []int, cost float64) (accuracies, f1s []float64) {
	for _, fold := range distinct(folds) {
		var training, held []int
		for item := range labels {
			if folds[item] == fold {
				held = append(held, item)
			} else {
				training = append(training, item)
			}
		}
		model := trainSVM(kernel, labels, training, cost)
		truth, predicted := make([]int, len(held)), make([]int, len(held))
		for i, item := range held {
			truth[i] = labels[item]
			predicted[i] = model.predict(item)
		}
		accuracies = append(accuracies, Agreement(truth, predicted))
		f1s = append(f1s, macroF1(truth, predicted))
	}
	return accuracies, f1s
}
