package learn

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/redist/redist/cmd/fsfgw/internal/pytest"
)

type question struct {
	reason               string
	definite             bool
	Distances            [][]float64
	Labels, Other, Folds []int
	Cost                 float64
}

type answer struct {
	Definite                   bool
	Decisions, Accuracies, F1s []float64
	Lloyd, Best                []int
	Inertia, NMI, ARI          float64
}

// clouds makes overlapping classes of points. Noise on their distances makes the kernel indefinite.
func clouds(reason string, classes int, cost, noise float64) question {
	const n = 120
	random := rand.New(rand.NewPCG(1, 2))
	q := question{reason: reason, definite: noise == 0, Cost: cost}
	var points [][]float64
	for i := range n {
		class := min(random.IntN(classes+1), classes-1)
		points = append(points, []float64{2*float64(class) + random.NormFloat64(), random.NormFloat64()})
		q.Labels = append(q.Labels, 3*class-1)
		q.Other = append(q.Other, class+random.IntN(3))
		q.Distances = append(q.Distances, make([]float64, n))
		for j := range i {
			d := floats.Distance(points[i], points[j], 2) * (1 + noise*random.Float64())
			q.Distances[i][j], q.Distances[j][i] = d, d
		}
	}
	q.Folds = Folds(q.Labels, 10, random)
	return q
}

func TestAgreesWithScikitLearn(t *testing.T) {
	questions := []question{
		clouds("two classes", 2, 1, 0),
		clouds("three classes vote", 3, 10, 0),
		clouds("a cost so low that few points lie on the margin", 2, 0.01, 0),
		clouds("a kernel that is not positive definite", 2, 1, 0.3),
	}
	answers := pytest.Ask[[]answer](t, "sklearn", "testdata/scikit.py", questions)
	for i, q := range questions {
		t.Run(q.reason, func(t *testing.T) {
			want, n, k := answers[i], len(q.Labels), CountClasses(q.Labels)
			distances := mat.NewSymDense(n, slices.Concat(q.Distances...))
			kernel := Kernel(distances)

			all := make([]int, n)
			for item := range all {
				all[item] = item
			}
			model := trainSVM(kernel, q.Labels, all, q.Cost)
			var decisions []float64
			for item := range n {
				for _, m := range model.machines {
					decisions = append(decisions, m.decide(kernel, item))
				}
			}
			// Each side stops within the tolerance of the optimum.
			if gap := floats.Distance(decisions, want.Decisions, math.Inf(1)); gap > 2*svmTolerance {
				t.Errorf("decision values differ by %g", gap)
			}
			if clusters := KMeans(distances, k, rand.New(rand.NewPCG(1, 3))); ARI(clusters, want.Best) != 1 {
				t.Errorf("k-means found %v, want %v", clusters, want.Best)
			}

			got := answer{Definite: q.definite, NMI: NMI(q.Labels, q.Other), ARI: ARI(q.Labels, q.Other)}
			got.Accuracies, got.F1s = CrossValidate(kernel, q.Labels, q.Folds, q.Cost)
			var centres [][]float64
			for _, row := range q.Distances[:k] {
				centres = append(centres, slices.Clone(row))
			}
			got.Lloyd, got.Inertia = lloyd(q.Distances, centres)
			diff := cmp.Diff(want, got, cmpopts.EquateApprox(1e-12, 1e-12),
				cmpopts.IgnoreFields(answer{}, "Decisions", "Best"))
			if diff != "" {
				t.Error(diff)
			}
		})
	}
}
