package fsfgw

// A Result is a local minimum of the objective.
type Result struct {
	// Distance is the value of the objective. No root is taken.
	Distance float64
	// Structure, Feature and Penalty are its three terms, with their factors α, 1-α
	// and λ. None is negative, and they sum to Distance.
	Structure, Feature, Penalty float64
	// Lambda is the λ given or calibrated, and 0 for methods without a penalty.
	Lambda float64

	// Weights holds each feature's weight, from 0 to 1. A feature whose score is 0
	// has weight 0, unless Group chose its group. Of scores that are equal, Simplex
	// and Group take the first, and Lasso takes none that ties with λ.
	Weights []float64
	// Scores holds each feature's mean scaled difference, to the power q, under the coupling.
	Scores []float64
	// Coupling holds the positive entries, by I and then J. Their masses sum to 1.
	Coupling []Entry

	// Start is the start that led here; 0 is the product coupling.
	Start int
	// Trace holds the FGW solution from that start, and then each round.
	Trace []Round
	Stop  Stop
}

// An Entry is the mass that a coupling moves between point I of X and point J of Y.
type Entry struct {
	I, J int
	Mass float64
}

// A Round is an update of the weights followed by one of the coupling.
type Round struct {
	Objective    float64 // after the round
	WeightChange float64 // Euclidean norm
}

// Stop says why a solve ended.
type Stop string

// The reasons to stop.
const (
	Stationary Stop = "stationary"  // neither the weights nor the coupling change any more
	Identical  Stop = "identical"   // the spaces are equal, so there was nothing to solve
	RoundLimit Stop = "round limit" // the weights still changed after MaxRounds
	StepLimit  Stop = "step limit"  // the last update of the coupling was cut off
)

// Converged reports whether the solve ended without reaching a limit.
func (r *Result) Converged() bool { return r.Stop == Stationary || r.Stop == Identical }
