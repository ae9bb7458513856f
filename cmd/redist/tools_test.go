package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/internal/cli"
	"github.com/redist/redist/internal/testenv"
	"github.com/redist/redist/plans"
)

func twoOutlines(t *testing.T, labels ...string) string {
	layer := testgrid.Layer(2, 1)
	layer.Columns = []*geo.Column{geo.TextColumn("DISTRICT", labels)}
	layer.Shapes[0], layer.Shapes[1] = testgrid.Box(0, 0, 1.7, 2), testgrid.Box(1.7, 0, 4, 2)
	return testgrid.Write(t, "plan.geojson", layer)
}

func TestAssign(t *testing.T) {
	units := testgrid.Write(t, "units.shp", squares())
	run := redist(t, "assign", twoOutlines(t, "01", "02"), "--precincts", units)
	testgrid.Equal(t, "CSV", run.succeeds(t), testgrid.Table("1122 1122"))
	holds(t, run.stderr, "2 units (population 20) are split", testgrid.ID(1), testgrid.ID(5))

	holds(t, redist(t, "assign", twoOutlines(t, "=1+1", "1A"), "--precincts", units).succeeds(t), ",'=1+1", ",1A")
	redist(t, "assign", twoOutlines(t, "1", "2")).fails(t, cli.Misuse, "--precincts")
}

func TestNetworkXReadsTheGraph(t *testing.T) {
	t.Parallel()
	python := exec.Command(testenv.Python(t, "networkx"), "-c", `
import json, sys, networkx
g = networkx.adjacency_graph(json.load(sys.stdin))
print(len(g), g.number_of_edges(), sorted(g["09001000000"]), g.nodes["09001000001"]["Rent"])`)
	python.Stdin = strings.NewReader(redist(t, "graph", testgrid.Write(t, "units.shp", squares())).succeeds(t))
	got, err := python.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %s", err, got)
	}
	testgrid.Equal(t, "NetworkX's view", string(got), "8 10 ['09001000001', '09001000004'] 1.5\n")
}

func TestInspect(t *testing.T) {
	for path, want := range map[string][]string{
		testgrid.Write(t, "units.gpkg",
			squares()): {"units, such as precincts",
			"8 units and 10 edges", "Poverty number 8 0 0.1 feature"},
		twoOutlines(t, "1",
			"2"): {"district outlines",
			"DISTRICT text 2 0 1 district"},
		testgrid.File(t, "plan.csv",
			testgrid.Table("1122 1122")): {"a table of units", "--precincts"},
		testgrid.File(t, "b.csv",
			"GEOID,CDFP\n090019900001000,1\n"): {"Census blocks", "--blocks"},
		testgrid.Write(t, "units.shp", squares(testgrid.Numbers("TOTAL_POP", 1, 2, 3, 4, 5, 6, 7,
			8))): {"cannot be used as precincts yet", "--population"},
	} {
		holds(t, redist(t, "inspect", path).succeeds(t), want...)
	}
}

func TestTheStarterConfigChangesNothing(t *testing.T) {
	args, config := append(twoTables(t), "--json", "--no-report", "--chance", "0"),
		filepath.Join(t.TempDir(), "features.toml")
	redist(t, "inspect", args[4], "--write-config", config).succeeds(t)
	detected := decode[plans.Result](t, redist(t, args...).succeeds(t))
	configured := decode[plans.Result](t, redist(t, append(args, "--config", config)...).succeeds(t))
	testgrid.Equal(t, "comparisons", configured.Comparisons, detected.Comparisons)
	testgrid.Equal(t, "what was left to detect", len(configured.State.Choices) < len(detected.State.Choices), true)

	redist(t, "inspect", args[4], "--write-config", config).fails(t, cli.Failure, "exists and was left alone")
}

func TestDemo(t *testing.T) {
	t.Parallel()
	out := t.TempDir()
	run := redist(t, "demo", "--out", out, "--json")
	testgrid.Equal(t, "plans", len(decode[plans.Result](t, run.succeeds(t)).Plans), 4)
	holds(t, run.stderr, "fictional")
	testgrid.Equal(t, "the result without files", redist(t, "demo", "--no-report", "--json").succeeds(t), run.stdout)

	edited := filepath.Join(out, "example-state", "features.toml")
	if err := os.WriteFile(edited, []byte("# mine"), 0o666); err != nil {
		t.Fatal(err)
	}
	redist(t, "demo", "--out", out, "--chance", "0").fails(t, cli.Failure, "features.toml", "left alone")
}

func TestVersionAndCompletions(t *testing.T) {
	holds(t, redist(t, "--version").succeeds(t), "redist version ")
	for _, shell := range []string{"bash", "zsh", "fish", "powershell"} {
		holds(t, redist(t, "completion", shell).succeeds(t), "__complete")
	}
	holds(t, redist(t, "__complete", "compare", "--method", "").succeeds(t), "lasso", "all")
}

func TestEveryCommandHasExamples(t *testing.T) {
	for _, command := range newRoot().Commands() {
		holds(t, redist(t, command.Name(), "--help").succeeds(t), "Examples:", "redist "+command.Name())
	}
}
