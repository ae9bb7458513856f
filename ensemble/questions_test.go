package ensemble

import (
	"math"
	"strings"
	"testing"

	"github.com/redist/redist/district"
	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/plans"
)

func TestQuestions(t *testing.T) {
	// The first column votes Democratic and holds the group, so the narrowest districts there gain both.
	study := gridStudy(t, cuts{1, 1, 1, 1, 1, 1}, cuts{3, 3, 3, 3, 3, 3})
	state := study.State
	group := &district.Variable{Feature: district.Feature{Name: "West"}, Aggregate: district.Mean}
	for u := range state.IDs {
		state.Dem[u], state.Rep[u] = 40, 60
		group.Values = append(group.Values, 0.1)
		if u%width == 0 {
			state.Dem[u], state.Rep[u], group.Values[u] = 60, 40, 0.6
		}
	}
	state.Minorities = []*district.Variable{group}
	options := against(t, chain(400, bands))
	options.Landmarks = 1
	standings := run(t, study, options).Ensemble.Standings

	party, west := standings[0].Questions[0], standings[0].Questions[1]
	if party.Verdict != plans.Unusual || party.Favours != plans.Dem || math.Abs(party.Expected.Value-3) > 1e-9 {
		t.Errorf("party: %+v", party.Answer)
	}
	if west.Name != "West" || west.Verdict != plans.Unusual || west.Direction != plans.More {
		t.Errorf("group: %+v", west)
	}
	testgrid.Equal(t, "opportunity districts", len(west.Above), 3)
	testgrid.Equal(t, "asked", standings[0].Asked, 2)
	testgrid.Equal(t, "the even plan", standings[1].Questions[0].Verdict, plans.Usual)

	short := run(t, study, against(t, chain(30, 1))).Ensemble.Standings[0]
	if q := short.Questions[0]; q.Verdict != plans.Untested || !strings.Contains(q.Skipped, "39") || short.Asked != 0 {
		t.Errorf("in a short chain: %+v", q)
	}
}
