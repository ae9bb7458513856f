package experiment

import (
	"context"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/stat"

	"github.com/redist/redist/cmd/fsfgw/internal/dataset"
	"github.com/redist/redist/cmd/fsfgw/internal/pairwise"
	"github.com/redist/redist/fsfgw"
)

const (
	toyNodes = 40
	// The paper gives no radius. At this one, most draws of 40 points are connected.
	toyRadius = 0.3
)

// A Toy describes a pair of random geometric graphs. All node features are
// standard normal, except that the first Shifted have mean Delta in the second graph.
type Toy struct {
	Features, Shifted int // 0 < Shifted < Features
	Delta             float64
}

// A Geometric graph joins the points of the unit square that lie close together.
type Geometric struct {
	dataset.Graph
	Points [][2]float64
}

// draw gives the same graphs and noise for any Delta.
func (t Toy) draw(random *rand.Rand) [2]Geometric {
	var pair [2]Geometric
	for side := range pair {
		g := connectedGeometric(random)
		g.Features = make([]float64, g.Nodes*t.Features)
		for i := range g.Features {
			g.Features[i] = random.NormFloat64()
			if side == 1 && i%t.Features < t.Shifted {
				g.Features[i] += t.Delta
			}
		}
		pair[side] = g
	}
	return pair
}

func connectedGeometric(random *rand.Rand) Geometric {
	for {
		g := Geometric{Graph: dataset.Graph{Nodes: toyNodes}}
		for i := range toyNodes {
			point := [2]float64{random.Float64(), random.Float64()}
			for j, other := range g.Points {
				if math.Hypot(point[0]-other[0], point[1]-other[1]) <= toyRadius {
					g.Edges = append(g.Edges, [2]int{j, i})
				}
			}
			g.Points = append(g.Points, point)
		}
		if pairwise.Connected(g.Graph) {
			return g
		}
	}
}

// groups cuts the features into runs, the first of which is the shifted ones.
func (t Toy) groups() []int {
	groups := make([]int, t.Features)
	for r := range groups {
		groups[r] = r / t.Shifted
	}
	return groups
}

// solve compares the graphs of one trial in each mode.
func (t Toy) solve(ctx context.Context, trial int, modes []Mode, o Options) ([]*fsfgw.Result, error) {
	var spaces [2]*fsfgw.Space
	for side, g := range t.draw(o.random(trial, forGraphs)) {
		var err error
		if spaces[side], err = pairwise.Space(g.Graph); err != nil {
			return nil, err
		}
	}
	p := o.Problem(spaces[0], spaces[1], t.Features)
	p.Groups = t.groups()
	return fsfgw.SolveAll(ctx, p, settingsOf(modes))
}

// means returns the mean of a value over the shifted features, and over the shared ones.
func (t Toy) means(values []float64) (shifted, shared float64) {
	return stat.Mean(values[:t.Shifted], nil), stat.Mean(values[t.Shifted:], nil)
}

func (t Toy) scoreRatio(scores []float64) float64 {
	shifted, shared := t.means(scores)
	return shifted / shared
}

func (t Toy) separation(weights []float64) float64 {
	shifted, shared := t.means(weights)
	return shifted - shared
}

// rates returns the shares of the shifted and of the shared features whose weight is above a half.
func (t Toy) rates(weights []float64) (truePositive, falsePositive float64) {
	named := make([]float64, len(weights))
	for r, w := range weights {
		if w > 0.5 {
			named[r] = 1
		}
	}
	return t.means(named)
}

// exact is 1 if the weights above a half are just those of the shifted features, and otherwise 0.
func (t Toy) exact(weights []float64) float64 {
	if truePositive, falsePositive := t.rates(weights); truePositive == 1 && falsePositive == 0 {
		return 1
	}
	return 0
}
