package district

import (
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/redist/redist/internal/colname"
	"github.com/redist/redist/internal/unitid"
	"github.com/redist/redist/places"
)

// A usState is the built-in table's state that the units were found to lie in.
type usState struct {
	name   string
	table  *places.State
	cities []City
	// centres is nil where the units have no place on the ground.
	centres []orb.Point
	// codes holds each way found to give the units their counties' Census codes.
	codes [][]string
}

// findUSState returns nil unless the units have Census IDs that their shapes bear out, or cover one whole state.
// IDs alone are not enough where there are shapes: other countries' codes look much the same.
func (b *builder) findUSState() *usState {
	us := b.stateByIDs()
	if us == nil {
		us = b.stateByShapes()
	}
	if us == nil || b.Counties == nil {
		return us
	}
	// A column of numbers may count counties in some other way, which only shapes can show.
	codes := make([]string, len(b.Counties))
	for unit, county := range b.Counties {
		if len(county) <= 3 {
			county = us.table.Code + strings.Repeat("0", 3-len(county)) + county
		}
		codes[unit] = strings.Repeat("0", max(0, 5-len(county))) + county
	}
	if b.Centres != nil && us.bearsOut(codes) {
		us.codes = append(us.codes, codes)
	}
	return us
}

func (b *builder) stateByIDs() *usState {
	if unitid.State(b.IDs) == "" || b.Centres == nil && !colname.ID.Fits(b.Config.ID) {
		return nil
	}
	codes := make([]string, len(b.IDs))
	for unit, id := range b.IDs {
		codes[unit] = unitid.Bare(id)[:5]
	}
	table := places.Lookup(codes[0][:2])
	us := &usState{table: table, centres: b.Centres, codes: [][]string{codes}}
	if table == nil || !us.bearsOut(codes) {
		return nil
	}
	us.name, us.cities = table.Name, locate(table.Cities, b.Shapes)
	return us
}

func (b *builder) stateByShapes() *usState {
	if b.Centres == nil {
		return nil
	}
	for _, table := range places.Near(b.Centres[len(b.Centres)/2]) {
		inside := func(unit int) bool {
			return slices.ContainsFunc(table.Counties, func(c places.County) bool { return holds(c, b.Centres[unit]) })
		}
		// Some cities' points lie in water that the units leave out.
		cities := locate(table.Cities, b.Shapes)
		if 5*len(cities) >= 4*len(table.Cities) && nearlyAll(len(b.IDs), inside) {
			return &usState{name: table.Name, table: table, cities: cities, centres: b.Centres}
		}
	}
	return nil
}

func nearlyAll(units int, fits func(unit int) bool) bool {
	fitting := 0
	for unit := range units {
		if fits(unit) {
			fitting++
		}
	}
	return 10*fitting >= 9*units
}

func holds(county places.County, point orb.Point) bool {
	const shore = 0.05 // Degrees. Units reach into water, and the table's counties do not.
	return county.Bound.Pad(shore).Contains(point)
}

// inCounty reports whether a code is that of a county, and the unit lies there for all that is known.
func (us *usState) inCounty(unit int, code string) bool {
	county, ok := us.table.County(code)
	return ok && (us.centres == nil || holds(county, us.centres[unit]))
}

func (us *usState) bearsOut(codes []string) bool {
	return nearlyAll(len(codes), func(unit int) bool { return us.inCounty(unit, codes[unit]) })
}

// countyName returns the table's name for the county that the units make up,
// found by code or by the name given. Failing that, it returns the name given.
func (us *usState) countyName(units []int, given string) string {
	lies := func(code string) bool {
		return slices.ContainsFunc(units, func(unit int) bool { return us.inCounty(unit, code) })
	}
	for _, codes := range us.codes {
		if county, ok := us.table.County(common(codes, units)); ok && lies(county.Code) {
			return county.Name
		}
	}
	var named []places.County
	for _, county := range us.table.Counties {
		short := strings.TrimSuffix(strings.TrimSuffix(county.Name, " County"), " Parish")
		if strings.EqualFold(given, county.Name) || strings.EqualFold(given, short) {
			named = append(named, county)
		}
	}
	if len(named) == 1 && lies(named[0].Code) {
		return named[0].Name
	}
	return given
}
