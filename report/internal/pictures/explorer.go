package pictures

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/paulmach/orb"

	"github.com/redist/redist/places"
	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/format"
	"github.com/redist/redist/report/internal/index"
	"github.com/redist/redist/report/internal/prose"
)

// mostUnits is how many units the explorer tells apart. Beyond it, they would make the page too large to mail.
const mostUnits = 20_000

// Explorer returns the map that a browser can zoom and search.
func (m *Maps) Explorer() []doc.Block {
	if m == nil {
		return nil
	}
	r := m.result
	merged := r.State.ShapesOnly || len(r.Map.IDs) > mostUnits
	const caution = "Lines are simplified, so this map cannot settle which district an address is in."
	notes := []string{wholePrecincts(r), caution}
	target := "precinct"
	if merged {
		target = "place"
	}
	if merged && !r.State.ShapesOnly {
		notes = append(notes, "There are too many precincts to show one by one.")
	}
	return []doc.Block{&doc.Explorer{
		Title: "Explore the map", Caption: "Point at or tap a " + target + " to see its district in each plan.",
		Note: m.note(notes...), Map: sync.OnceValue(func() *doc.ExplorerMap { return m.explorerMap(merged) }),
	}}
}

// explorerMap gathers the units, or merged groups of them, and all that is drawn over them.
func (m *Maps) explorerMap(merged bool) *doc.ExplorerMap {
	r := m.result
	countyOf := slices.Repeat([]int{-1}, len(r.Map.IDs))
	for i, c := range m.counties {
		for _, unit := range c.units {
			countyOf[unit] = i
		}
	}
	units, shapes := indices(len(r.Map.IDs)), slices.Clone(r.Map.Shapes)
	if merged {
		units, shapes = m.mergeAlike(countyOf)
	}
	area := func(name string, shape orb.MultiPolygon) doc.ExplorerArea {
		shapes = append(shapes, shape)
		return doc.ExplorerArea{Name: prose.Clean(name), Shape: len(shapes) - 1}
	}

	drawn := &doc.ExplorerMap{
		Size: whole(m.atlas.State.Max), Towns: m.towns(),
		Units: make([]string, len(units)), CountyOf: pick(countyOf, units),
	}
	if !merged {
		drawn.Units = m.unitNames()
	}
	for _, c := range m.counties {
		drawn.Counties = append(drawn.Counties, area(c.Name, c.lonlat))
	}
	for i, plan := range r.Map.Plans {
		shown := doc.ExplorerPlan{Name: prose.Clean(r.Names[i]), DistrictOf: pick(plan.Assignment, units)}
		for j, d := range r.Plans[i].Districts {
			outline := area(format.Label(d.Label), plan.Outlines[j])
			shown.Districts = append(shown.Districts, m.explorerDistrict(i, j, outline))
		}
		drawn.Plans = append(drawn.Plans, shown)
	}
	for _, p := range m.featuredFirst() {
		drawn.Pairs = append(drawn.Pairs, m.explorerPair(p, units))
	}
	if all := indices(len(r.Plans)); slices.ContainsFunc(all, func(plan int) bool { return hasVotes(r, plan) }) {
		drawn.Vote = legend(voteCaption(r), voteLegend(r, all)...)
	}
	drawn.Mesh = m.atlas.Mesh(shapes, looseness(len(units), merged))
	return drawn
}

// looseness is how far a border may stray, as a share of its unit's width. More units get less detail each.
func looseness(units int, merged bool) float64 {
	if merged {
		return 0.003
	}
	return 0.008 * max(1, float64(units)/2500)
}

// mergeAlike dissolves the units that have one county, one district in every plan, and moved as surely.
// It returns a unit to stand for each group, and the group's shape.
func (m *Maps) mergeAlike(countyOf []int) (units []int, shapes []orb.MultiPolygon) {
	drawn := m.result.Map
	var uncertain []map[string]bool
	for _, p := range m.featuredFirst() {
		uncertain = append(uncertain, uncertainUnits(p))
	}
	var groups [][]int
	groupOf := map[string]int{}
	for unit, id := range drawn.IDs {
		key := fmt.Append(nil, countyOf[unit])
		for _, plan := range drawn.Plans {
			key = fmt.Append(key, " ", plan.Assignment[unit])
		}
		for _, set := range uncertain {
			key = fmt.Append(key, " ", set[id])
		}
		group, ok := groupOf[string(key)]
		if !ok {
			group = len(groups)
			groupOf[string(key)] = group
			groups = append(groups, nil)
		}
		groups[group] = append(groups[group], unit)
	}
	for _, group := range groups {
		units, shapes = append(units, group[0]), append(shapes, m.dissolve(group))
	}
	return units, shapes
}

