package atlas

import (
	"regexp"
	"slices"
	"testing"

	"github.com/paulmach/orb"

	"github.com/redist/redist/report/internal/figure"
)

func texts(v *View) (all []string) {
	for _, match := range regexp.MustCompile(`>([^<]+)</text>`).FindAllStringSubmatch(v.Inline("", new(figure.Library)),
		-1) {
		all = append(all, match[1])
	}
	return all
}

func TestWhichCitiesAreNamed(t *testing.T) {
	state := orb.MultiPolygon{rect(0, 0, 1, 1)}
	a := New([]orb.MultiPolygon{state})
	district := a.District(state)
	city := func(name string, lon, lat float64, chief bool) City {
		return City{name, a.Point(orb.Point{lon, lat}), chief}
	}
	capital := city("Capital", 0.2, 0.2, false)
	for _, c := range []struct {
		reason string
		other  City
		named  bool
	}{
		{"a city far from others has room", city("Port", 0.8, 0.8, false), true},
		{"a suburb gives way", city("Suburb", 0.2, 0.25, false), false},
		{"unless the findings name it", city("Suburb", 0.2, 0.25, true), true},
		{"a city outside the frame is not drawn", city("Abroad", 2, 2, true), false},
		{"the district's number moves aside for a large city", city("Middle", 0.5, 0.5, false), true},
	} {
		view := NewView("", a.State, 240, 240)
		view.Cities([]City{capital, c.other}, []*Region{district}, 7)
		view.Label([]Label{{Region: district, Text: "1"}}, 7)
		want := []string{"Capital", "1"}
		if c.named {
			want = slices.Insert(want, 1, c.other.Name)
		}
		if got := texts(view); !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", c.reason, got, want)
		}
		for i, b := range view.taken {
			if slices.ContainsFunc(view.taken[:i], b.Intersects) {
				t.Errorf("%s: two marks overlap", c.reason)
			}
		}
	}
}

func TestAFrameAtTheEdgeLooksIntoTheState(t *testing.T) {
	a := New([]orb.MultiPolygon{{rect(0, 0, 4, 1)}})
	corner := orb.Bound{Max: orb.Point{5000, 5000}}
	frame := a.Around(corner, 3)
	if !frame.Contains(corner.Min) || !frame.Contains(corner.Max) || frame.Left() < -500 {
		t.Errorf("the frame is %v, want it to hold %v and reach no further west than its margin", frame, corner)
	}
}
