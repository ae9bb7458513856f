package prepare

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/redist/redist/geo"
)

// sliver is the share of an area below which an overlap is put down to borders
// that two files draw differently.
const sliver = 0.01

// areStrays reports whether n of so many areas are too few to be a region of their own.
func areStrays(n, of int) bool { return 100*n <= of }

// A piece is the share of one source area that lies in a unit.
type piece struct {
	source int
	share  float64
}

// A crosswalk says how source areas fall on units.
type crosswalk struct {
	plane       geo.CRS
	units       []orb.MultiPolygon // in the plane
	sources     []orb.MultiPolygon
	sourceAreas []float64
	pieces      [][]piece // for each unit
}

// crosswalk shares out the sources by area.
func (b *builder) crosswalk(ctx context.Context, sources *frame) (*crosswalk, error) {
	lonlat, err := b.units.LonLatContext(ctx)
	if err != nil {
		return nil, err
	}
	c := &crosswalk{plane: geo.FittedCRS(lonlat), pieces: make([][]piece, len(lonlat))}
	if c.units, err = c.plane.ProjectContext(ctx, lonlat); err != nil {
		return nil, err
	}
	if lonlat, err = sources.LonLatContext(ctx); err != nil {
		return nil, err
	}
	if c.sources, err = c.plane.ProjectContext(ctx, lonlat); err != nil {
		return nil, err
	}
	for _, shape := range c.sources {
		c.sourceAreas = append(c.sourceAreas, planar.Area(shape))
	}
	overlaps, err := geo.Overlay(ctx, c.units, c.sources)
	if err != nil {
		return nil, err
	}
	// A shape that crosses itself has more area than its rings add up to.
	inside := make([]float64, len(c.sources))
	for _, o := range slices.Concat(overlaps...) {
		inside[o.Source] += o.Area
		c.sourceAreas[o.Source] = max(c.sourceAreas[o.Source], inside[o.Source])
	}

	var patchy, beyond []int
	for unit, shared := range overlaps {
		covered, largest := 0.0, 0.0
		for _, o := range shared {
			p := piece{o.Source, o.Area / c.sourceAreas[o.Source]}
			c.pieces[unit] = append(c.pieces[unit], p)
			covered += o.Area
			largest = max(largest, p.share)
		}
		area := planar.Area(c.units[unit])
		if covered < area/2 {
			patchy = append(patchy, unit)
		}
		if covered < sliver*area && largest < sliver {
			beyond = append(beyond, unit)
		}
	}
	// A stray unit that the sources barely meet is mostly water. Where there are
	// many, the sources end there, and a neighbour must not pass for having data.
	if !areStrays(len(beyond), len(c.units)) {
		for _, unit := range beyond {
			c.pieces[unit] = nil
		}
	}
	patchy = slices.DeleteFunc(patchy, func(unit int) bool { return c.pieces[unit] == nil })
	b.warnRows("partly-covered", b.units, patchy, "%s covers less than half of the area, "+
		"which is harmless if the rest is water, of", sources.Path)
	return c, nil
}

// throughBlocks replaces shares of area by shares of people, for each source that
// has inhabited blocks, and returns the people in each source.
//
// A block belongs to the source that has most of it, and is split among units by area.
func (c *crosswalk) throughBlocks(ctx context.Context, blocks *frame, population []float64) ([]float64, error) {
	lonlat, err := blocks.LonLatContext(ctx)
	if err != nil {
		return nil, err
	}
	inhabited := where(len(lonlat), func(row int) bool { return population[row] > 0 })
	shapes := make([]orb.MultiPolygon, len(inhabited))
	for i, row := range inhabited {
		shapes[i] = lonlat[row]
	}
	if shapes, err = c.plane.ProjectContext(ctx, shapes); err != nil {
		return nil, err
	}
	inSources, err := geo.Overlay(ctx, shapes, c.sources)
	if err != nil {
		return nil, err
	}
	inUnits, err := geo.Overlay(ctx, shapes, c.units)
	if err != nil {
		return nil, err
	}

	people := make([]float64, len(c.sources))
	residents := make([]map[int]float64, len(c.units)) // of each unit, by source
	for unit := range residents {
		residents[unit] = map[int]float64{}
	}
	for i, row := range inhabited {
		area := planar.Area(shapes[i])
		home, total := largestOverlap(inSources[i])
		if total <= sliver*area {
			continue
		}
		people[home] += population[row]
		// A block that is mostly on the units is placed whole, since the rest is likely water.
		if _, total := largestOverlap(inUnits[i]); total >= area/2 {
			area = total
		}
		for _, o := range inUnits[i] {
			residents[o.Source][home] += population[row] * o.Area / area
		}
	}
	if slices.Max(people) == 0 {
		return nil, fmt.Errorf("%s has no inhabited block in the areas to interpolate from; "+
			"check that both files are of the same place", blocks.Path)
	}
	for unit := range c.pieces {
		c.pieces[unit] = byPeople(c.pieces[unit], residents[unit], people)
	}
	return people, nil
}

// largestOverlap returns the source with the most area, and the area of all.
func largestOverlap(overlaps []geo.Overlap) (source int, total float64) {
	most := 0.0
	for _, o := range overlaps {
		total += o.Area
		if o.Area > most {
			source, most = o.Source, o.Area
		}
	}
	return source, total
}

// byPeople returns a unit's pieces as shares of the sources' people. A piece where
// nobody lives stays, since its counts are 0 and not unknown.
func byPeople(byArea []piece, residents map[int]float64, people []float64) []piece {
	var pieces []piece
	for _, p := range byArea {
		if people[p.source] == 0 {
			pieces = append(pieces, p)
		} else if _, ok := residents[p.source]; !ok {
			pieces = append(pieces, piece{p.source, 0})
		}
	}
	if byArea != nil {
		for _, source := range slices.Sorted(maps.Keys(residents)) {
			pieces = append(pieces, piece{source, residents[source] / people[source]})
		}
	}
	return pieces
}

// coverage returns the share of each source that lies in some unit.
func (c *crosswalk) coverage() []float64 {
	covered := make([]float64, len(c.sources))
	for _, p := range slices.Concat(c.pieces...) {
		covered[p.source] += p.share
	}
	return covered
}
