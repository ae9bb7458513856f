package findings_test

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	gocmp "github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/redist/redist/district"
	"github.com/redist/redist/findings"
	"github.com/redist/redist/geo/testgrid"
)

// forRandomPlans calls check with states of 144 squares, and two plans of four or five districts for each.
func forRandomPlans(t *testing.T, check func(t *testing.T, s *district.State, a, b []string)) {
	const side = 12
	for seed := range uint64(25) {
		rng := rand.New(rand.NewPCG(seed, 13))
		// nearest labels each square by the nearest of some random points.
		nearest := func(labels string) string {
			points := make([][2]float64, len(labels))
			for i := range points {
				points[i] = [2]float64{side * rng.Float64(), side * rng.Float64()}
			}
			var picture []byte
			for square := range side * side {
				distance := func(p [2]float64) float64 {
					return math.Hypot(p[0]-float64(square%side), p[1]-float64(square/side))
				}
				closest := slices.MinFunc(points, func(p, q [2]float64) int {
					return cmp.Compare(distance(p), distance(q))
				})
				picture = append(picture, labels[slices.Index(points, closest)])
			}
			return string(picture)
		}
		s := state{
			width: side, black: nearest("0129580738"), citizens: nearest("0129580738"), counties: nearest("ABCDEFGH"),
			votes: []string{nearest("1238796"), nearest("2468")},
		}
		a, b := nearest("1234"), nearest("12345"[:4+rng.IntN(2)])
		t.Run(fmt.Sprint("seed ", seed),
			func(t *testing.T) { check(t, s.build(t), testgrid.Labels(a), testgrid.Labels(b)) })
	}
}

// gist reduces each finding to what it says and in which direction,
// with labels renamed and the plans perhaps exchanged.
func gist(all []findings.Finding, exchange bool, rename func(string) string) (lines []string) {
	opposites := map[string]string{}
	for _, pair := range [][2]string{
		{"tightens", "widens"}, {"gains_majority", "loses_majority"}, {"gains_share", "loses_share"}, {"new", "lost"},
		{"assembled", "dispersed"}, {"divided", "made_whole"}, {"more_divided", "less_divided"},
	} {
		opposites[pair[0]], opposites[pair[1]] = pair[1], pair[0]
	}
	for _, f := range all {
		add := func(about, change string, d findings.Labels, before, after float64) {
			if exchange {
				change, d.From, d.To, before, after = cmp.Or(opposites[change], change), d.To, d.From, after, before
			}
			lines = append(lines, fmt.Sprintf("%s %s %s: %s to %s, %.6f to %.6f",
				f.Kind, about, change, rename(d.From), rename(d.To), before, after))
		}
		switch f.Kind {
		case findings.KindExtent:
			add(fmt.Sprint(f.Extent.Units), string(f.Extent.Size), findings.Labels{},
				float64(f.Extent.Districts.Before), float64(f.Extent.Districts.After))
		case findings.KindSeats:
			s := f.Seats
			add(fmt.Sprint(f.Major, s.Flips, s.Fragile), "", findings.Labels{}, float64(s.Dem.Before),
				float64(s.Dem.After))
		case findings.KindContest:
			c := f.Contest
			add(fmt.Sprint(f.Major), string(c.Change), c.Labels, c.DemShare.Before, c.DemShare.After)
		case findings.KindGroup:
			g := f.Group
			add(fmt.Sprint(f.Major, g.Group, len(g.Scattered)), string(g.Change), g.Labels, g.Adults.Before,
				g.Adults.After)
		case findings.KindDistrict:
			add(rename(f.District.Label), string(f.District.Change), findings.Labels{}, 0, 0)
		case findings.KindPlace:
			p := f.Place
			add(fmt.Sprint(p.Place, p.Moved), string(p.Change), findings.Labels{},
				float64(p.Districts.Before), float64(p.Districts.After))
		case findings.KindFlow:
			add(fmt.Sprint(f.Flow.Place, f.Flow.Moved.People), "", f.Flow.Labels, 0, 0)
		case findings.KindDriver:
			add("", "", f.Driver.Labels, f.Driver.Before, f.Driver.After)
		default:
			add("", "", findings.Labels{}, 0, 0)
		}
	}
	return lines
}

func same(label string) string { return label }

func TestExchangingThePlansReversesEachDirection(t *testing.T) {
	seen := map[findings.Kind]bool{}
	forRandomPlans(t, func(t *testing.T, s *district.State, a, b []string) {
		forward, backward := findings.Of(compare(t, s, a, b)), findings.Of(compare(t, s, b, a))
		for _, f := range forward {
			seen[f.Kind] = true
		}
		// Those who stay behind are others in each direction, so flows may change their rank.
		anyOrder := cmpopts.SortSlices(strings.Compare)
		if diff := gocmp.Diff(gist(forward, false, same), gist(backward, true, same), anyOrder); diff != "" {
			t.Error(diff)
		}
	})
	testgrid.Equal(t, "kinds tried", len(seen), 8)
}

func TestRenumberingChangesNoFinding(t *testing.T) {
	rename := func(label string) string { return strings.Map(func(r rune) rune { return 'z' - (r - '0') }, label) }
	renamed := func(plan []string) (labels []string) {
		for _, label := range plan {
			labels = append(labels, rename(label))
		}
		return labels
	}
	forRandomPlans(t, func(t *testing.T, s *district.State, a, b []string) {
		want := gist(findings.Of(compare(t, s, a, b)), false, rename)
		got := gist(findings.Of(compare(t, s, renamed(a), renamed(b))), false, same)
		if diff := gocmp.Diff(want, got); diff != "" {
			t.Error(diff)
		}
	})
}

func TestIdenticalPlansHaveNoFinding(t *testing.T) {
	forRandomPlans(t, func(t *testing.T, s *district.State, a, _ []string) {
		renumbered := strings.Split(strings.NewReplacer("1", "2", "2", "1").Replace(strings.Join(a, "")), "")
		if all := findings.Of(compare(t, s, a, renumbered, a)); len(all) > 0 {
			t.Errorf("got %+v", all)
		}
	})
}
