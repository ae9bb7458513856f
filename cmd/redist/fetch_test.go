package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/redist/redist/download/testmirror"
	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/internal/cli"
	"github.com/redist/redist/internal/testenv"
	"github.com/redist/redist/plans"
)

func TestTennesseeFromAColdCacheAndThenOffline(t *testing.T) {
	m := testmirror.Start(t)
	for address, name := range map[string]string{
		testmirror.PrecinctsURL: "states/Geojson_TN.v06.zip", testmirror.CD118URL: "stories/TN/tl_2022_47_cd118.zip",
	} {
		content, err := os.ReadFile(testenv.Shared(t, name))
		if err != nil {
			t.Fatal(err)
		}
		m.Put(address, content)
	}
	args := []string{"compare", testenv.Shared(t, "stories/TN/2020.geojson"), "cd118", "--state", "Tennessee",
		"--chance", "0", "--no-report"}
	cold := redist(t, args...)
	holds(t, cold.succeeds(t), "Democrats go from 2 seats to 1", "Davidson County", "Core features", "2022 for cd118")
	holds(t, cold.stderr, "you agree not to sell", "Downloading Geojson_TN.v06.zip (3.1 MB)",
		"Without Census blocks", testmirror.BlocksURL, "--blocks FILE")

	m.Close()
	offline := redist(t, args...)
	testgrid.Equal(t, "the summary offline", offline.succeeds(t), cold.stdout)
	if strings.Contains(offline.stderr, "Terms") {
		t.Errorf("terms are shown again: %s", offline.stderr)
	}
}

func TestFetchThenWorkOfflineListAndClear(t *testing.T) {
	m := testmirror.Start(t)
	m.PublishState(t)
	m.PublishSurvey(t, testmirror.BlockGroups())
	holds(t, redist(t, "fetch", "--list").succeeds(t), "0 files")
	holds(t, redist(t, "fetch", "TN", "cd118", "cd119", "--survey").succeeds(t),
		"TN precincts Geojson_TN.v06.zip", "TN blocks tn2020.pl.zip", "acs2020_B19013.csv")
	m.Requests()

	result := decode[plans.Result](t, redist(t, "compare", "cd118", "cd119", "--state", "tennessee", "--json",
		"--chance", "0", "--no-report").succeeds(t))
	holds(t, strings.Join(result.Command, " "), "compare cd118 cd119", "--state TN")
	// The line of cd119 leaves 70 of the 100 people of each third precinct on its western side.
	testgrid.Equal(t, "people by blocks", *result.Scores["cd119"].Districts["1"].Population, 4*270)

	assigned := redist(t, "assign", "cd119", "--state", "TN").succeeds(t)
	holds(t, assigned, "47037000002,1 47037000003,2")
	holds(t, redist(t, "graph", "--state", "TN", "--survey").succeeds(t), `"47037000015"`, `"ACS_Income"`)
	holds(t, redist(t, "inspect", "--state", "TN", "--survey").succeeds(t),
		"File Geojson_TN.v06.zip", "Core features", "Income Median household income")
	holds(t, redist(t, "inspect", "cd118", "--state", "TN").succeeds(t), "district outlines", "files of 2022")
	members := filepath.Dir(testgrid.File(t, "one.csv", assigned))
	other := redist(t, "assign", "cd118", "--state", "TN").succeeds(t)
	if err := os.WriteFile(filepath.Join(members, "two.csv"), []byte(other), 0o666); err != nil {
		t.Fatal(err)
	}
	placed := decode[plans.Result](t, redist(t, "ensemble", "cd118", "--against", members, "--state", "TN",
		"--json", "--no-report").succeeds(t))
	testgrid.Equal(t, "an ensemble's downloads", len(placed.Downloads), 3)
	testgrid.Equal(t, "requests", m.Requests(), nil)

	holds(t, redist(t, "fetch", "--list", "TN").succeeds(t), "24 files", m.Cache, "cd120 cd119", "house2012")
	holds(t, redist(t, "fetch", "--clear", "KY").succeeds(t), "Deleted 0 files")
	holds(t, redist(t, "fetch", "--clear").succeeds(t), "Deleted 24 files")
}

func TestMistakesWithAState(t *testing.T) {
	m := testmirror.Start(t)
	own := testgrid.Write(t, "own.geojson", testmirror.Precincts())
	for want, args := range map[string][]string{
		"fetch needs a state":              {"fetch", "cd118"},
		"did you mean Tennessee":           {"fetch", "Tennesee"},
		"leave out cd118":                  {"fetch", "--clear", "TN", "cd118"},
		"[clear list] were all set":        {"fetch", "--clear", "--list"},
		"name it senate2022":               {"fetch", "NE", "house2022"},
		"is no US state":                   {"compare", "cd118", "cd119", "--state", ""},
		"of that name, add --state STATE":  {"compare", "cd118", "cd119"},
		"--survey needs to know the state": {"inspect", own, "--survey"},
		"leave out the file or --state":    {"inspect", own, "--state", "TN"},
		"and not to a plan":                {"inspect", "cd118", "--state", "TN", "--survey"},
	} {
		redist(t, args...).fails(t, cli.Misuse, want)
	}
	testgrid.Equal(t, "requests", m.Requests(), nil)
	redist(t, "graph", "--state", "OH").fails(t, cli.Failure, "2020_VTD/OH", "404", "--precincts FILE")
}

func TestFetchTellsOfEachFailureAndGoesOn(t *testing.T) {
	testmirror.Start(t).PublishState(t)
	o := redist(t, "fetch", "OH", "TN")
	testgrid.Equal(t, "exit code", o.code, cli.Failure)
	holds(t, o.stdout, "Geojson_TN.v06.zip")
	holds(t, o.stderr, "--precincts FILE error: the Census blocks of Ohio", "--blocks FILE redist: 2 downloads failed")
}

func TestCheckTellsWhichAddressesFail(t *testing.T) {
	testmirror.Start(t).PublishState(t)
	o := redist(t, "fetch", "--check", "TN")
	testgrid.Equal(t, "exit code", o.code, cli.Failure)
	holds(t, o.stdout, "ok TN "+testmirror.CD118URL, "FAILED US "+testmirror.SummaryFileURL("C16002"))
	holds(t, o.stderr, "40 of 44 addresses failed")
}
