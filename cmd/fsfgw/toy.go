package main

import (
	"fmt"
	"math"

	"github.com/spf13/cobra"

	"github.com/redist/redist/cmd/fsfgw/internal/experiment"
)

const (
	maxToyFeatures = 1000
	maxDelta       = 1e6
)

const toyHelp = `

A trial draws two connected graphs of 40 random points in the unit square, joined
within a distance of 0.3. Node features are standard normal, but the first few,
the differentiating ones, have mean delta in the second graph.`

// A toy holds the flags that describe the synthetic graphs.
type toy struct{ experiment.Toy }

func (t *toy) addFlags(command *cobra.Command, features, shifted int) {
	command.Flags().IntVar(&t.Features, "features", features, "number of features")
	command.Flags().IntVar(&t.Shifted, "differentiating", shifted, "number of them that are shifted")
}

func (t *toy) addDelta(command *cobra.Command) {
	command.Flags().Float64Var(&t.Delta, "delta", 2, "the shift")
}

func (t *toy) check() error {
	switch {
	case t.Features < 2 || t.Features > maxToyFeatures:
		return fmt.Errorf("--features is %d; it must be from 2 to %d", t.Features, maxToyFeatures)
	case t.Shifted < 1 || t.Shifted >= t.Features:
		return fmt.Errorf("--differentiating is %d; with %d features it must be from 1 to %d",
			t.Shifted, t.Features, t.Features-1)
	}
	return checkDelta("--delta", t.Delta)
}

func checkDelta(what string, delta float64) error {
	if !(math.Abs(delta) <= maxDelta) {
		return fmt.Errorf("%s is %v; it must be from %.0f to %.0f", what, delta, -maxDelta, maxDelta)
	}
	return nil
}

func (t *toy) String() string {
	return fmt.Sprintf("%d of %d features are shifted", t.Shifted, t.Features)
}
