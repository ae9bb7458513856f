package fsfgw

import (
	"fmt"

	"github.com/redist/redist/fsfgw/internal/metric"
	"github.com/redist/redist/fsfgw/internal/transport"
)

// A minimum describes the coupling at which a descent ended.
type minimum struct {
	structure float64 // α GW(T)
	scores    []float64
	stop      Stop
}

// finish puts the whole coupling in d.plan and describes it.
func (d *descent) finish(stop Stop) minimum {
	if d.productShare > 0 {
		whole := make(transport.Plan, 0, len(d.x.mass)*len(d.y.mass))
		for i, a := range d.x.mass {
			for j, b := range d.y.mass {
				whole = append(whole, transport.Entry{Row: int32(i), Col: int32(j), Mass: d.productShare * a * b})
			}
		}
		for _, e := range d.plan {
			whole[int(e.Row)*len(d.y.mass)+int(e.Col)].Mass += e.Mass
		}
		d.plan, d.productShare = whole, 0
	}
	return minimum{d.structureTerm(), d.features.scores(d.plan), stop}
}

// structureTerm returns α GW of d.plan.
func (d *descent) structureTerm() float64 {
	term := d.roughStructure()
	// Near 0 that is all rounding, so sum the definition if that is cheap.
	if term > 1e-6*d.scale || len(d.plan) > 8*(len(d.x.mass)+len(d.y.mass)) {
		return max(term, 0)
	}
	term = 0
	for _, e := range d.plan {
		for _, f := range d.plan {
			gap := d.x.structure.At(int(e.Row), int(f.Row)) - d.y.structure.At(int(e.Col), int(f.Col))
			term += float64(e.Mass * f.Mass * metric.Loss(gap, d.q))
		}
	}
	return float64(d.alpha * term)
}

// checkPrecision refuses a distance that matters and yet is lost in the rounding
// of far larger costs.
func (d *descent) checkPrecision(distance float64) error {
	if distance > gainTolerance && distance < 100*transport.Resolution*d.scale {
		return fmt.Errorf("costs up to %.3g hide a distance of %.3g or less in rounding; "+
			"cap or rescale the extreme values", d.scale, distance)
	}
	return nil
}
