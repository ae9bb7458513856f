package planfile

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/detect"
	"github.com/redist/redist/internal/unitid"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/plans/internal/label"
)

// ErrCoarse is wrapped by the error for a plan whose file was taken for the units, but
// whose rows are too large to place another plan on. The plans can be compared as outlines.
var ErrCoarse = errors.New("its rows are too few to serve as units")

// sameGround reports whether the rows that a join pairs with units are those units on the map.
// Offices reuse precinct numbers, and outlines have IDs too. Where there are no shapes to go by, it trusts the IDs.
func (p *placer) sameGround(ctx context.Context, j join) (bool, error) {
	ours, theirs, err := p.comparableShapes(ctx)
	if ours == nil || j.repeats() && p.source.HoldsUnits() {
		return true, err // The join refuses a repeated ID.
	}
	rows, joined := j.unitRows(), make([]bool, len(theirs))
	for _, row := range rows {
		if row >= 0 {
			joined[row] = true
		}
	}
	var unlike []int
	var shapes []orb.MultiPolygon
	for unit, row := range rows {
		if row < 0 || len(theirs[row]) > 0 && !sameShape(ours[unit], theirs[row]) {
			unlike, shapes = append(unlike, unit), append(shapes, ours[unit])
		}
	}
	if unlike == nil {
		return true, nil
	}
	labels := make([]string, len(theirs))
	if column, err := p.source.districtColumn(j.column); err == nil { // If not, the join will say so.
		labels = p.source.labels(column)
	}
	// Only shares of each unit matter, so degrees do as well as metres.
	overlaps, err := geo.Overlay(ctx, shapes, theirs)
	if err != nil {
		return false, err
	}

	var m misfits
	for i, unit := range unlike {
		// The very same shape under an ID that the units lack is a slip, which the join will name.
		renamed := func(o geo.Overlap) bool { return !joined[o.Source] && sameShape(ours[unit], theirs[o.Source]) }
		if rows[unit] < 0 && slices.ContainsFunc(overlaps[i], renamed) {
			continue
		}
		m.add(unit, planar.Area(ours[unit]), rows[unit], overlaps[i], joined, labels)
	}
	coarse := p.coarse(len(label.Distinct(labels)))
	decision := m.question(len(ours), coarse, unitid.State(p.state.IDs) != "").Decide()
	switch {
	case decision.Answer() && m.nowhere != nil && len(m.nowhere) == len(ours):
		p.warnf("shapes-differ", nil, "its shapes lie nowhere near those of %s, but it was joined by its Census IDs; "+
			"one file may have the wrong coordinate system.", p.layer.Path)
	case decision.Answer():
		p.warnOf("shapes-differ", m.crossed,
			"joined by ID, though over a quarter of the ground is drawn in another district")
	case p.source.HoldsUnits():
		units := slices.Sorted(slices.Values(slices.Concat(m.elsewhere, m.nowhere, m.redrawn, m.cut)))
		ids := p.state.Names(slices.Compact(units))
		p.warnf("shapes-differ", ids, "it was not joined to %s by column %s, because %s: %s.",
			p.layer.Path, j.column.Name, decision.Reason, words.List(ids, maxListed))
	}
	return decision.Answer(), nil
}

// comparableShapes returns the units' shapes and the plan's in one system, or nil where that cannot be done.
func (p *placer) comparableShapes(ctx context.Context) (ours, theirs []orb.MultiPolygon, err error) {
	layer := p.source.Layer
	if layer.Shapes == nil || p.layer.Shapes == nil {
		return nil, nil, nil
	}
	theirs, unknown := layer.LonLatContext(ctx)
	switch {
	case unknown == nil:
		ours = p.state.Shapes
	case p.state.Shapes == nil: // Two files that name no system most likely share one.
		theirs = layer.Shapes
		for _, row := range p.state.Rows {
			ours = append(ours, p.layer.Shapes[row])
		}
	}
	return ours, theirs, ctx.Err()
}

