package district

import (
	"errors"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/redist/redist/fsfgw"
	"github.com/redist/redist/remedy"
)

// A Mass says how much each unit of a district counts.
type Mass string

// The masses.
const (
	UniformMass Mass = "uniform"
	// Under PopulationMass an empty unit has no mass, but paths still run through it.
	PopulationMass Mass = "population"
)

// Space returns a district as structure, mass and standardized features. Its
// points are the given units, which must be sorted.
//
// The structure is the hop distance inside the district, divided by its largest
// entry. Where the district is in pieces, each two pieces are first joined
// between all their units at the least statewide hop distance, by edges of that length.
func (s *State) Space(units []int, mass Mass) (*fsfgw.Space, error) {
	if len(units) == 0 {
		return nil, errors.New("the district has no units")
	}
	var masses []float64
	if mass == PopulationMass {
		if s.Population == nil {
			return nil, remedy.Errorf("mass by population needs a population column; name one with %s",
				remedy.Population)
		}
		masses = pick(s.Population, units)
		if slices.Max(masses) == 0 {
			return nil, remedy.Errorf("nobody lives in the district, so it has no mass by population; use %s",
				remedy.Mass.To(string(UniformMass)))
		}
	}

	var features mat.Matrix
	if d := len(s.Features); d > 0 {
		data := make([]float64, len(units)*d)
		for r, feature := range s.Features {
			for i, unit := range units {
				data[i*d+r] = feature.Standardized[unit]
			}
		}
		features = mat.NewDense(len(units), d, data)
	}

	inside := s.subgraph(units)
	return fsfgw.NewGraphSpace(len(units), append(inside.edges(), inside.bridges()...), masses, features)
}
