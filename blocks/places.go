package blocks

import (
	"cmp"
	"slices"
	"strings"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/colname"
	"github.com/redist/redist/internal/unitid"
)

// governedByTowns reports whether a block is in New England, whose cities and
// towns the Census lists as subdivisions of counties, and only in part as places.
func governedByTowns(id ID) bool {
	return slices.Contains([]string{"09", "23", "25", "33", "44", "50"}, id.String()[:2])
}

// A placeSet makes each place once.
type placeSet map[string]*Place

// find returns nil for the codes that stand for no place.
func (s placeSet) find(code string) *Place {
	if place, ok := s[code]; ok {
		return place
	}
	var place *Place
	if !slices.Contains([]string{"", "99999", "00000", "0", "NA", "N/A", "NULL", "NONE"}, strings.ToUpper(code)) {
		place = &Place{Code: code}
	}
	s[code] = place
	return place
}

// readPlaces takes a table's codes of places, or its names, or both.
func (f *File) readPlaces(table *geo.Table) {
	codes, names := columnOf(table, colname.PlaceCode), columnOf(table, colname.PlaceName)
	if codes == nil && names == nil {
		return
	}
	codes, names = cmp.Or(codes, names), cmp.Or(names, codes)
	known := placeSet{}
	f.Places = make([]*Place, len(f.IDs))
	for row := range f.Places {
		place := known.find(codes.Text(row))
		if name := names.Text(row); place != nil && !unitid.Digits(name) {
			place.Name = name
		}
		f.Places[row] = place
	}
}