// sameShape is a quick test for two copies of one shape, which may have been rounded or projected.
func sameShape(a, b orb.MultiPolygon) bool {
	const slack = 0.002
	if a.Equal(b) {
		return true
	}
	p, q := a.Bound(), b.Bound()
	size := planar.Distance(p.Min, p.Max)
	centreA, areaA := planar.CentroidArea(a)
	centreB, areaB := planar.CentroidArea(b)
	apart := max(planar.Distance(p.Min, q.Min), planar.Distance(p.Max, q.Max), planar.Distance(centreA, centreB))
	return apart <= slack*size && math.Abs(areaA-areaB) <= slack*math.Abs(areaA)
}

// misfits lists the units whose ground the plan's file does not give to the row with their ID.
type misfits struct {
	// nowhere is under no row, and elsewhere mostly under another row than its own.
	nowhere, elsewhere []int
	// crossed has over a quarter in other districts than its own row's, and swapped all but the whole.
	crossed, swapped []int
	// cut is partly in another district, and redrawn shares its ground with a row that one file lacks.
	cut, redrawn []int
}

func (m *misfits) add(unit int, area float64, row int, parts []geo.Overlap, joined []bool, labels []string) {
	var covered, own, ownDistrict, unjoined float64
	for _, part := range parts {
		covered += part.Area
		if part.Source == row {
			own += part.Area
		}
		if row >= 0 && labels[part.Source] == labels[row] {
			ownDistrict += part.Area
		}
		if !joined[part.Source] && labels[part.Source] != "" {
			unjoined += part.Area
		}
	}
	note := func(list *[]int, holds bool) {
		if holds {
			*list = append(*list, unit)
		}
	}
	note(&m.redrawn, row < 0 && 2*covered > area || row >= 0 && 5*unjoined > area)
	if row < 0 {
		return
	}
	note(&m.nowhere, covered == 0)
	note(&m.elsewhere, 2*own < covered)
	note(&m.crossed, 4*ownDistrict < 3*covered)
	note(&m.swapped, 10*ownDistrict < covered && 2*covered > area)
	note(&m.cut, covered-ownDistrict > sliverShare*covered)
}

// question asks whether the files hold the same units. Simplified shapes misplace a few small ones.
func (m *misfits) question(units int, coarse, censusIDs bool) detect.Question[bool] {
	const fewInAHundred = 2
	return detect.Question[bool]{
		Candidates: []bool{true, false},
		Evidence: []detect.Clue[bool]{
			detect.Sign(true, "a Census ID means one place", func() bool {
				return censusIDs && len(m.nowhere) == units
			}),
			detect.Sign(false, "the same IDs lie in different places", func() bool {
				return m.swapped != nil || 100*(len(m.elsewhere)+len(m.nowhere)) > fewInAHundred*units
			}),
			detect.Sign(false, "units were split or merged", func() bool { return m.redrawn != nil }),
			detect.Sign(false, "its rows are large parts of districts, and differ in shape", func() bool {
				return m.cut != nil && coarse
			}),
			detect.Otherwise(true),
		},
	}
}

// coarse reports whether the units are more like parts of so many districts than like precincts:
// hardly more in number, or else a handful for each and without data.
func (p *placer) coarse(districts int) bool {
	const handful = 10
	units, state := len(p.Labels), p.state
	hasData := state.Population != nil || state.Dem != nil || state.Features != nil
	return 2*units <= 3*districts || !hasData && units <= handful*districts
}

// checkFineEnough is for a plan that was placed by area on the rows of another. It fails if they are coarse and cut.
func (p *placer) checkFineEnough() error {
	cut := p.Splits != nil || p.Slivers != nil && p.source.HoldsUnits()
	if !p.unitsNamed && cut && p.coarse(len(p.Outlines.Labels)) {
		return fmt.Errorf("%s: %w", p.layer.Path, ErrCoarse)
	}
	return nil
}