// unitNames falls back on a unit's ID where it has no name.
func (m *Maps) unitNames() []string {
	drawn := m.result.Map
	names := make([]string, len(drawn.IDs))
	for unit, id := range drawn.IDs {
		if drawn.Names != nil {
			id = cmp.Or(drawn.Names[unit], id)
		}
		names[unit] = prose.Clean(id)
	}
	return names
}

// towns returns the result's cities and towns, and then the smaller places that the gazetteer has in its state.
func (m *Maps) towns() (towns []doc.ExplorerTown) {
	state, named := m.result.State, map[string]bool{}
	add := func(name string, lonlat orb.Point) {
		if at := m.atlas.Point(lonlat); name != "" && m.atlas.State.Contains(at) {
			towns = append(towns, doc.ExplorerTown{Name: prose.Clean(name), At: whole(at)})
		}
	}
	listed := map[orb.Point]bool{}
	for _, place := range state.Places {
		if place.IsCity() && place.At != nil {
			add(place.Name, *place.At)
			named[place.Name], listed[*place.At] = true, true
		}
	}
	for _, place := range state.Places {
		if place.Kind == plans.Town && place.At != nil && !named[place.Name] {
			add(place.Name, *place.At)
			named[place.Name] = true
		}
	}
	for _, city := range m.gazetteer() {
		if !listed[city.At] {
			add(city.Name, city.At)
		}
	}
	return towns
}

// gazetteer returns all the cities of the result's state, if it is a known one.
func (m *Maps) gazetteer() []places.City {
	state := m.result.State
	i := slices.IndexFunc(state.Places, func(place plans.Place) bool { return place.At != nil })
	if i < 0 || state.PlaceCredit == "" {
		return nil
	}
	for _, near := range places.Near(*state.Places[i].At) {
		if near.Name == state.Name {
			return near.Cities
		}
	}
	return nil
}

func (m *Maps) featuredFirst() []*index.Pair {
	pairs := m.result.DetailedPairs()
	if i := slices.Index(pairs, m.result.Featured()); i > 0 {
		pairs = slices.Concat(pairs[i:i+1], pairs[:i], pairs[i+1:])
	}
	return pairs
}

func (m *Maps) explorerDistrict(plan, district int, area doc.ExplorerArea) doc.ExplorerDistrict {
	heart, room := m.districts[plan][district].Heart()
	share := demShare(m.result, plan, district)
	d := doc.ExplorerDistrict{ExplorerArea: area, At: whole(heart), Room: int(room), VoteColor: voteColor(share).Hex()}
	if share != nil {
		d.Share = shortShare(*share)
	}
	return d
}

func (m *Maps) explorerPair(p *index.Pair, units []int) doc.ExplorerPair {
	pair := doc.ExplorerPair{
		Name: prose.Clean(p.Label()), Plans: [2]int{p.A, p.B}, Districts: *legend(pairingCaption(p)),
	}
	for side, plan := range pair.Plans {
		for district := range m.districts[plan] {
			color := cmp.Or(m.color(p, p.PairOf(plan, district)), figure.Land)
			pair.Colors[side] = append(pair.Colors[side], color.Hex())
		}
	}
	if p.DifferentMaps() || p.Unchanged() || len(p.Change.MovedUnits) == 0 {
		return pair
	}
	moved := map[string]plans.MovedUnit{}
	for _, unit := range p.Change.MovedUnits {
		moved[unit.ID] = unit
	}
	for i, unit := range units {
		switch move, ok := moved[m.result.Map.IDs[unit]]; {
		case move.Uncertain:
			pair.Uncertain = append(pair.Uncertain, i)
		case ok:
			pair.MovedUnits = append(pair.MovedUnits, i)
		}
	}
	pair.Moved = legend("What moved has the colour of the district that it joined.", m.movedLegend(p)...)
	return pair
}

func legend(text string, swatches ...figure.Swatch) *doc.Legend {
	l := &doc.Legend{Text: prose.Clean(text)}
	for _, s := range swatches {
		l.Swatches = append(l.Swatches, [2]string{s.Style.Fill.Hex(), prose.Clean(s.Label)})
	}
	return l
}

func whole(p orb.Point) [2]int { return [2]int{int(math.Round(p[0])), int(math.Round(p[1]))} }

func pick(values, places []int) []int {
	picked := make([]int, len(places))
	for i, place := range places {
		picked[i] = values[place]
	}
	return picked
}

func indices(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}
