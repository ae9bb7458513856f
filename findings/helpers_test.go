package findings_test

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/redist/redist/district"
	"github.com/redist/redist/findings"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/plans"
)

// A state is a grid whose squares each have 1,000 people, 800 adults and 100 votes in every election.
// Its pictures give a digit for each square, in tenths.
type state struct {
	width int
	// black is the Black share of adults and of residents, and citizens that of adult citizens.
	black, citizens string
	// votes gives the Democratic share for president in 2020, 2016 and so on.
	votes []string
	// counties gives a letter for each square.
	counties string
}

func tenths(picture string, of float64) (values []float64) {
	for _, digit := range testgrid.Labels(picture) {
		values = append(values, float64(digit[0]-'0')*of/10)
	}
	return values
}

func (s state) build(t *testing.T) *district.State {
	t.Helper()
	n := len(testgrid.Labels(s.black))
	all := func(name string, x float64) *geo.Column {
		return testgrid.Numbers(name, slices.Repeat([]float64{x}, n)...)
	}
	columns := []*geo.Column{
		all("TOTPOP", 1000), all("VAP", 800), all("CVAP", 500),
		testgrid.Numbers("BPOP", tenths(s.black, 1000)...), testgrid.Numbers("BVAP", tenths(s.black, 800)...),
		testgrid.Numbers("BCVAP", tenths(cmp.Or(s.citizens, s.black), 500)...),
	}
	for i, picture := range s.votes {
		dem := tenths(picture, 100)
		rep := slices.Clone(dem)
		for unit := range rep {
			rep[unit] = 100 - dem[unit]
		}
		name := fmt.Sprintf("PRES%02d", 20-4*i)
		columns = append(columns, testgrid.Numbers(name+"D", dem...), testgrid.Numbers(name+"R", rep...))
	}
	names := testgrid.Labels(cmp.Or(s.counties, strings.Repeat("A", n)))
	for unit := range names {
		names[unit] += " County"
	}
	columns = append(columns, geo.TextColumn("COUNTY", names))
	config := district.Config{
		ID: "GEOID", Population: "TOTPOP", County: "COUNTY", CountyName: "COUNTY",
		Minorities: []district.Feature{{Name: "Black", Column: "BVAP", Per: "VAP"}},
		Residents:  []district.Feature{{Name: "Black", Column: "BPOP"}},
		Citizens:   []district.Feature{{Name: "Black", Column: "BCVAP", Per: "CVAP"}},
		Features: []district.Feature{
			{Name: "BVAP", Per: "VAP", Unit: district.Share}, {Name: "BPOP", Per: "TOTPOP", Unit: district.Share},
		},
	}
	built, err := district.NewState(t.Context(), testgrid.Layer(s.width, n/s.width, columns...), config,
		district.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return built
}

// compare names the plans a, b, c and so on. FGW names no features, so all that move are drivers.
func compare(t *testing.T, s *district.State, labels ...[]string) *plans.Result {
	t.Helper()
	study := &plans.Study{State: s}
	for i, plan := range labels {
		study.Plans = append(study.Plans, plans.NewPlan(string(rune('a'+i)), plan))
	}
	settings := plans.DefaultSettings()
	settings.Methods, settings.Starts = []plans.Method{plans.FGW}, 1
	result, err := plans.Compare(t.Context(), study, settings, nil)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func (s state) find(t *testing.T, pictures ...string) []findings.Finding {
	t.Helper()
	var labels [][]string
	for _, picture := range pictures {
		labels = append(labels, testgrid.Labels(picture))
	}
	return findings.Of(compare(t, s.build(t), labels...))
}

func only(all []findings.Finding, kind findings.Kind) []findings.Finding {
	return slices.DeleteFunc(slices.Clone(all), func(f findings.Finding) bool { return f.Kind != kind })
}

func first(t *testing.T, all []findings.Finding, kind findings.Kind) findings.Finding {
	t.Helper()
	found := only(all, kind)
	if len(found) == 0 {
		t.Fatalf("no finding of kind %s", kind)
	}
	return found[0]
}
