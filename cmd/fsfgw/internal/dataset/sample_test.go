package dataset

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestSampleKeepsTheShareOfEachClass(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		set, wholeNumber := &Set{}, map[int]float64{}
		for id := range 2 + random.IntN(60) {
			class := random.IntN(1+random.IntN(4)) - 1
			set.Graphs = append(set.Graphs, Graph{ID: id, Class: class})
			wholeNumber[class]++
		}
		size := 1 + random.IntN(len(set.Graphs))
		sample, part := set.Sample(size, random), map[int]float64{}
		for i, g := range sample.Graphs {
			part[g.Class]++
			if i > 0 && g.ID <= sample.Graphs[i-1].ID {
				t.Fatalf("graph %d is repeated or out of order", g.ID)
			}
		}
		if len(sample.Graphs) != size {
			t.Fatalf("drew %d graphs, want %d", len(sample.Graphs), size)
		}
		for class, count := range wholeNumber {
			if want := count * float64(size) / float64(len(set.Graphs)); math.Abs(part[class]-want) >= 1 {
				t.Fatalf("class %d has %v graphs, want about %v", class, part[class], want)
			}
		}
	}
}

func TestWithinKeepsGraphsAtTheLimit(t *testing.T) {
	set := &Set{Graphs: []Graph{{Nodes: 31}, {Nodes: 30}}}
	diff := cmp.Diff([]Graph{{Nodes: 30}}, set.Within(30).Graphs)
	diff += cmp.Diff([]Graph{{Nodes: 31}, {Nodes: 30}}, set.Within(0).Graphs)
	if diff != "" {
		t.Error(diff)
	}
}

func TestUniform(t *testing.T) {
	set := &Set{Features: []string{"varies", "constant", "per graph"}, Graphs: []Graph{
		{Nodes: 1, Features: []float64{0, 7, 1}},
		{Nodes: 2, Features: []float64{0, 7, 2, 1, 7, 2}},
	}}
	inSet, inGraphs := set.Uniform()
	if diff := cmp.Diff([]string{"constant"}, inSet) + cmp.Diff([]string{"per graph"}, inGraphs); diff != "" {
		t.Error(diff)
	}
}

func TestScaled(t *testing.T) {
	set := &Set{
		Features: []string{"a", "b"},
		Graphs:   []Graph{{Nodes: 2, Features: []float64{-2, 7, 0, 7}}, {Nodes: 1, Features: []float64{6, 7}}},
	}
	scaled := set.Scaled()
	want := []Graph{{Nodes: 2, Features: []float64{0, 0, 0.25, 0}}, {Nodes: 1, Features: []float64{1, 0}}}
	if diff := cmp.Diff(want, scaled.Graphs); diff != "" {
		t.Error(diff)
	}
	if set.Graphs[0].Features[0] != -2 {
		t.Error("the original was changed")
	}
}
