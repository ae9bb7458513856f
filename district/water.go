package district

import (
	"math"
	"slices"

	"github.com/redist/redist/internal/colname"
	"github.com/redist/redist/internal/unitid"
)

// Water returns those of some units that are all water: their IDs end in ZZZZZZ, or they have no land, and no one
// lives there.
func (s *State) Water(units []int) []int {
	land := s.table.Column(colname.Land.First(s.table.Names()))
	return slices.DeleteFunc(slices.Clone(units), func(unit int) bool {
		if s.Population != nil && s.Population[unit] > 0 {
			return true
		}
		if land != nil {
			if area, err := land.Number(s.Rows[unit]); err == nil && !math.IsNaN(area) {
				return area > 0
			}
		}
		return !unitid.Water(s.IDs[unit])
	})
}
