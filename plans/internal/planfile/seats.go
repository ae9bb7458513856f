package planfile

import (
	"fmt"
	"math"
)

// Seats returns the members that each district elects, by a column of the plan's file.
// The districts are those of another column, and a blank cell or 0 says nothing.
func (s *Source) Seats(column, districts string) (map[string]int, error) {
	const mostSeats = 100
	members, err := s.Layer.Require(column)
	if err != nil {
		return nil, err
	}
	seats := map[string]int{}
	for row, text := range s.labels(s.Layer.Column(districts)) {
		x, err := members.Number(row)
		switch earlier, seen := seats[text]; {
		case text == "" || err == nil && (math.IsNaN(x) || x == 0):
		case err != nil || x != math.Trunc(x) || x < 1 || x > mostSeats:
			return nil, fmt.Errorf("%s: district %s has %q in column %s, which is no number of members",
				s.Layer.Path, text, members.Text(row), members.Name)
		case seen && earlier != int(x):
			return nil, fmt.Errorf("%s: district %s has both %d and %g in column %s, as its number of members",
				s.Layer.Path, text, earlier, x, members.Name)
		default:
			seats[text] = int(x)
		}
	}
	return seats, nil
}
