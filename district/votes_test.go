package district

import (
	"strings"
	"testing"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/geo/testgrid"
)

// withVotes returns a row of four units in which the nth column holds 100n, 100n+1 and so on.
func withVotes(names string) *geo.Layer {
	layer := testgrid.Layer(4, 1)
	for i, name := range strings.Fields(names) {
		x := float64(100 * (i + 1))
		layer.Columns = append(layer.Columns, numbers(name, x, x+1, x+2, x+3))
	}
	return layer
}

func said(t *testing.T, state *State, part string) {
	t.Helper()
	if choices := strings.Join(state.Choices, " "); !strings.Contains(choices, part) {
		t.Errorf("want %q in the choices: %s", part, choices)
	}
}

func TestRealStatesVoteColumns(t *testing.T) {
	const georgia = "C20PRELJOR C20PREDBID C20PRERTRU G20PREDBID G20PRERTRU S20USSDWAR S20USSRLOE " +
		"R21USSDOSS R21USSDWAR R21USSRPER P20USSDOSS P20USSRPER"
	for _, test := range []struct {
		columns, wanted string
		want            Votes
	}{
		{georgia, "", Votes{"President 2020", "G20PREDBID", "G20PRERTRU"}},
		{georgia, "SEN21", Votes{"US Senate runoff 2021", "R21USSDOSS + R21USSDWAR", "R21USSRPER"}},
		{georgia, "SEN20", Votes{"US Senate special 2020", "S20USSDWAR", "S20USSRLOE"}},
		{georgia, "C20PRE", Votes{"President recount 2020", "C20PREDBID", "C20PRERTRU"}},
		{"uss_r18_dem_esp uss_r18_rep_hyd uss_18_dem_bar uss_18_rep_wic", "SEN18",
			Votes{"US Senate 2018", "uss_18_dem_bar", "uss_18_rep_wic"}},
		{"uss_r18_dem_esp uss_r18_rep_hyd", "", Votes{"US Senate runoff 2018", "uss_r18_dem_esp", "uss_r18_rep_hyd"}},
		{"PREIND1016 PREDEM16 PREREP16 PRETOT16 WSADEM20 WSAREP20", "",
			Votes{"President 2016", "PREDEM16", "PREREP16"}},
		{"GOVDEM14 GOVREP14 GOVREP214", "", Votes{"Governor 2014", "GOVDEM14", "GOVREP14 + GOVREP214"}},
		{"USPRSWI USPRSDFL USPRSR USPRSTOTAL USREPR USREPDFL", "", Votes{"President", "USPRSDFL", "USPRSR"}},
		{"G18OSEN G18DSEN G18RSEN G18DHOR G18RHOR", "", Votes{"US Senate 2018", "G18DSEN", "G18RSEN"}},
		{"SEN16pD1 SEN16pR10 SEN16roD SEN16roR", "", Votes{"US Senate runoff 2016", "SEN16roD", "SEN16roR"}},
		{"GCON01DAAA GCON01RBBB GCON02DCCC GCON02RDDD", "",
			Votes{"US House", "GCON01DAAA + GCON02DCCC", "GCON01RBBB + GCON02RDDD"}},
		{"pres_2020_dem pres_2020_rep", "", Votes{"President 2020", "pres_2020_dem", "pres_2020_rep"}},
		{"USP_D_08 USP_R_08", "", Votes{"President 2008", "USP_D_08", "USP_R_08"}},
		{"Biden Trump", "", Votes{"Biden against Trump", "Biden", "Trump"}},
	} {
		state := newState(t, withVotes(test.columns), Config{}, Options{Election: test.wanted})
		testgrid.Equal(t, test.columns, state.Config.Votes, test.want)
		testgrid.Equal(t, "features, among which no vote count belongs", len(state.Features), 1)
	}
}

func TestWhatOnlyLooksLikeVotes(t *testing.T) {
	state := newState(t, withVotes("CONGR PRECIP20"), Config{}, Options{})
	said(t, state, "Votes: none found")

	shares := testgrid.Layer(2, 1, numbers("PRES20D", 60.5, 30.1), numbers("PRES20R", 38.2, 68))
	state = newState(t, shares, Config{}, Options{})
	testgrid.Equal(t, "votes", state.Dem, nil)
	testgrid.Equal(t, "features", sources(state.Features), []string{"PRES20D=PRES20D/"})
}

func TestUncontestedElections(t *testing.T) {
	layer := withVotes("USH18R")
	layer.Columns = append(layer.Columns, numbers("USH18D", 300, 0, 0, 200))
	state := newState(t, layer, Config{}, Options{})
	testgrid.Equal(t, "votes", state.Dem, nil)
	testgrid.Equal(t, "units named", testgrid.Warned(t, state.Warnings, "uncontested"), ids(1, 2))

	state = newState(t, layer, Config{}, Options{Election: "USH18"})
	testgrid.Equal(t, "marked when insisted on", state.Elections[0].Uncontested, true)
	testgrid.Equal(t, "units named", testgrid.Warned(t, state.Warnings, "uncontested"), ids(1, 2))

	layer = withVotes("SEN20R GOV18D GOV18R")
	layer.Columns = append(layer.Columns, numbers("SEN20D", 0, 0, 0, 0))
	state = newState(t, layer, Config{}, Options{})
	said(t, state, "Governor 2018, from GOV18D and GOV18R, because in US Senate 2020 4 units have no votes for one")

	city := testgrid.Layer(4, 1, numbers("USH18D", 400, 400, 400, 200), numbers("USH18R", 0, 0, 9, 300))
	testgrid.Equal(t, "a stronghold is contested", newState(t, city, Config{}, Options{}).Warnings, nil)

	holed := testgrid.Layer(4, 1, numbers("GOV18D", 0, 0, 300, 200), numbers("GOV18R", 0, 0, 100, 400))
	state = newState(t, holed, Config{}, Options{})
	testgrid.Equal(t, "units with no votes", testgrid.Warned(t, state.Warnings, "missing-votes"), ids(0, 1))
	testgrid.Equal(t, "marked", state.Elections[0].Uncontested, false)
}

func TestPuertoRicosPartiesAreNotTheStates(t *testing.T) {
	for way, mark := range map[string]func(*geo.Layer){
		"IDs":    func(l *geo.Layer) { l.Columns[0] = texts("GEOID", "7200101,7200102,7200103,7200104") },
		"column": func(l *geo.Layer) { l.Columns = append(l.Columns, texts("STATEFP", "72,72,72,72")) },
		"shapes": func(l *geo.Layer) {
			for i := range l.Shapes {
				l.Shapes[i] = testgrid.Box(float64(i-6650), 1820, float64(i-6649), 1821)
			}
		},
	} {
		layer := withVotes("E_20_GOV_Dem E_20_GOV_Rep")
		mark(layer)
		for _, config := range []Config{{}, {Votes: Votes{Dem: "E_20_GOV_Dem", Rep: "E_20_GOV_Rep"}}} {
			state := newState(t, layer, config, Options{})
			testgrid.Warned(t, state.Warnings, "local-parties")
			if state.Dem != nil || state.Elections != nil || state.Features != nil {
				t.Errorf("known by its %s, it has the votes %v and features %q",
					way, state.Dem, sources(state.Features))
			}
		}
	}
}
