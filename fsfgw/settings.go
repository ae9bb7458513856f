package fsfgw

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// A Method says how features are weighted.
type Method string

// The methods. The last four select features.
const (
	GW      Method = "gw"      // structure alone: α = 1
	FGW     Method = "fgw"     // structure and all features: w = 0
	Lasso   Method = "lasso"   // R(w) = Σ w; each weight is 0 or 1
	Ridge   Method = "ridge"   // R(w) = Σ w²/2; weights grow with the scores, up to 1
	Simplex Method = "simplex" // the feature with the highest score has weight 1
	Group   Method = "group"   // scores are averaged in groups, and the highest group has weight 1
)

// Methods returns all methods.
func Methods() []Method { return []Method{GW, FGW, Lasso, Ridge, Simplex, Group} }

// ParseMethod returns the method of a name, in either case.
func ParseMethod(name string) (Method, error) {
	if m := Method(strings.ToLower(strings.TrimSpace(name))); slices.Contains(Methods(), m) {
		return m, nil
	}
	return "", unknownMethod(name)
}

func unknownMethod(name string) error {
	return fmt.Errorf("unknown method %q; use gw, fgw, lasso, ridge, simplex or group", name)
}

// Selects reports whether the method weights features, and so can name those that drive a difference.
func (m Method) Selects() bool { return m != GW && m != FGW }

func (m Method) penalized() bool { return m == Lasso || m == Ridge }

// Settings control a solve. Begin with [DefaultSettings].
type Settings struct {
	Method Method

	// Alpha, from 0 to 1, is the share of the structure in the objective. GW takes it as 1.
	Alpha float64
	// Q, at least 1, is the power to which differences are raised. 2 is by far the fastest.
	Q float64
	// Fraction, between 0 and 1, is about the share of features that Lasso and Ridge
	// suppress: λ is 1-α times the 1-Fraction quantile of the scores under the FGW
	// coupling reached from the first start.
	Fraction float64
	// Lambda, unless it is 0, is λ, and Fraction is not used.
	Lambda float64

	// Starts is the greatest number of starting points, or 0 for [DefaultStarts].
	// The first is the product coupling. More starts never raise the distance.
	Starts int
	// MaxRounds limits the updates of the weights; 0 means 50.
	MaxRounds int
}

const defaultRounds = 50

// DefaultSettings returns the settings of the paper: α = 0.5, q = 2, and a
// fraction of 0.2, or 0.1 for Ridge.
func DefaultSettings(m Method) Settings {
	s := Settings{Method: m, Alpha: 0.5, Q: 2, Fraction: 0.2, MaxRounds: defaultRounds}
	switch m {
	case GW:
		s.Alpha = 1
	case Ridge:
		s.Fraction = 0.1
	}
	return s
}

// DefaultStarts returns the number of starts that a method gets by default.
// Features guide the first start well, so only GW gets more than one.
func DefaultStarts(m Method) int {
	if m == GW {
		return 8
	}
	return 1
}

// Validate reports the first setting that is out of range.
func (s Settings) Validate() error {
	calibrated := s.Method.penalized() && s.Lambda == 0
	switch {
	case !slices.Contains(Methods(), s.Method):
		return unknownMethod(string(s.Method))
	case !(s.Alpha >= 0 && s.Alpha <= 1):
		return fmt.Errorf("alpha is %v; it must be from 0 to 1", s.Alpha)
	case !(s.Q >= 1) || math.IsInf(s.Q, 0):
		return fmt.Errorf("q is %v; it must be a finite number of at least 1", s.Q)
	case !(s.Lambda >= 0) || math.IsInf(s.Lambda, 0):
		return fmt.Errorf("lambda is %v; it must be a finite positive number, or 0 to set it from the fraction",
			s.Lambda)
	case !(s.Fraction >= 0 && s.Fraction < 1) || calibrated && s.Fraction == 0:
		return fmt.Errorf("fraction is %v; it must be above 0 and below 1", s.Fraction)
	case s.Starts < 0:
		return fmt.Errorf("starts is %d; it must be at least 1, or 0 for the method's default", s.Starts)
	case s.MaxRounds < 0:
		return fmt.Errorf("the limit on rounds is %d; it must be at least 1, or 0 for the default", s.MaxRounds)
	}
	return nil
}

// withDefaults fills in what the method implies and what was left to a default.
func (s Settings) withDefaults() Settings {
	if s.Method == GW {
		s.Alpha = 1
	}
	if !s.Method.penalized() {
		s.Lambda = 0
	}
	if s.Starts == 0 {
		s.Starts = DefaultStarts(s.Method)
	}
	if s.MaxRounds == 0 {
		s.MaxRounds = defaultRounds
	}
	return s
}
