package fsfgw

import (
	"errors"
	"fmt"
)

// A Problem is two spaces to compare. They have the same features.
type Problem struct {
	X, Y *Space

	// Groups gives each feature's group, as any number. Only Group needs it.
	Groups []int
	// Ranges gives the divisor of each feature's differences; a feature whose range
	// is 0 is ignored. If nil, it is the largest difference between a point of X and
	// a point of Y.
	Ranges []float64
	// Shared lists points known to be the same, by their numbers in X and in Y.
	// It is a hint, which gives the second start.
	Shared [][2]int
}

func (p Problem) validate(settings []Settings) error {
	if p.X == nil || p.Y == nil || p.X.size == 0 || p.Y.size == 0 {
		return errors.New("a problem needs the two spaces X and Y, from NewSpace or NewGraphSpace")
	}
	d := p.X.featureCount()
	if other := p.Y.featureCount(); other != d {
		return fmt.Errorf("the spaces have %d and %d features; they must have the same", d, other)
	}
	if p.Ranges != nil && len(p.Ranges) != d {
		return fmt.Errorf("there are %d ranges for %d features; give one for each", len(p.Ranges), d)
	}
	for r, span := range p.Ranges {
		if span < 0 || !finite(span) {
			return fmt.Errorf("the range of feature %d is %v; it must be finite and not negative", r, span)
		}
	}
	for _, pair := range p.Shared {
		if min(pair[0], pair[1]) < 0 || pair[0] >= p.X.size || pair[1] >= p.Y.size {
			return fmt.Errorf("the shared pair %v is outside spaces of %d and %d points", pair, p.X.size, p.Y.size)
		}
	}
	for _, s := range settings {
		if err := s.Validate(); err != nil {
			return err
		}
		if s.Method == Group && len(p.Groups) != d {
			return fmt.Errorf("the group method needs a group for each of the %d features, and has %d",
				d, len(p.Groups))
		}
	}
	return nil
}

// exchanged returns the same problem with X and Y exchanged.
func (p Problem) exchanged() Problem {
	shared := make([][2]int, len(p.Shared))
	for k, pair := range p.Shared {
		shared[k] = [2]int{pair[1], pair[0]}
	}
	p.X, p.Y, p.Shared = p.Y, p.X, shared
	return p
}
