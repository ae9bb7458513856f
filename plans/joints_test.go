package plans_test

import (
	"testing"

	"github.com/redist/redist/district"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/plans"
)

func TestDistrictsThatBarelyHangTogether(t *testing.T) {
	row := func(edit func(*geo.Layer)) *geo.Layer {
		layer := testgrid.Layer(6, 1, numbers("TOTPOP", 9, 9, 0, 9, 9, 9))
		edit(layer)
		return layer
	}
	for _, test := range []struct {
		reason, plan, want string
		layer              *geo.Layer
		unit               int
	}{
		{"an empty unit of land", "111122", "", row(func(*geo.Layer) {}), 0},
		{"a lake between", "111122", "joined-across-water", row(func(l *geo.Layer) {
			l.Columns = append(l.Columns, numbers("ALAND20", 1, 1, 0, 1, 1, 1))
		}), 2},
		{"a lake at the edge", "111222", "", row(func(l *geo.Layer) {
			l.Columns = append(l.Columns, numbers("ALAND20", 1, 1, 0, 1, 1, 1))
		}), 0},
		{"an island", "111122", "joined-to-island", row(func(l *geo.Layer) { l.Shapes[0] = box(-2, 0, -1, 1) }), 0},
		{"a unit on both sides of another district", "112211", "joined-by-parts", row(func(l *geo.Layer) {
			l.Shapes[1], l.Shapes[3] = append(box(1, 0, 2, 1), box(3.5, 0, 4, 1)...), box(3, 0, 3.5, 1)
		}), 1},
		{"a unit with an outlying lot", "112222", "", row(func(l *geo.Layer) {
			l.Shapes[1], l.Shapes[5] = append(box(1, 0, 2, 1), box(5.5, 0, 6, 1)...), box(5, 0, 5.5, 1)
		}), 0},
	} {
		warnings := gridStudy(t, test.layer, district.Config{}, test.plan).Describe(plans.DefaultSettings()).Warnings
		testgrid.Equal(t, test.reason, kindsOf(warnings), test.want)
		if test.want != "" {
			testgrid.Equal(t, test.reason, testgrid.Warned(t, warnings, test.want)[0], testgrid.ID(test.unit))
		}
	}
}
