package plans

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/redist/redist/district"
	"github.com/redist/redist/fsfgw"
)

// These types appear in a [Result], so that its readers need no other import.
type (
	// A Method is a way to measure two districts.
	Method = fsfgw.Method
	// A Mass says how much each unit of a district counts.
	Mass = district.Mass
	// A Unit says how to print a feature's values.
	Unit = district.Unit
	// An Aggregate is a way to get a district's value from its units.
	Aggregate = district.Aggregate
)

// The values of [Method], [Mass], [Unit] and [Aggregate], as packages fsfgw and district describe them.
const (
	GW      = fsfgw.GW
	FGW     = fsfgw.FGW
	Lasso   = fsfgw.Lasso
	Ridge   = fsfgw.Ridge
	Simplex = fsfgw.Simplex
	Group   = fsfgw.Group

	UniformMass    = district.UniformMass
	PopulationMass = district.PopulationMass

	Share   = district.Share
	Percent = district.Percent
	Dollars = district.Dollars
	Number  = district.Number

	Ratio        = district.Ratio
	Sum          = district.Sum
	WeightedMean = district.WeightedMean
	Mean         = district.Mean
)

// AllMinorities is the one of [StateSummary.Minorities] that holds the others.
const AllMinorities = district.AllMinorities

// A Scale says what each feature's differences are divided by.
type Scale string

// The scales.
const (
	// PairScale takes the largest difference between the two districts' units.
	PairScale Scale = "pair"
	// StateScale takes the feature's range over the state. With one given
	// lambda, all pairs are then measured alike, as a metric needs.
	StateScale Scale = "state"
)

// Settings say how districts are measured. Start from [DefaultSettings].
type Settings struct {
	Methods []Method `json:"methods"`
	// Alpha is the share of the objective that goes to structure, not features.
	Alpha float64 `json:"alpha"`
	// Fraction is about the share of features that Lasso and Ridge suppress; 0 means each one's default.
	Fraction float64 `json:"fraction"`
	// Lambda is the price of suppressing a feature; 0 means that Fraction sets it for each pair.
	Lambda float64 `json:"lambda"`
	// Q is the power to which differences are raised.
	Q     float64 `json:"q"`
	Scale Scale   `json:"scale"`
	Mass  Mass    `json:"mass"`
	// Starts is the number of starting couplings tried; 0 means each method's default.
	Starts int `json:"starts"`
	// Seed is for random redraws. The distances themselves use no randomness.
	Seed uint64 `json:"seed"`
	// Threads never changes a result, and so is not stored with one; 0 means all cores.
	Threads int `json:"-"`
}

// DefaultSettings returns Lasso as the paper runs it on redistricting plans.
func DefaultSettings() Settings {
	lasso := fsfgw.DefaultSettings(fsfgw.Lasso)
	return Settings{
		Methods: []Method{fsfgw.Lasso}, Alpha: lasso.Alpha, Q: lasso.Q,
		Scale: PairScale, Mass: UniformMass, Seed: 1,
	}
}

// Validate returns an error that names the first setting out of range.
func (s Settings) Validate() error {
	switch {
	case len(s.Methods) == 0:
		return errors.New("no method is chosen; lasso is the usual one")
	case s.Scale != PairScale && s.Scale != StateScale:
		return fmt.Errorf("scale is %q; use pair or state", s.Scale)
	case s.Mass != UniformMass && s.Mass != PopulationMass:
		return fmt.Errorf("mass is %q; use uniform or population", s.Mass)
	case s.Threads < 0:
		return fmt.Errorf("threads is %d; use 1 or more, or 0 for all cores", s.Threads)
	}
	// Lasso uses every number, so a wrong one is refused even where the chosen methods ignore it.
	if err := s.forMethod(fsfgw.Lasso).Validate(); err != nil {
		return err
	}
	for i, method := range s.Methods {
		if slices.Contains(s.Methods[:i], method) {
			return fmt.Errorf("method %s is listed twice; remove one", method)
		}
		if err := s.forMethod(method).Validate(); err != nil {
			return err
		}
	}
	return nil
}

func (s Settings) forMethod(method Method) fsfgw.Settings {
	solver := fsfgw.DefaultSettings(method)
	solver.Q, solver.Starts = s.Q, s.Starts
	if method != fsfgw.GW {
		solver.Alpha = s.Alpha
	}
	if method == fsfgw.Lasso || method == fsfgw.Ridge {
		solver.Lambda = s.Lambda
		solver.Fraction = cmp.Or(s.Fraction, solver.Fraction)
	}
	return solver
}
