package findings

import (
	"cmp"
	"math"
	"slices"

	"github.com/redist/redist/plans"
)

// A Driver is a feature that sets two versions of a district apart, and whose value moves by enough to matter.
type Driver struct {
	Labels
	Feature string `json:"feature"`
	// Alike lists the other drivers of the district that tell the same thing, as a group's residents do of its adults.
	Alike []string `json:"alike,omitempty"`
	// Named is false where the method singles out no feature, and this is only one that moved much.
	Named bool `json:"named"`
	plans.Shift
	// InMoved is the share of the feature's mismatch that lies on units that moved.
	// Place is the county or town that holds the most of it, if that is a third or more.
	InMoved *float64          `json:"in_moved,omitempty"`
	Place   *plans.PlaceShare `json:"place,omitempty"`
}

func (p *pair) drivers() (all []ranked) {
	comparison := p.comparison()
	selects := comparison.Method.Selects() && len(p.result.Features) > 1
	for _, d := range p.redrawn() {
		i := slices.IndexFunc(comparison.Pairs, func(pair plans.Pair) bool { return pair.Match == d.Match })
		measured := comparison.Pairs[i]
		for _, driver := range p.mergeAlike(d, pick(selects, measured.Drivers, p.result.Features)) {
			driver.Named = selects
			driver.locate(measured.Mismatches)
			size := weight(p.feature(driver.Feature), driver.Shift)
			all = append(all, ranked{Finding{Kind: KindDriver, Driver: driver}, featureChange, size})
		}
	}
	return all
}

// mergeAlike returns, for each subject among some features, the one that moves most.
func (p *pair) mergeAlike(d plans.PairChange, names []string) (drivers []*Driver) {
	features := slices.DeleteFunc(slices.Clone(p.result.FeatureDetails), func(f plans.FeatureDetail) bool {
		shift, known := d.Shifts[f.Name]
		return !known || !slices.Contains(names, f.Name) || !matters(f, shift)
	})
	// The white share goes last, since it mostly mirrors another group's.
	order := func(f plans.FeatureDetail) float64 {
		return pick(f.Subject == whiteSubject, 0, weight(f, d.Shifts[f.Name]))
	}
	slices.SortStableFunc(features, func(f, g plans.FeatureDetail) int { return cmp.Compare(order(g), order(f)) })
	for _, f := range features {
		shift := d.Shifts[f.Name]
		if i := slices.IndexFunc(drivers, func(told *Driver) bool { return p.tellsAlike(told, f, shift) }); i >= 0 {
			drivers[i].Alike = append(drivers[i].Alike, f.Name)
		} else {
			drivers = append(drivers, &Driver{Labels: Labels{d.A, d.B}, Feature: f.Name, Shift: shift})
		}
	}
	return drivers
}

// whiteSubject is the subject of the white share, and of that of all minorities.
const whiteSubject = "White"

// tellsAlike reports whether a feature's shift adds little to a driver's: they have
// one subject, or it is the white share and the driver's group accounts for half of it.
func (p *pair) tellsAlike(d *Driver, f plans.FeatureDetail, s plans.Shift) bool {
	told := p.feature(d.Feature)
	if f.Subject == whiteSubject && slices.Contains(p.result.State.Minorities, told.Subject) {
		return 2*weight(told, d.Shift) >= weight(f, s)
	}
	return f.Subject != "" && f.Subject == told.Subject
}

func (p *pair) feature(name string) plans.FeatureDetail {
	return p.result.FeatureDetails[slices.Index(p.result.Features, name)]
}

// weight ranks a shift among those of other features. A percentage goes by its points, since
// in standard deviations a group too small to matter anywhere would count as much as any.
func weight(f plans.FeatureDetail, s plans.Shift) float64 {
	const pointsPerDeviation = 20
	if points, ok := inPoints(f, math.Abs(s.After-s.Before)); ok {
		return points / pointsPerDeviation
	}
	return math.Abs(s.Size)
}

func (d *Driver) locate(mismatches []plans.Mismatch) {
	for _, m := range mismatches {
		if m.Feature != d.Feature {
			continue
		}
		d.InMoved = &m.InMoved
		if len(m.Places) > 0 && m.Places[0].Share >= 1.0/3 {
			d.Place = &m.Places[0]
		}
	}
}

// matters reports whether a shift is worth a reader's time. That of the
// population never is: districts are drawn to be equal in it.
func matters(f plans.FeatureDetail, s plans.Shift) bool {
	const leastPoints, leastDeviations = 2, 0.1
	if points, ok := inPoints(f, math.Abs(s.After-s.Before)); ok {
		return points >= leastPoints
	}
	return f.Subject != "population" && !Slight(f, s) && math.Abs(s.Size) >= leastDeviations
}
