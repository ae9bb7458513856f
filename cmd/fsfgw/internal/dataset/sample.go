package dataset

import (
	"cmp"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
)

// Within returns the set without its graphs of more than maxNodes nodes. A limit of 0 keeps all.
func (s *Set) Within(maxNodes int) *Set {
	return s.with(slices.DeleteFunc(slices.Clone(s.Graphs), func(g Graph) bool {
		return maxNodes > 0 && g.Nodes > maxNodes
	}))
}

// Sample returns size graphs drawn at random, in their old order, with each
// class as near to its share of the set as whole numbers allow. A size of 0,
// or of more than there are, keeps all.
func (s *Set) Sample(size int, random *rand.Rand) *Set {
	if size == 0 || size >= len(s.Graphs) {
		return s
	}
	byClass := map[int][]Graph{}
	for _, g := range s.Graphs {
		if s.Unclassified != "" {
			g.Class = 0
		}
		byClass[g.Class] = append(byClass[g.Class], g)
	}
	// The classes with the largest remainders get the places left after rounding down.
	classes := slices.Sorted(maps.Keys(byClass))
	share := func(class int) (places, remainder int) {
		product := int64(size) * int64(len(byClass[class]))
		return int(product / int64(len(s.Graphs))), int(product % int64(len(s.Graphs)))
	}
	slices.SortStableFunc(classes, func(a, b int) int {
		_, ra := share(a)
		_, rb := share(b)
		return cmp.Compare(rb, ra)
	})
	spare := size
	for _, class := range classes {
		places, _ := share(class)
		spare -= places
	}

	var drawn []Graph
	for rank, class := range classes {
		places, _ := share(class)
		if rank < spare {
			places++
		}
		for _, i := range random.Perm(len(byClass[class]))[:places] {
			drawn = append(drawn, byClass[class][i])
		}
	}
	slices.SortFunc(drawn, func(a, b Graph) int { return cmp.Compare(a.ID, b.ID) })
	return s.with(drawn)
}

// Scaled returns the set with each feature running from 0 to 1 over all its nodes. A constant one becomes 0.
func (s *Set) Scaled() *Set {
	d := len(s.Features)
	low, high := slices.Repeat([]float64{math.Inf(1)}, d), slices.Repeat([]float64{math.Inf(-1)}, d)
	for _, g := range s.Graphs {
		for i, x := range g.Features {
			low[i%d], high[i%d] = min(low[i%d], x), max(high[i%d], x)
		}
	}
	graphs := slices.Clone(s.Graphs)
	for k, g := range graphs {
		features := make([]float64, len(g.Features))
		for i, x := range g.Features {
			if r := i % d; high[r] > low[r] {
				features[i] = (x - low[r]) / (high[r] - low[r])
			}
		}
		graphs[k].Features = features
	}
	return s.with(graphs)
}

// Uniform names the features that have one value in the whole set, and those
// that have one in each graph but differ between graphs.
func (s *Set) Uniform() (inSet, inGraphs []string) {
	d := len(s.Features)
	within, between := make([]bool, d), make([]bool, d)
	for _, g := range s.Graphs {
		for i, x := range g.Features {
			r := i % d
			within[r] = within[r] || x != g.Features[r]
			between[r] = between[r] || x != s.Graphs[0].Features[r]
		}
	}
	for r, name := range s.Features {
		if !between[r] {
			inSet = append(inSet, name)
		} else if !within[r] {
			inGraphs = append(inGraphs, name)
		}
	}
	return inSet, inGraphs
}

func (s *Set) with(graphs []Graph) *Set {
	other := *s
	other.Graphs = graphs
	return &other
}
