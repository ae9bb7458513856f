package experiment

import (
	"context"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/redist/redist/cmd/fsfgw/internal/dataset"
	"github.com/redist/redist/cmd/fsfgw/internal/learn"
	"github.com/redist/redist/cmd/fsfgw/internal/pairwise"
	"github.com/redist/redist/fsfgw"
	"github.com/redist/redist/internal/words"
)

// Folds is the number of folds of the cross-validation.
const Folds = 10

const (
	clusterings = 10
	svmCost     = 1 // the paper gives none; this is scikit-learn's default
)

var benchmarkModes = slices.Concat(
	[]Mode{{Method: fsfgw.GW}, {Method: fsfgw.FGW}},
	everyFraction([]fsfgw.Method{fsfgw.Lasso, fsfgw.Ridge}, []float64{0.3, 0.5, 0.7}),
)

// A Benchmark says how well the distances of each mode tell the classes of a set apart.
type Benchmark struct {
	Features []string
	// Majority is the accuracy of always naming the largest class.
	Majority float64
	Modes    []ModeBenchmark
}

// A ModeBenchmark is the part of a [Benchmark] about one mode.
type ModeBenchmark struct {
	Mode
	pairwise.Effort
	Scores           // over the trials, of each one's mean
	Trials  []Scores // over the folds or the clusterings of each trial
	Weights []Stat   // over the trials, of the mean over each one's pairs
}

// Scores are those of an SVM (accuracy and macro F1) and of k-means (NMI and ARI).
type Scores struct{ Accuracy, F1, NMI, ARI Stat }

// Sample returns the graphs of a trial, with their features scaled.
func Sample(set *dataset.Set, size, trial int, o Options) *dataset.Set {
	return set.Sample(size, o.random(trial, forGraphs)).Scaled()
}

// RunBenchmark classifies and clusters a new sample of the set in each trial.
// All modes get the same samples, folds and random numbers.
func RunBenchmark(ctx context.Context, set *dataset.Set, size int, o Options) (*Benchmark, error) {
	b := &Benchmark{Features: set.Features, Modes: make([]ModeBenchmark, len(benchmarkModes))}
	weights := make([][][]float64, len(benchmarkModes))
	for trial := range o.Trials {
		sample := Sample(set, size, trial, o)
		if err := checkClasses(sample); err != nil {
			return nil, err
		}
		classes := sample.Classes()
		b.Majority = majority(classes)
		matrices, err := pairwise.Compare(ctx, sample, settingsOf(benchmarkModes), o.forTrial(trial))
		if err != nil {
			return nil, err
		}
		for k, matrix := range matrices {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			b.Modes[k].Trials = append(b.Modes[k].Trials, score(matrix.Distances, classes, trial, o))
			b.Modes[k].Add(matrix.Effort)
			weights[k] = append(weights[k], matrix.MeanWeights)
		}
	}
	for k, mode := range benchmarkModes {
		m := &b.Modes[k]
		means := overEach(m.Trials, func(s Scores) []float64 {
			return []float64{s.Accuracy.Mean, s.F1.Mean, s.NMI.Mean, s.ARI.Mean}
		})
		m.Mode = mode
		m.Scores = Scores{means[0], means[1], means[2], means[3]}
		m.Weights = overEach(weights[k], func(w []float64) []float64 { return w })
	}
	return b, nil
}

// forTrial makes the progress of one trial count as a part of that of all.
func (o Options) forTrial(trial int) pairwise.Options {
	part := o.Options
	if o.Progress != nil {
		part.Progress = func(done, total int) { o.Progress(trial*total+done, o.Trials*total) }
	}
	return part
}

func checkClasses(sample *dataset.Set) error {
	switch {
	case sample.Unclassified != "":
		return fmt.Errorf("%s, but a benchmark needs one class for each graph; 'fsfgw distances' needs none",
			sample.Unclassified)
	case len(sample.Graphs) < Folds:
		return fmt.Errorf("%s has %s to classify, too few for %d folds; if it has larger ones, raise --max-nodes",
			sample.Name, words.Count(len(sample.Graphs), "graph"), Folds)
	case learn.CountClasses(sample.Classes()) < 2:
		return fmt.Errorf("the graphs taken from %s are all of one class; raise --sample or --max-nodes", sample.Name)
	}
	return nil
}

func majority(classes []int) float64 {
	sizes, largest := map[int]int{}, 0
	for _, class := range classes {
		sizes[class]++
		largest = max(largest, sizes[class])
	}
	return float64(largest) / float64(len(classes))
}

// score runs k-means on the rows of the distance matrix: the paper does not say on what.
func score(distances *mat.SymDense, classes []int, trial int, o Options) Scores {
	folds := learn.Folds(classes, Folds, o.random(trial, forFolds))
	accuracies, f1s := learn.CrossValidate(learn.Kernel(distances), classes, folds, svmCost)
	random := o.random(trial, forClusters)
	var nmis, aris []float64
	for range clusterings {
		clusters := learn.KMeans(distances, learn.CountClasses(classes), random)
		nmis = append(nmis, learn.NMI(classes, clusters))
		aris = append(aris, learn.ARI(classes, clusters))
	}
	return Scores{summarize(accuracies), summarize(f1s), summarize(nmis), summarize(aris)}
}
