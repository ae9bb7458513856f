package learn

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

func TestScoresByHand(t *testing.T) {
	for _, test := range []struct {
		reason                  string
		a, b                    []int
		agreement, f1, nmi, ari float64
	}{
		{"equal", []int{0, 0, 1, 1}, []int{0, 0, 1, 1}, 1, 1, 1, 1},
		{"renamed", []int{0, 0, 1, 1}, []int{1, 1, 0, 0}, 0, 0, 1, 1},
		{"independent", []int{0, 0, 1, 1}, []int{0, 1, 0, 1}, 0.5, 0.5, 0, -0.5},
		{"a class never predicted", []int{0, 0, 1, 1}, []int{0, 0, 0, 0}, 0.5, 1.0 / 3, 0, 0},
		{"a class split in two", []int{0, 0, 1, 1}, []int{0, 0, 1, 2}, 0.75, 5.0 / 9, 0.8, 4.0 / 7},
		{"nothing divided", []int{5, 5}, []int{5, 5}, 1, 1, 1, 1},
	} {
		got := []float64{Agreement(test.a, test.b), macroF1(test.a, test.b), NMI(test.a, test.b), ARI(test.a, test.b)}
		if want := []float64{test.agreement, test.f1, test.nmi, test.ari}; !floats.EqualApprox(got, want, 1e-14) {
			t.Errorf("%s: got %v, want %v", test.reason, got, want)
		}
	}
}

func TestSVMFindsTheWidestMargin(t *testing.T) {
	// On a line, the margin between 1 and 3 gives the decision 2 − x.
	x := []float64{0, 1, 3, 5}
	kernel := mat.NewSymDense(len(x), nil)
	kernel.SymOuterK(1, mat.NewVecDense(len(x), x))
	m := trainSVM(kernel, []int{0, 0, 1, 1}, []int{0, 1, 2, 3}, 100).machines[0]
	for item := range x {
		if got := m.decide(kernel, item); math.Abs(got-(2-x[item])) > svmTolerance {
			t.Errorf("decision at %v is %v", x[item], got)
		}
	}
}

func TestKernelUsesTheMedianOfPositiveDistances(t *testing.T) {
	kernel := Kernel(mat.NewSymDense(3, []float64{0, 0, 1, 0, 0, 3, 1, 3, 0}))
	if got := mat.Row(nil, 2, kernel); !slices.Equal(got, []float64{math.Exp(-0.5), math.Exp(-1.5), 1}) {
		t.Errorf("got %v", got)
	}
}

func TestItemsThatCannotBeToldApart(t *testing.T) {
	distances, labels := mat.NewSymDense(6, nil), []int{0, 0, 0, 0, 1, 1}
	accuracies, _ := CrossValidate(Kernel(distances), labels, []int{0, 0, 1, 1, 0, 1}, 1)
	if !slices.Equal(accuracies, []float64{2.0 / 3, 2.0 / 3}) {
		t.Errorf("accuracies are %v, want those of the larger class", accuracies)
	}
	if clusters := KMeans(distances, 2, rand.New(rand.NewPCG(1, 1))); CountClasses(clusters) != 1 {
		t.Errorf("clusters are %v, want one", clusters)
	}
}

func TestKMeansFindsSeparateGroups(t *testing.T) {
	points := mat.NewDense(7, 1, []float64{0, 10, 1, 21, 11, 20, 2})
	if got := KMeans(points, 3, rand.New(rand.NewPCG(1, 1))); ARI(got, []int{0, 1, 0, 2, 1, 2, 0}) != 1 {
		t.Errorf("got %v", got)
	}
}

func TestFoldsAreEvenInSizeAndClass(t *testing.T) {
	const count = 10
	labels := slices.Concat(slices.Repeat([]int{0}, 47), slices.Repeat([]int{1}, 16))
	sizes := [3][count]int{}
	for item, fold := range Folds(labels, count, rand.New(rand.NewPCG(1, 1))) {
		sizes[labels[item]][fold]++
		sizes[2][fold]++
	}
	for _, row := range sizes {
		if slices.Max(row[:])-slices.Min(row[:]) > 1 {
			t.Errorf("uneven folds: %v", row)
		}
	}
}
