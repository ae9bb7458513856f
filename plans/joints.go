package plans

import (
	"maps"
	"slices"

	"github.com/paulmach/orb"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/interior"
	"github.com/redist/redist/internal/words"
)

// jointWarnings names the districts that are connected in the graph, but on the map only across water
// or through a unit that is itself in parts. The outlines may be nil.
func (s *Study) jointWarnings(plan *Plan, members [][]int, outlines []measuredOutline) (warnings []geo.Warning) {
	const maxListed = 5
	if s.ShapesOnly() {
		return nil
	}
	for district, units := range reachOf(plan, members) {
		if len(s.State.Pieces(units)) > 1 {
			continue // It has a warning of its own.
		}
		if joints, pieces, kind := s.waterJoints(units); pieces > 1 {
			ids := s.State.Names(joints)
			warnings = append(warnings, geo.Warningf(kind, ids,
				"%s: district %s is in %d pieces on land, connected only across water (%s). "+
					"Whether that is contiguous depends on the state's law.",
				plan.Name, plan.Labels[district], pieces, words.List(ids, maxListed)))
		}
		if outlines == nil || plan.outlines != nil || len(units) > len(members[district]) {
			continue // The outline of its whole units is not the district's own.
		}
		if parted, pieces := s.partedJoints(units, outlines[district].shape); parted != nil {
			ids := s.State.Names(parted)
			warnings = append(warnings, geo.Warningf("joined-by-parts", ids,
				"%s: district %s is in %d pieces on the map, and hangs together only through %s in several parts: %s.",
				plan.Name, plan.Labels[district], pieces, words.Pick(len(ids), "a unit", "units"),
				words.List(ids, maxListed)))
		}
	}
	return warnings
}

// waterJoints returns the units of water that a district hangs on and those that link its islands,
// its pieces without them, and the kind of warning. Islands alone are the lesser matter.
func (s *Study) waterJoints(units []int) (joints []int, pieces int, kind string) {
	has := func(units []int, unit int) bool {
		_, found := slices.BinarySearch(units, unit)
		return found
	}
	water := s.State.Water(units)
	land := slices.DeleteFunc(slices.Clone(units), func(unit int) bool { return has(water, unit) })
	shores := s.State.Pieces(land)
	if pieces, kind = len(shores), "joined-to-island"; pieces > 1 {
		joints = water
	}
	const islandShare = 0.05
	if pieces > 1 && float64(len(land)-len(shores[0])) > islandShare*float64(len(land)) {
		kind = "joined-across-water"
	}
	// Islands are linked without any ring, so each link is the only way across.
	for _, link := range s.State.IslandLinks {
		if has(land, link[0]) && has(land, link[1]) {
			joints = append(joints, link[:]...)
			pieces++
		}
	}
	slices.Sort(joints)
	return slices.Compact(joints), pieces, kind
}

// partedJoints returns the units whose parts lie in different pieces of a district's outline, and how many pieces
// they join. Only a piece with a whole unit in it counts: many a precinct has an islet or an annexed lot.
func (s *Study) partedJoints(units []int, outline orb.MultiPolygon) (joints []int, pieces int) {
	parted := func(unit int) bool { return len(s.State.Shapes[unit]) > 1 }
	if len(outline) < 2 || !slices.ContainsFunc(units, parted) {
		return nil, 1
	}
	solid := s.State.Pieces(slices.DeleteFunc(slices.Clone(units), parted))
	if len(solid) < 2 {
		return nil, 1
	}
	polygons := make([]orb.MultiPolygon, len(outline))
	for i := range outline {
		polygons[i] = outline[i : i+1]
	}
	index := interior.NewIndex(polygons)
	var main []int
	for _, piece := range solid {
		main = append(main, index.Holding(interior.Point(s.State.Shapes[piece[0]]))...)
	}
	joined := map[int]bool{}
	for _, unit := range slices.DeleteFunc(slices.Clone(units), func(unit int) bool { return !parted(unit) }) {
		reached := map[int]bool{}
		for _, part := range s.State.Shapes[unit] {
			for _, polygon := range index.Holding(interior.Point(orb.MultiPolygon{part})) {
				if slices.Contains(main, polygon) {
					reached[polygon] = true
				}
			}
		}
		if len(reached) > 1 {
			joints = append(joints, unit)
			maps.Copy(joined, reached)
		}
	}
	return joints, len(joined)
}
